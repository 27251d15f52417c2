"""Where things are along the shaft, and how thick it is there."""

from functools import cached_property, reduce
from itertools import accumulate

import numpy as np

from explorer.mechanics.arrays import Array, Num, settled, some
from explorer.mechanics.section import FORMS
from explorer.mechanics.stations import SAME_PLACE
from explorer.study.model.bearing import Bearing
from explorer.study.model.kinds import Placed
from explorer.study.model.machine import Notch, Probe
from explorer.study.model.shaft import Shaft

_JUST_BEYOND = 1e-3


class Geometry:
    def __init__(self, shaft: Shaft) -> None:
        self.names = [segment.name for segment in shaft.segments]
        lengths: list[Num] = [0.0, *(segment.length for segment in shaft.segments)]
        self.ends = list(accumulate(lengths))
        self.diameters = [np.nan if segment.diameter is None else segment.diameter for segment in shaft.segments]
        """At the left end of each segment."""
        self.cones = {n: s.end_diameter for n, s in enumerate(shaft.segments) if s.end_diameter is not None}
        self.end_diameters = [self.cones.get(n, diameter) for n, diameter in enumerate(self.diameters)]
        self.flats = {n: FORMS[s.section] for n, s in enumerate(shaft.segments) if s.section != "round"}
        self.bores = [segment.inside for segment in shaft.segments]
        self.length = self.ends[-1]

    def beside(self, index: int) -> tuple[Num, Num]:
        """The diameters to the left and the right of the joint before this segment."""
        return self.end_diameters[index - 1], self.diameters[index]

    def diameter_at(self, index: int, x: Num) -> Num:
        """Of this segment, at the nearest place to `x` that it has."""
        if index not in self.cones:
            return self.diameters[index]
        share = np.clip((x - self.ends[index]) / (self.ends[index + 1] - self.ends[index]), 0, 1)
        return np.asarray(self.diameters[index] * (1 - share) + self.cones[index] * share)

    @cached_property
    def envelopes(self) -> list[Num]:
        """The circle that each segment would pass through."""
        found = list(self.diameters)
        for index, form in self.flats.items():
            found[index] = found[index] * form.corners
        for index, end in self.cones.items():
            found[index] = np.maximum(found[index], end)
        return found

    @property
    def largest(self) -> Num:
        return reduce(np.maximum, self.envelopes)

    @property
    def volume(self) -> Num:
        """Of the plain segments."""
        return self._summed(2, "area")

    @property
    def polar_volume(self) -> Num:
        """The polar moment of area, summed along the shaft."""
        return 2 * self._summed(4, "second_moment")

    def _summed(self, power: int, name: str) -> Num:
        total: Num = 0.0
        for n, (outer, bore) in enumerate(zip(self.diameters, self.bores, strict=True)):
            if n in self.cones:
                mean = sum(outer**k * self.cones[n] ** (power - k) for k in range(power + 1)) / (power + 1)
            else:
                mean = outer**power
            factor = getattr(self.flats.get(n, FORMS["round"]), name)
            total = total + (mean - bore**power) * (factor * (self.ends[n + 1] - self.ends[n]))
        return total

    def highest(self, start: Num, end: Num) -> Num:
        """The largest diameter between two places; 0 off the shaft."""
        largest: Num = 0.0
        after, before = start + SAME_PLACE, end - SAME_PLACE
        for n, (diameter, left, right) in enumerate(zip(self.diameters, self.ends, self.ends[1:], strict=False)):
            if some(beyond := right > after) and some(within := settled(beyond & (left < before))):
                if n in self.cones:
                    diameter = np.maximum(self.diameter_at(n, start), self.diameter_at(n, end))
                largest = np.maximum(largest, diameter if within.all() else np.where(within, diameter, 0.0))
        return largest

    def beyond(self, x: Num, side: int) -> Num:
        """The diameter just to the left (−1) or the right (+1) of a place; 0 off the shaft."""
        near = x + side * _JUST_BEYOND
        return self.highest(near - 2 * SAME_PLACE, near + 2 * SAME_PLACE)

    def position(self, place: Num | str) -> Num:
        """A segment's name stands for its middle."""
        if not isinstance(place, str):
            return place
        index = self.names.index(place)
        return (self.ends[index] + self.ends[index + 1]) / 2

    def extent(self, entry: Bearing | Placed | Notch | Probe) -> tuple[Num, Num]:
        """From and to; the same place twice for a point. Here a segment's name means its left end, and its right."""
        if entry.at is not None:
            return (self.position(entry.at),) * 2
        assert isinstance(entry, Placed) and entry.start is not None and entry.end is not None
        start = self.ends[self.names.index(entry.start)] if isinstance(entry.start, str) else entry.start
        end = self.ends[self.names.index(entry.end) + 1] if isinstance(entry.end, str) else entry.end
        return start, end

    def middle(self, entry: Bearing | Placed | Notch | Probe) -> Num:
        start, end = self.extent(entry)
        return start if start is end else (start + end) / 2

    def is_step(self, x: Num) -> Array:
        """Whether the diameter changes exactly at `x`."""
        joints = zip(self.ends[1:], self.end_diameters, self.diameters[1:], strict=False)
        steps = (
            there & (np.abs(left - right) > SAME_PLACE)
            for end, left, right in joints
            if some(there := np.abs(x - end) <= SAME_PLACE)
        )
        return np.asarray(reduce(np.logical_or, steps, np.asarray(False)))

    def land(self, seat: "Seat") -> tuple[Num, Num]:
        """From and to of the seat, together with the segments beside it that have the same section."""
        start, end = seat.start, seat.end
        for index in range(int(seat.index.max()) - 1, -1, -1):
            if some(joins := (start == self.ends[index + 1]) & self._is_like(index, seat)):
                start = np.where(joins, self.ends[index], start)
        for index in range(int(seat.index.min()) + 1, len(self.names)):
            if some(joins := (end == self.ends[index]) & self._is_like(index, seat)):
                end = np.where(joins, self.ends[index + 1], end)
        return start, end

    def _is_like(self, index: int, seat: "Seat") -> Array:
        like = np.abs(self.diameters[index] - seat.diameter) + np.abs(self.bores[index] - seat.bore) < SAME_PLACE
        if self.cones or self.flats:
            return np.asarray(like & np.logical_and(seat.is_cylinder, self.is_cylinder(index)))
        return np.asarray(like)

    def is_cylinder(self, index: int) -> Num:
        return index not in self.flats and (index not in self.cones or self.cones[index] == self.diameters[index])

    def seat(self, x: Num) -> "Seat":
        """The segment at `x`. Exactly at a step, it is the thinner one."""
        touched = [
            (index, on)
            for index in range(len(self.names))
            if some(on := (x >= self.ends[index] - SAME_PLACE) & (x <= self.ends[index + 1] + SAME_PLACE))
        ]
        if len(touched) <= 1:
            return Seat(self, np.asarray(touched[0][0] if touched else 0), x)
        seat, thinnest = np.asarray(touched[0][0]), np.asarray(np.inf)
        for index, on in touched:
            # Where a cone meets a cylinder with no step, the cylinder.
            size = self.diameter_at(index, x) + SAME_PLACE if index in self.cones else self.diameters[index]
            thinner = on & (size < thinnest)
            seat, thinnest = np.where(thinner, index, seat), np.where(thinner, size, thinnest)
        return Seat(self, seat, x)


class Seat:
    """One segment for each design."""

    def __init__(self, geometry: Geometry, index: Array, x: Num) -> None:
        self.index, self._geometry = index, geometry
        self._used = range(int(index.min()), int(index.max()) + 1)
        every = range(len(geometry.names))
        self.diameter = self.of([geometry.diameter_at(n, x) for n in every] if geometry.cones else geometry.diameters)
        self.bore = self.of(geometry.bores)
        self.start, self.end = self.of(geometry.ends), self.of(geometry.ends[1:])

    @property
    def is_cylinder(self) -> Num:
        return self.of([self._geometry.is_cylinder(n) for n in range(len(self._geometry.names))])

    @property
    def has_flats(self) -> Num:
        return self.of([n in self._geometry.flats for n in range(len(self._geometry.names))])

    @property
    def widest(self) -> Num:
        """Its envelope."""
        return self.of(self._geometry.envelopes)

    def of(self, by_segment: list[Num]) -> Num:
        """The seat's own entry in a list with one for each segment."""
        value = by_segment[self._used[0]]
        for index in self._used[1:]:
            value = np.where(self.index == index, by_segment[index], value)
        return value
