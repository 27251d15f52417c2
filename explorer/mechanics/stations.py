"""The places where something happens on a beam, sorted for each design. There is no mesh: between two stations
every load is even and the section is constant."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Array, Num, Rows, narrowed, running_sum, stack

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
        self.order = Rows(_order(self.events))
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

    def summed(self, at_events: Sequence[tuple[int, Num]], by_interval: Num = 0.0) -> Array:
        """Up to and at each station, of values that belong to events and of what each interval adds."""
        shapes = {np.shape(value) for _, value in at_events} | {np.shape(by_interval)[1:], self.order.index.shape[1:]}
        steps = np.empty((len(self.events), *np.broadcast_shapes(*shapes)))
        steps[0], steps[1:] = 0.0, by_interval
        if at_events and self.order.index.size > len(self.events):
            steps += self.at_stations(at_events)
        elif at_events:
            for event, value in at_events:
                steps[self._rank[event]] += value
        return running_sum(steps)

    @cached_property
    def _rank(self) -> list[int]:
        """The station of each event, where all designs have them in one order."""
        return list(np.argsort(self.order.index.ravel()))

    def station_of(self, event: int) -> Rows:
        return Rows(np.argmax(self.order.index == event, axis=0)[None])

    @cached_property
    def _bounds(self) -> tuple[Array, Array]:
        """Of the inner stations, over all designs."""
        inner = self.x[1:-1].reshape(len(self.x) - 2, self.x[0].size)
        return np.fmin.reduce(inner, axis=1), np.fmax.reduce(inner, axis=1)

    def locate(self, x: Array, side: Num) -> tuple[Rows, Array]:
        """For each row of `x`, the interval on its left (`side` −1) or right (+1), and the distance into it.
        At the beam's ends there is only one side, which is taken."""
        beside = np.minimum(np.maximum(x + side * SAME_PLACE, SAME_PLACE), self.x[-1] - SAME_PLACE)
        if self.x[0].size == 1:
            index = self.x[1:-1].ravel().searchsorted(beside)
        else:
            # Only the stations that some design has on one side, and some on the other, are compared.
            least, most = self._bounds
            start, stop = most.searchsorted(np.fmin.reduce(beside, axis=None)), least.searchsorted(beside.max())
            index = np.full(beside.shape, start, np.int16)
            for station in self.x[1 + start : 1 + stop]:
                index += station < beside
        interval = Rows(_shared(index).astype(np.intp))
        return interval, x - interval.of(self.x[:-1])


def _order(events: Array) -> Array:
    """Mostly all designs have that of the first, which is quicker to confirm than to find."""
    first = np.argsort(events.reshape(len(events), -1)[:, 0], kind="stable")
    ordered, may_tie = events[first], np.diff(first) > 0
    ahead = ordered[1:] > ordered[:-1]
    ahead[may_tie] |= ordered[1:][may_tie] == ordered[:-1][may_tie]
    if ahead.all():
        return first.reshape(-1, *[1] * (events.ndim - 1))
    return _shared(np.argsort(events, axis=0, kind="stable"))


def _shared(index: Array) -> Array:
    """So that its look-ups stay small."""
    return narrowed(index, range(1, index.ndim))
