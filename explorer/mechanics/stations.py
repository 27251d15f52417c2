"""The places where something happens on a beam, sorted for each design. There is no mesh: between two stations
every load is even and the section is constant."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Array, Num, Rows, running_sum, stack

SAME_PLACE = 1e-6
"""Places closer than this, in mm, are one. It absorbs the rounding of summed lengths."""


class Stations:
    """An *event* is an index into `[*ends, *places]`. Interval k runs from station k to station k + 1.

    Arrays have the stations or the intervals first, and then `ndim` design axes.
    """

    def __init__(self, ends: Sequence[Num], places: Sequence[Num], ndim: int) -> None:
        self.ndim = ndim
        self.segments = len(ends) - 1
        self.events = stack([*ends, *places], ndim)
        np.clip(self.events, 0, self.events[self.segments], out=self.events)
        self.order = Rows(_shared(np.argsort(self.events, axis=0, kind="stable")))
        self.x = self.order.of(self.events)
        self.width = np.diff(self.x, axis=0)
        self.real = (self.width > SAME_PLACE).astype(float)
        """1 for an interval, and 0 for the gap between two events in the same place."""

    @cached_property
    def segment(self) -> Rows:
        """The segment that each interval lies in."""
        steps = (self.order.index[:-1] > 0) & (self.order.index[:-1] < self.segments)
        return Rows(_shared(running_sum(steps.astype(np.intp))))

    def by_interval(self, by_segment: Num) -> Array:
        values = np.asarray(by_segment)
        return self.segment.of(values) if values.ndim else values

    def at_stations(self, values: Iterable[tuple[int, Num]]) -> Array:
        """Values that belong to events, in the order of the stations; 0 at the others."""
        rows: list[Num] = [0.0] * len(self.events)
        for event, value in values:
            rows[event] = rows[event] + value
        return self.order.of(stack(rows, self.ndim))

    def station_of(self, event: int) -> Rows:
        return Rows(np.argmax(self.order.index == event, axis=0)[None])

    def locate(self, x: Array, side: Num) -> tuple[Rows, Array]:
        """For each row of `x`, the interval on its left (`side` −1) or right (+1), and the distance into it.
        At the beam's ends there is only one side, which is taken."""
        beside = np.clip(x + side * SAME_PLACE, SAME_PLACE, self.x[-1] - SAME_PLACE)
        if self.x[0].size == 1:
            index = self.x[1:-1].ravel().searchsorted(beside)
        else:
            index = np.zeros(np.broadcast_shapes(beside.shape, self.x[0].shape), np.int16)
            for station in self.x[1:-1]:
                index += station < beside
        interval = Rows(_shared(index).astype(np.intp))
        return interval, x - interval.of(self.x[:-1])


def _shared(index: Array) -> Array:
    """Drop the design axes along which an index does not change, so that its look-ups stay small."""
    for axis in range(1, index.ndim):
        if index.shape[axis] > 1 and (index == (first := index.take([0], axis=axis))).all():
            index = first
    return index
