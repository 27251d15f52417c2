"""The place of a part's hub on the shaft, and what passes through it. Its key and its joint are handed this."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from explorer.catalogue import Catalogue
from explorer.evaluation.assembly.loading import Loading
from explorer.evaluation.assembly.metal import Metal
from explorer.evaluation.assembly.room import Room
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.assembly.stretch import SIDES, Span, Stretch, first_face, placed
from explorer.mechanics.arrays import Num, settled, some
from explorer.mechanics.stations import SAME_PLACE
from explorer.study.model.material import ShaftMaterial

USUAL_METAL = "S45C"
_USUAL_OUTSIDE = 1.6  # bores
_SAMPLES_ALONG_A_HUB = 33


class Hub:
    def __init__(
        self,
        name: str,
        room: Room,
        retainers: Sequence[Stretch],
        loading: Loading,
        shaft: Metal,
        catalogue: Catalogue,
        of_rings: Num = 0.0,
    ) -> None:
        self.of_rings = of_rings
        """The peak thrust of a bearing that has only this hub to stand against."""
        self.name, self.part, self.seat, self.machine = name, room.parts[name], room.seats[name], room.machine
        self.diameter, self.at = self.seat.diameter, room.geometry.middle(self.part)
        self.shaft, self.catalogue, self.wheel = shaft, catalogue, room.wheels.get(name)
        self.speed = loading.drive.fastest
        self.estimated = room.is_estimated(name)
        """Whether its width is."""
        self._room, self._retainers, self._loading = room, retainers, loading

    @cached_property
    def free(self) -> Span:
        """The run of its seat that nothing else is on. Two estimated hubs share what lies between them."""
        room, land = self._room, self._room.lands[self.name]
        if self.part.at is None:
            return self.within(room.geometry.extent(self.part), land)
        things = room.others(self.name, land) + [t for t in self._retainers if t.near(np.min(land[0]), np.max(land[1]))]
        for index, thing in enumerate(things):
            if self.estimated and thing.what == "hub" and room.is_estimated(thing.owner):
                x = room.geometry.middle(room.parts[thing.owner])
                between = np.where((x > land[0]) & (x < land[1]), (x + self.at) / 2, x)
                things[index] = Stretch(thing.owner, thing.what, between, between)
        left, right = (first_face(things, self.at, side) for side in SIDES)
        return self.within((np.minimum(left, self.at), np.maximum(right, self.at)), land)

    @staticmethod
    def within(span: Span, other: Span) -> Span:
        return settled(np.maximum(span[0], other[0])), settled(np.minimum(span[1], other[1]))

    def span(self, needed: Num) -> Span:
        """As stated, or else a bore long and as long as is needed, as far as there is room."""
        if self.estimated:
            return placed(np.fmax(self.diameter, needed), self.at, self.free)
        core = self._room.cores[self.name]
        return core.start, core.end

    def grip(self, needed: Num) -> Span:
        """The part of `span` that lies on its seat."""
        return self.span(needed) if self.estimated else self.within(self.span(needed), self._room.lands[self.name])

    @cached_property
    def outside(self) -> Num:
        if self.part.hub_diameter is not None:
            return self.part.hub_diameter
        usual = _USUAL_OUTSIDE * self.diameter
        return usual if self.wheel is None else np.clip(self.wheel.root, 1.1 * self.diameter, usual)

    @cached_property
    def metal(self) -> Metal:
        stated = self.part.hub_material or ShaftMaterial.model_construct(base=self.catalogue.material(USUAL_METAL).name)
        return Metal(stated, self.catalogue, self.outside, self.shaft.celsius)

    @cached_property
    def torque(self) -> Num:
        """At the peak."""
        return self._loading.largest_torque(self.name) * self.machine.peak_factor

    @cached_property
    def thrust(self) -> Num:
        """At the peak."""
        return np.maximum(self._loading.largest_thrust(self.name) * self.machine.peak_factor, self.of_rings)

    def site(self, what: str, kind: str, span: Span, diameter: Num | None = None, **more: Any) -> Site:
        """A notch all along a span. The moment peaks at its ends or under a load, so those sections stand for all."""
        geometry, (start, end) = self._room.geometry, span
        inside: list[Num] = []
        if self.part.at is None:
            inside += [start + (end - start) * share for share in np.linspace(0, 1, _SAMPLES_ALONG_A_HUB)[1:-1]]
        inside += [geometry.middle(e) for table, _, e in self.machine.placed() if table not in ("notches", "probes")]
        places: list[Num] = [start, end]
        sides: list[Num] = [1.0, -1.0]
        lowest, highest = np.fmin.reduce(start, axis=None), np.fmax.reduce(end, axis=None)
        for x in inside:
            if np.max(x) < lowest or np.min(x) > highest:
                continue
            # A hub at the very end of its span passes all that it puts on the far side.
            slack = -SAME_PLACE if x is self.at or np.array_equal(x, self.at) else SAME_PLACE
            if some(under := settled((x > start + slack) & (x < end - slack))):
                places += [x if under.all() else np.where(under, x, start)] * 2
                sides += [-1.0 if under.all() else np.where(under, -1.0, 1.0), 1.0]
        root = self.diameter if diameter is None else diameter
        return Site(f"{what} of {self.name}", kind, self.at, places, sides, root, **more)
