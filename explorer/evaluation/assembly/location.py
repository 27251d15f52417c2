"""Which bearing holds the shaft against each direction along it."""

from collections.abc import Mapping
from functools import cached_property, reduce

import numpy as np

from explorer.evaluation.assembly.bearings import FittedBearing
from explorer.evaluation.assembly.holding import Holding
from explorer.evaluation.assembly.stretch import SIDES
from explorer.mechanics.arrays import Array, Num, settled, some
from explorer.study.model.machine import Machine

Takers = dict[str, Array]
"""For each bearing, the designs in which it is the one."""
_SAID = {True: 16, None: 0, False: -16}


class Location:
    """The bearing that is said to locate takes the larger thrust, or else the first that can. It holds the other way
    too, unless it cannot and another can. Thrust toward +x presses on a ring's left face.
    """

    def __init__(
        self,
        machine: Machine,
        bearings: Mapping[str, FittedBearing],
        holdings: Mapping[str, Holding],
        thrusts: Mapping[int, Num],
    ) -> None:
        """`thrusts` has the most that pushes the shaft toward −x and toward +x."""
        self._stated, self._holdings, self.thrusts = machine.bearings, holdings, thrusts
        self.ways = {name: settled(bearings[name].of_kind("ways") if name in bearings else 2) for name in self._stated}

    def _abuts(self, name: str, toward: Num) -> Array:
        if name not in self._holdings:
            return np.asarray(False)
        return _by_direction(toward, {way: self._holdings[name].abuts(-way) for way in SIDES})

    def _can(self, name: str, toward: Num) -> Num:
        """With no thrust that way, its tight seat is enough, unless it works against a second."""
        if name not in self._holdings:
            return True
        can: dict[int, Num] = dict.fromkeys(SIDES, True)
        for way, thrust in self.thrusts.items():
            if some(needs := (thrust > 0) | (self.ways[name] == 1)) and some(toward == way):
                can[way] = ~needs | self._holdings[name].means(-way, thrust).any
        return _by_direction(toward, can)

    def _rank(self, name: str, toward: Num) -> Num:
        """One of an opposed pair would rather stand against its shoulder than against a nut."""
        ways = self.ways[name]
        against_a_shoulder = (ways == 1) & self._abuts(name, toward) if some(ways == 1) else False
        return 8 * (ways > 0) + 4 * self._can(name, toward) + 2 * against_a_shoulder

    @cached_property
    def locating(self) -> Takers:
        pushed, ranks = self.thrusts[1] + self.thrusts[-1] > 0, {}
        for name, ways in self.ways.items():
            rank: Num = 8 * (ways > 0)
            if some(pushed):
                rank = np.where(pushed, self._rank(name, self._pushed), rank)
            if some(either := pushed & self._even):
                rank = np.where(either, np.maximum(rank, self._rank(name, -self._pushed)), rank)
            ranks[name] = _SAID[self._stated[name].locating] + rank
        return _first(ranks)

    @cached_property
    def _even(self) -> Array:
        """Whether the thrust is the same both ways, as where it reverses, or where there is none."""
        return settled(np.abs(self.thrusts[1] - self.thrusts[-1]) < 1e-6)

    @cached_property
    def _pushed(self) -> Array:
        return settled(np.where(self.thrusts[1] >= self.thrusts[-1], 1, -1))

    @cached_property
    def direction(self) -> Array:
        """That of the larger thrust; else the one that suits the locating bearing, and leaves its partner the other."""
        if not self._even.any():
            return self._pushed
        return settled(np.where(self._even, np.where(self._suits(-1) > self._suits(1), -1, 1), self._pushed))

    def _suits(self, toward: int) -> Num:
        score: Num = 0.0
        for name, is_it in self.locating.items():
            if is_it.any():
                own = self._ease(name, toward)
                if some(paired := self.ways[name] == 1):
                    others = (self._ease(other, -toward) for other in self._stated if other != name)
                    own = own + paired * reduce(np.maximum, others)
                score = score + is_it * own
        return score

    def _ease(self, name: str, toward: int) -> Num:
        """Its rank; then a shoulder before a sleeve to a hub, and the inner face before the outer."""
        if name not in self._holdings:
            return self._rank(name, toward)
        face = self._holdings[name].faces[-toward]
        return self._rank(name, toward) + 0.5 * self._abuts(name, toward) + 0.25 * face.has_shoulder + 0.1 * face.inner

    @cached_property
    def opposing(self) -> Takers:
        back, ranks = -self.direction, {}
        idle = _by_direction(back, self.thrusts) <= 0
        paired = sum(is_it & (self.ways[name] == 1) for name, is_it in self.locating.items()) > 0
        for name, locates in self.locating.items():
            said = _SAID[self._stated[name].locating] * np.logical_not(paired)
            rank = said + self._rank(name, back) + 0.5 * locates + (idle & self._abuts(name, back))
            ranks[name] = np.where(paired, np.where(locates, -99, rank + 3 * (self.ways[name] == 1)), rank)
        return _first(ranks)

    def takers(self, toward: Num) -> Takers:
        """Of a thrust with this sign."""
        if np.all(same := toward * self.direction >= 0):
            return self.locating
        return {name: settled(np.where(same, is_it, self.opposing[name])) for name, is_it in self.locating.items()}

    @property
    def name(self) -> str:
        """Of a single design's locating bearing."""
        return next(name for name, is_it in self.locating.items() if is_it)


def _by_direction(toward: Num, values: Mapping[int, Num]) -> Array:
    return np.asarray(values[int(toward)]) if np.ndim(toward) == 0 else np.where(toward > 0, values[1], values[-1])


def _first(ranks: Mapping[str, Num]) -> Takers:
    """The first of those with the highest rank."""
    best = np.argmax(np.broadcast_arrays(*map(settled, ranks.values())), axis=0)
    return {name: settled(best == index) for index, name in enumerate(ranks)}
