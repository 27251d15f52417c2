"""Which neighbours of the leading stems to try next."""

import numpy as np

from explorer.mechanics.arrays import Array
from explorer.search.engines.climbing.layout import Layout
from explorer.search.engines.climbing.moves import Moves

_SMALL, _LARGE = 1024, 4096
_EACH = 16
"""Neighbours for each leader. Most of a larger wave would surround stems that are soon beaten."""
_NEAR, _ONWARD, _BY_CHANCE = 0.25, 0.7, 0.1
"""Of a wave, at most. A step that has just paid off pays again several times as often as any other."""


class Waves:
    def __init__(self, layout: Layout, rng: np.random.Generator) -> None:
        self._layout, self._rng = layout, rng
        axes = [layout.space.axes[index] for index in layout.axes]
        self._moves = Moves(layout.heights, np.array([axis.path in axis.numbers for axis in axes]), rng)
        self._before = np.zeros((0, len(axes)), np.intp)
        self._known: set[int] = set()
        self._near_tried: set[int] = set()
        self._far_tried: set[int] = set()

    def around(self, leaders: Array) -> Array:
        """The nearest neighbours first, and wider ones as those are used up."""
        moves = self._moves
        if not len(leaders):
            return moves.anywhere(_LARGE // self._layout.weight)
        leaders = self._rng.permutation(leaders)
        keys = self._layout.keys(leaders).tolist()

        def untried(tried: set[int], most: int) -> Array:
            rows = [row for row, key in enumerate(keys) if key not in tried][: max(most, 1)]
            tried.update(keys[row] for row in rows)
            return leaders[rows]

        new = untried(self._known, len(keys))
        size = min(max(_EACH * len(leaders), _SMALL), _LARGE) // self._layout.weight
        near, onward, by_chance = (int(share * size) for share in (_NEAR, _ONWARD, _BY_CHANCE))
        wave = [
            moves.onward(leaders, new, self._before, min(onward, _EACH * len(new))),
            moves.jumps(leaders, by_chance),
        ]
        self._before = leaders
        for steps, around, tried, least in (
            (moves.single, moves.near, self._near_tried, near),
            (moves.double, moves.far, self._far_tried, 0),
        ):
            room = max(size - sum(map(len, wave)), least)
            if room >= min(len(steps), size // 4):
                wave.append(around(untried(tried, room // max(len(steps), 1))))
        room = max(size - sum(map(len, wave)), 0)
        return np.concatenate([*wave, moves.mixed(leaders, by_chance + room), moves.anywhere(room // 16)])
