"""The length of the shaft that a thing takes up."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Num, settled, some

Span = tuple[Num, Num]
"""From and to."""
SIDES = (-1, 1)
"""Left and right."""
TOUCHING = 0.051
"""Things that overlap or stand apart by less than this just touch, mm. It forgives lengths rounded to a tenth."""


@dataclass(frozen=True, eq=False)
class Stretch:
    owner: str
    what: str
    start: Num
    end: Num
    bore: Num = np.inf
    """The thickest shaft that it passes over."""
    outer: Num = np.nan

    @cached_property
    def middle(self) -> Num:
        return (self.start + self.end) / 2

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """Over all the designs, so that things far apart are never compared."""
        return float(np.fmin.reduce(self.start, axis=None)), float(np.fmax.reduce(self.end, axis=None))

    def face(self, side: int) -> Num:
        return self.end if side > 0 else self.start

    def near(self, start: float, end: float) -> bool:
        return self.bounds[0] <= end and self.bounds[1] >= start

    def overlap(self, other: "Stretch") -> Num:
        """How far one of them must move to clear the other."""
        depth = np.minimum(self.end - other.start, other.end - self.start)
        return settled(np.where(depth > TOUCHING, depth, 0.0))


def beside(owner: str, what: str, face: Num, side: int, length: Num, bore: Num, outer: Num) -> Stretch:
    start, end = (face, face + length) if side > 0 else (face - length, face)
    return Stretch(owner, what, start, end, bore, outer)


def first_face(things: Iterable[Stretch], x: Num, side: int) -> Num:
    """Where the first of the things begins, going from `x` to that side; infinitely far if there is none."""
    nearest: Num = np.inf
    furthest = np.inf
    for thing in sorted(things, key=lambda thing: side * thing.bounds[side < 0]):
        if side * thing.bounds[side < 0] > furthest:
            continue
        if some(there := settled(thing.middle > x + 1e-6 if side > 0 else thing.middle < x - 1e-6)):
            face = side * thing.face(-side)
            nearest = np.fmin(nearest, np.where(there, face, np.inf) if there.ndim else face)
            furthest = nearest.max()
    return side * nearest


def placed(length: Num, at: Num, free: Span) -> Span:
    """As nearly centred as the free length allows, and no longer than it."""
    start, end = at - length / 2, at + length / 2
    if np.max(free[0]) <= np.min(start) and np.max(end) <= np.min(free[1]):
        return start, start + length
    length = np.fmin(length, free[1] - free[0])
    start = np.clip(at - length / 2, free[0], free[1] - length)
    return start, start + length
