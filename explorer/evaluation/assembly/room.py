"""What each bearing and part takes up of the shaft at the least, and what is in whose way."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from explorer.evaluation.assembly.bearings import FittedBearing
from explorer.evaluation.assembly.drive import DriveTrain
from explorer.evaluation.assembly.parts.rotor import Rotor, Wheel
from explorer.evaluation.assembly.stretch import TOUCHING, Span, Stretch
from explorer.mechanics.arrays import Num, settled, some
from explorer.study.model.geometry import Geometry, Seat

CORE = 0.25
"""In bores: an estimated hub may shift or shrink, but reaches this far to each side of its load."""


class Room:
    def __init__(
        self,
        geometry: Geometry,
        drive: DriveTrain,
        seats: Mapping[str, Seat],
        bearings: Mapping[str, FittedBearing],
        parts: Mapping[str, Rotor],
    ) -> None:
        self.machine, self.geometry, self.seats = drive.machine, geometry, seats
        self.bearings, self.parts, self._drive = bearings, parts, drive
        self.lands: dict[str, Span] = {name: geometry.land(seat) for name, seat in seats.items()}
        """The run of one diameter on which each thing sits."""

    @cached_property
    def rings(self) -> dict[str, Stretch]:
        """A support of no known width is a point."""
        return {name: self._ring(name) for name in self.machine.bearings}

    def _ring(self, name: str) -> Stretch:
        stated, seat = self.machine.bearings[name], self.seats[name].diameter
        x, outer = self.geometry.middle(stated), np.nan if stated.outer is None else stated.outer
        width: Num = 0.0 if stated.width is None else stated.width
        if bearing := self.bearings.get(name):
            width, outer = np.nan_to_num(bearing["width"]), bearing["outer"]
            if stated.own_ratings and stated.width is None:
                # The narrowest series are half as wide as the typical one.
                start, end = self.lands[name]
                width = np.clip(2 * np.minimum(x - start, end - x), width / 2, width)
        return Stretch(name, "ring" if bearing else "bearing", x - width / 2, x + width / 2, seat, outer)

    @cached_property
    def wheels(self) -> dict[str, Wheel]:
        found = {name: part.wheel(self._drive, name, self.seats[name].diameter) for name, part in self.parts.items()}
        return {name: wheel for name, wheel in found.items() if wheel}

    @cached_property
    def cores(self) -> dict[str, Stretch]:
        """All of a hub whose width is known, and the middle of any other."""
        return {name: self._core(name, part) for name, part in self.parts.items()}

    def _core(self, name: str, part: Rotor) -> Stretch:
        if part.at is None:
            return Stretch(name, "hub", *self.geometry.extent(part))
        x, seat, width = self.geometry.middle(part), self.seats[name].diameter, part.width
        if width is not None:
            return Stretch(
                name, "hub", x - width / 2, x + width / 2, np.inf if part.integral else self.seats[name].widest
            )
        start, end = self.lands[name]
        return Stretch(name, "hub", np.maximum(x - CORE * seat, start), np.minimum(x + CORE * seat, end))

    def is_estimated(self, name: str) -> bool:
        return self.parts[name].at is not None and self.parts[name].width is None

    @cached_property
    def rims(self) -> dict[str, Stretch]:
        places = {name: self.geometry.middle(self.parts[name]) for name in self.wheels}
        return {
            name: Stretch(name, "rim", x - wheel.width / 2, x + wheel.width / 2, wheel.root, wheel.outer)
            for name, wheel in self.wheels.items()
            if wheel.width is not None
            for x in [places[name]]
        }

    @cached_property
    def hubs(self) -> list[str]:
        """The parts that have a hub of their own. Any other is a mere mass, which may ride on one of them."""
        stated = {"torque_share", "joint", "width", "hub_diameter", "hub_material"}
        return [
            name
            for name, part in self.parts.items()
            if name == self.machine.drive.input or part.kind != "rotor" or part.key or stated & part.model_fields_set
        ]

    @cached_property
    def solid(self) -> list[Stretch]:
        return [*self.rings.values(), *(self.cores[name] for name in self.hubs), *self.rims.values()]

    def others(self, name: str, span: Span) -> list[Stretch]:
        """What else may lie within the span."""
        start, end = float(np.min(span[0])), float(np.max(span[1]))
        return [thing for thing in self.solid if thing.owner != name and thing.near(start, end)]

    def clashes(self, name: str) -> Iterator[tuple[Stretch, Stretch, Num]]:
        """Its own stretch, the other, and their overlap. A part answers for its clash with a bearing."""
        own = [self.rings[name]] if name in self.rings else [self.cores[name], *filter(None, [self.rims.get(name)])]
        for mine in own:
            for other in self.others(name, mine.bounds):
                if (other.owner in self.rings or name in self.hubs) and some(depth := mine.overlap(other)):
                    yield mine, other, depth

    def buried(self, thing: Stretch) -> Num:
        """By how much the shaft under it is thicker than what it passes over."""
        if np.all(thing.bore == np.inf) or self.parts[thing.owner].integral:
            return 0.0
        excess = self.geometry.highest(thing.start + TOUCHING, thing.end - TOUCHING) - thing.bore
        return settled(np.where(excess > 1e-6, excess, 0.0))
