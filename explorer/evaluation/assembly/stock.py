"""What the shaft is made from: one bar, or tubes, end discs and stubs that are welded together."""

from collections.abc import Iterator
from functools import cached_property, reduce
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from explorer.catalogue.standards import INCH, is_inch
from explorer.evaluation.assembly.site import Site
from explorer.mechanics.arrays import Array, Num, any_of, settled, some
from explorer.mechanics.section import FORMS
from explorer.mechanics.stations import SAME_PLACE
from explorer.study.model.geometry import Geometry
from explorer.study.model.machine import Machine

_THICKEST_DISC = 0.5  # diameters; anything longer is a plug, turned in one with its stub
WHY_WELDED = "No drill could reach its bore, so it counts as a tube that is welded in. If it is not, set tube = false."


class EndDisc(NamedTuple):
    """A plate between a tube and a stub, by the numbers of those three segments."""

    plate: int
    tube: int
    stub: int
    present: Array


class Blank(NamedTuple):
    """What a segment is cut from."""

    diameter: Num
    """Over all."""
    area: Num
    tube: Num = False
    finished: Num = False
    """Whether the segment is left as it was bought."""


class Stock:
    def __init__(self, machine: Machine, geometry: Geometry, uncut: Num) -> None:
        """`uncut` is the largest part that is cut from the bar."""
        self._machine, self._geometry, self._uncut = machine, geometry, uncut
        self._segments = machine.shaft.segments
        self.one_bar = not geometry.flats and not any(map(some, self.tubes))

    @cached_property
    def tubes(self) -> list[Array]:
        """Whether each segment is one: as stated, or else if its bore is wider than any way to it."""
        bores = self._geometry.bores
        if not any(map(some, bores)):
            return [np.asarray(False)] * len(bores)
        ways = zip(accumulate(bores, np.minimum), list(accumulate(bores[::-1], np.minimum))[::-1], strict=True)
        return [
            settled(bore > np.maximum(*way) + SAME_PLACE if segment.tube is None else bool(segment.tube))
            for segment, bore, way in zip(self._segments, bores, ways, strict=True)
        ]

    @cached_property
    def end_discs(self) -> list[EndDisc]:
        geometry, found = self._geometry, []
        for plate in () if self.one_bar else range(1, len(self._segments) - 1):
            thin = self._segments[plate].length < _THICKEST_DISC * geometry.diameters[plate]
            for tube, stub in ((plate - 1, plate + 1), (plate + 1, plate - 1)):
                within = geometry.diameter_at(stub, geometry.ends[max(plate, stub)]) < geometry.bores[tube]
                if (present := settled(self.tubes[tube] & ~self.tubes[plate] & thin & within)).any():
                    found.append(EndDisc(plate, tube, stub, present))
        return found

    @cached_property
    def welds(self) -> dict[int, Array]:
        """By the segment that each comes before. Segments of tube with one bore are turned from one tube."""
        found, bores = {}, self._geometry.bores
        for n in () if self.one_bar else range(1, len(self._segments)):
            of_tube = (self.tubes[n - 1] | self.tubes[n]) & (np.abs(bores[n - 1] - bores[n]) > SAME_PLACE)
            if (welded := any_of([of_tube, *(d.present for d in self.end_discs if max(d.plate, d.stub) == n)])).any():
                found[n] = settled(welded)
        return found

    def sites(self) -> Iterator[Site]:
        """The toe of each weld, on each side."""
        geometry = self._geometry
        for n, welded in self.welds.items():
            x = geometry.ends[n]
            for own, side, size in zip((n - 1, n), (-1.0, 1.0), geometry.beside(n), strict=True):
                label = f"weld of {geometry.names[own]} to {geometry.names[2 * n - 1 - own]}"
                inferred = any(self._segments[k].tube is None and self.tubes[k].any() for k in range(len(self.tubes)))
                yield Site(label, "weld", x, [x], [side], size, present=welded, why=WHY_WELDED * inferred)

    def _in_each_piece(self, values: list[Num]) -> list[Num]:
        """For each segment, the largest value of those that are cut from the same length."""
        found, joints = list(values), range(1, len(values))
        for n in joints:
            found[n] = np.where(self.welds.get(n, False), found[n], np.maximum(found[n], found[n - 1]))
        for n in reversed(joints):
            found[n - 1] = np.where(self.welds.get(n, False), found[n - 1], found[n])
        return found

    def _bought(self, largest: Num) -> Num:
        """An inch shaft is turned from inch bar, unless the study says what from."""
        tools = self._machine.machining
        if (
            not self._machine.in_inches
            or tools.bar_diameter is not None
            or "diameter_allowance" in tools.model_fields_set
        ):
            return tools.bar(largest)
        return np.where(is_inch(largest), INCH / 16 * np.ceil(tools.bar(largest) * 16 / INCH), tools.bar(largest))

    @cached_property
    def blanks(self) -> list[Blank]:
        geometry, every = self._geometry, range(len(self._segments))
        if self.one_bar:
            return [Blank(self.bar, np.pi / 4 * self.bar**2)] * len(every)
        plates = [any_of(disc.present for disc in self.end_discs if disc.plate == n) for n in every]
        of_bar = [~(tube | plate) for tube, plate in zip(self.tubes, plates, strict=True)]
        largest = self._in_each_piece([np.maximum(geometry.envelopes[n], self._uncut * of_bar[n]) for n in every])
        kept = [
            (self.tubes[n] | (n in geometry.flats)) & (n not in geometry.cones) & (geometry.envelopes[n] >= largest[n])
            for n in every
        ]
        forms = [geometry.flats.get(n, FORMS["round"]) for n in every]
        fills = self._in_each_piece([kept[n] * (forms[n].area / forms[n].corners ** 2) for n in every])
        found, tools = [], self._machine.machining
        for n in every:
            with_allowance = np.where(of_bar[n], self._bought(largest[n]), largest[n] + tools.diameter_allowance)
            size = np.where(fills[n] > 0, largest[n], with_allowance)
            solid = np.where(fills[n] > 0, fills[n], np.pi / 4) * size * size
            found.append(
                Blank(size, solid - self.tubes[n] * (np.pi / 4 * geometry.bores[n] ** 2), self.tubes[n], kept[n])
            )
        return found

    @cached_property
    def bar(self) -> Num:
        """The size that sets the metal's strength: that of the thickest solid bar, or else of the tube."""
        if self.one_bar:
            return self._bought(np.maximum(self._geometry.largest, self._uncut))
        plates = [any_of(disc.present for disc in self.end_discs if disc.plate == n) for n in range(len(self.blanks))]
        solid = reduce(np.maximum, (b.diameter * ~(b.tube | p) for b, p in zip(self.blanks, plates, strict=True)))
        return np.where(solid > 0, solid, self._geometry.largest)
