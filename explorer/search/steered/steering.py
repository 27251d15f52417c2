"""The steered search, round by round. No choice in it looks at the clock, so a seed and a budget settle the result."""

from collections.abc import Iterator

import numpy as np
from optuna.trial import FrozenTrial

from explorer.mechanics.arrays import Array
from explorer.search.archive import Archive
from explorer.search.front import losses, scaled
from explorer.search.scored import Scored, joined
from explorer.search.steered import seeds
from explorer.search.steered.layout import Layout
from explorer.search.steered.moves import Moves
from explorer.search.steered.pilot import POPULATION, Pilot
from explorer.search.workers import Pool

_STEMS_A_ROUND = 2048
_STEMS_A_WAVE = 1024
_MOST_WAVES = 6
_HINTS = 4
_TRIALS_A_PILOT = 2048
"""Optuna's trials get dearer as its study grows, so from time to time a fresh one takes over from the front."""
_MOST_SEEN = 4_000_000


class Steering:
    def __init__(self, archive: Archive, seed: int, trials: int, pool: Pool) -> None:
        self.archive, self.trials, self._pool = archive, trials, pool
        self.layout = layout = Layout(archive.space)
        axes = [archive.space.axes[index] for index in layout.axes]
        self.moves = Moves(layout.heights, np.array([axis.path in axis.numbers for axis in axes]))
        self.rng = np.random.default_rng([seed, self.trials])
        self.told: list[FrozenTrial] = []
        """For whoever keeps the trials to take away."""
        self._seen: set[int] = set()
        self._spent: tuple[set[int], set[int]] = set(), set()
        """The stems whose near, and whose far, neighbours have been tried."""
        self._pilot: Pilot | None = None

    @property
    def exhausted(self) -> bool:
        return len(self._seen) >= self.layout.count

    def fraction(self, trials: int | None) -> float:
        return max(self.trials - POPULATION / 2, 0) / trials if trials else 0.0

    def rounds(self, trials: int | None) -> Iterator[None]:
        """Yields after each batch. Without a number of trials, it goes on while there is anything left to score."""
        hints = seeds.as_built(self.layout)
        if self.trials == 0:
            yield from self._score(self._fresh(seeds.thinner_and_thicker(self.layout, hints)))
            hints = np.concatenate([hints, seeds.sized(self.layout)])
            yield from self._score(self._fresh(seeds.thinner_and_thicker(self.layout, hints)))
        while trials is None or self.trials < trials:
            self._steer(POPULATION if trials is None else min(POPULATION, trials - self.trials), hints)
            yield
            yield from self._climb()
            hints = hints[:0]
            if trials is None and self.exhausted:
                return

    def _steer(self, count: int, hints: Array) -> None:
        fresh = self._pilot is None or self._pilot.told >= _TRIALS_A_PILOT
        if fresh or self._pilot is None:
            self._pilot = Pilot(self.layout, int(self.rng.integers(2**32)))
        leaders = self.rng.permutation(self._leaders())[: POPULATION // 2 if fresh else _HINTS]
        stems = self._pilot.ask(count, np.concatenate([hints, leaders]))
        distinct, of_trial = np.unique(stems, axis=0, return_inverse=True)
        groups, best = list(self.layout.batches(distinct)), []
        for rows in groups:
            block = self.layout.score(distinct[rows])
            new = np.flatnonzero(self._mark(distinct[rows]))
            self.archive.add(block.take(np.add.outer(np.arange(0, len(block), len(rows)), new).ravel()))
            best.append(self._best_of_each(block, len(rows)))
        self.told += self._pilot.tell(joined(best).take(np.argsort(np.concatenate(groups))[of_trial.ravel()]))
        self.trials += count

    def _best_of_each(self, block: Scored, stems: int) -> Scored:
        """The nearest to passing; among those that pass, the best by a random weighting of the objectives."""
        names = self.archive.objectives
        points = losses({name: block.flat(block.objectives[name]) for name in names}, names)
        weighted = np.zeros(len(points))
        if len(self.archive.front):
            weights = self.rng.dirichlet(np.ones(len(names)), stems)
            weighted = (scaled(points, names, self.archive.losses).reshape(-1, stems, len(names)) * weights).sum(axis=2)
        order = np.lexsort((weighted.reshape(-1, stems), block.flat(block.shortfall).reshape(-1, stems)), axis=0)
        return block.take(order[0] * stems + np.arange(stems))

    def _climb(self) -> Iterator[None]:
        """Score the neighbours of the front: the nearest first, and wider ones once those are used up."""
        left = _STEMS_A_ROUND
        for _ in range(_MOST_WAVES):
            if left <= 0 or self.exhausted:
                return
            stems = self._fresh(self._wave())
            if len(self.archive.front):
                stems = stems[self.layout.hopeful(stems)]
            left -= len(stems)
            yield from self._score(stems)

    def _wave(self) -> Array:
        leaders, moves = self.rng.permutation(self._leaders()), self.moves
        if not len(leaders):
            return moves.anywhere(_STEMS_A_WAVE, self.rng)
        keys = self.layout.keys(leaders).tolist()

        def unspent(spent: set[int], most: int) -> Array:
            rows = [row for row, key in enumerate(keys) if key not in spent][: max(most, 1)]
            spent.update(keys[row] for row in rows)
            return leaders[rows]

        near = moves.near(unspent(self._spent[0], 2 * _STEMS_A_WAVE // max(len(moves.single), 1)))
        room = 2 * _STEMS_A_WAVE - len(near)
        far = moves.far(unspent(self._spent[1], room // max(len(moves.double), 1)), self.rng)
        room = max(room - len(far), 0)
        mixed = moves.mixed(leaders, _STEMS_A_WAVE // 4 + room, self.rng)
        return np.concatenate([near, far, mixed, moves.anywhere(room // 16, self.rng)])

    def _leaders(self) -> Array:
        """The stems of the front, or while there is none, of the nearest misses."""
        best = self.archive.front if len(self.archive.front) else self.archive.misses
        return np.unique(self.layout.stems(best.matrix()), axis=0)

    def _mark(self, stems: Array) -> Array:
        """Which are seen here for the first time."""
        if len(self._seen) > _MOST_SEEN:
            self._seen.clear()
        keys, first = np.unique(self.layout.keys(stems), return_index=True)
        new = np.zeros(len(stems), bool)
        new[first] = [key not in self._seen for key in keys.tolist()]
        self._seen.update(keys.tolist())
        return new

    def _fresh(self, stems: Array) -> Array:
        return np.asarray(stems[self._mark(stems)])

    def _score(self, stems: Array) -> Iterator[None]:
        for rows in self.layout.batches(stems):
            self.archive.add(self.layout.score(stems[rows]))
            yield
