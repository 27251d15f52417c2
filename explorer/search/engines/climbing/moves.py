"""The neighbours of a stem."""

from itertools import combinations, product

import numpy as np

from explorer.mechanics.arrays import Array

_SHORT = 16
"""On a ladder of no more rungs, a neighbour is one rung away. A longer one takes strides of 1, 3, 9 and so on."""
_MOST_COMPARED = 512
_MOST_GAPS = 1 << 22
_MOST_PAIRS = 500
_PAIRED = (*product((1, -1), repeat=2), (-1, 2), (2, -1))
"""The last two thin one place, and more than make up for it at another."""


class Moves:
    def __init__(self, heights: Array, ordered: Array, rng: np.random.Generator) -> None:
        self.heights, self._rng = heights, rng
        self.strides = [_strides(int(height)) for height in heights]
        moving = np.flatnonzero(heights > 1).tolist()
        near = {i: self.strides[i] if ordered[i] else range(1, min(heights[i], _SHORT)) for i in moving}
        self.single = self._steps([{i: sign * stride} for i in moving for stride in near[i] for sign in (1, -1)])
        pairs = list(combinations(moving, 2))
        if len(pairs) > _MOST_PAIRS:
            pairs = [pairs[n] for n in rng.choice(len(pairs), _MOST_PAIRS, replace=False)]
        self.double = self._steps(
            [{i: a, j: b} for i, j in pairs for a, b in _PAIRED]
            + [{i: sign * stride} for i in moving for stride in (2, 3) for sign in (1, -1)]
        )

    def _steps(self, moves: list[dict[int, int]]) -> Array:
        steps = np.zeros((len(moves), len(self.heights)), np.intp)
        for row, move in zip(steps, moves, strict=True):
            row[list(move)] = list(move.values())
        return steps

    def near(self, stems: Array) -> Array:
        """One variable changed."""
        return self._from(stems[:, None] + self.single)

    def far(self, stems: Array) -> Array:
        """Two variables changed."""
        return self._from(stems[:, None] + self.double * self._any_strides(len(stems))[:, None])

    def onward(self, stems: Array, new: Array, old: Array, count: int) -> Array:
        """The steps that led from `old` stems to `new` ones, taken once more, and taken from other stems too:
        half the time from a new one, where the front is on the move."""
        if not (len(new) and len(old)):
            return stems[:0]
        starts = np.concatenate([self._rng.choice(stems, count // 2), self._rng.choice(new, count - count // 2)])
        most = min(_MOST_COMPARED, int((_MOST_GAPS / len(self.heights)) ** 0.5))
        new, old = new[:most], old[:most]
        nearest = (np.abs(new[:, None] - old) / np.maximum(self.heights, _SHORT)).sum(axis=2).argmin(axis=1)
        steps = new - old[nearest]
        borrowed = self._rng.choice(steps, count) * self._rng.choice([1, 1, 2], (count, 1))
        return self._from(np.concatenate([new + steps, starts + borrowed]))

    def jumps(self, stems: Array, count: int) -> Array:
        """One variable set to any of its values."""
        moved = self._rng.choice(stems, count)
        which = self._rng.choice(np.flatnonzero(self.heights >= min(2, self.heights.max())), count)
        moved[np.arange(count), which] = self._rng.integers(self.heights[which])
        return moved

    def mixed(self, stems: Array, count: int) -> Array:
        """Stems crossed with each other, moved by the difference of two others, or shaken."""
        base, other, third = stems[self._rng.integers(len(stems), size=(3, count))]
        shaken = base + self._rng.choice([-2, -1, -1, 1, 1, 2], base.shape) * self._any_strides(count)
        kind = self._rng.integers(3, size=(count, 1))
        moved = np.choose(kind, [other, base + other - third, shaken])
        return self._from(
            np.where(self._rng.random(base.shape) < self._rng.uniform(0.25, 0.75, (count, 1)), moved, base)
        )

    def anywhere(self, count: int) -> Array:
        return self._rng.integers(self.heights, size=(count, len(self.heights)))

    def _any_strides(self, count: int) -> Array:
        return np.stack([self._rng.choice(strides, count) for strides in self.strides], axis=1)

    def _from(self, moved: Array) -> Array:
        return np.asarray(np.clip(moved, 0, self.heights - 1)).reshape(-1, len(self.heights))


def _strides(height: int) -> list[int]:
    return [1] if height <= _SHORT else [3**power for power in range(12) if 3**power <= height // 4]
