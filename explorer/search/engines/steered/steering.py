"""The steered search, round by round. No choice in it looks at the clock, so a seed and a budget settle the result."""

from collections.abc import Iterator

import numpy as np
from optuna.trial import FrozenTrial

from explorer.mechanics.arrays import Array
from explorer.search.archive import Archive
from explorer.search.engines.climbing.layout import Layout
from explorer.search.engines.climbing.screens import score_promising
from explorer.search.engines.climbing.waves import Waves
from explorer.search.engines.steered import seeds
from explorer.search.engines.steered.pilot import POPULATION, Pilot
from explorer.search.engines.workers import Pool
from explorer.search.front import losses, scaled
from explorer.search.scored import Scored, joined

_STEMS_A_ROUND = 8000
_MOST_WAVES = 8
_CROWDED = 5000
_NEAREST = 24
_HINTS = 4
_TRIALS_A_PILOT = 2048
"""Optuna's trials get dearer as its study grows, so from time to time a fresh one takes over from the front."""
_MOST_SEEN = 2_000_000


class Steering:
    def __init__(self, archive: Archive, seed: int, trials: int, pool: Pool) -> None:
        self.archive, self.trials, self._pool = archive, trials, pool
        self.layout = layout = Layout(archive.space)
        self._shared = pool.shared(layout)
        self.rng = np.random.default_rng([seed, self.trials])
        self.told: list[FrozenTrial] = []
        """For whoever keeps the trials to take away."""
        self._seen: set[int] = self._scored_before()
        self._waves = Waves(layout, self.rng)
        self._nearest, self._shortfall = layout.stems(archive.misses.matrix()), archive.misses.shortfall
        self._pilot: Pilot | None = None

    def _scored_before(self) -> set[int]:
        """The stems that a resumed run has kept, so that they are not scored and counted again."""
        ((_, kept),) = self.archive.sample.settled().pieces
        return set(self.layout.keys(self.layout.stems(kept.matrix())).tolist())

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
            self._add(block.take(np.add.outer(np.arange(0, len(block), len(rows)), new).ravel()))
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
        left = 1.0
        while left > 0 and not self.exhausted:
            stems = self._fresh(self._waves.around(self._leaders()))
            # A round is longer while nothing passes.
            left -= max(len(stems) / _STEMS_A_ROUND, 1 / _MOST_WAVES) / (1 if len(self.archive.front) else 2)
            yield from self._score(stems)

    def _leaders(self) -> Array:
        """The stems of the front, or while there is none, those nearest to passing."""
        front = self.archive.front
        if not len(front):
            return self._nearest
        matrix = front.matrix()
        if len(front) > _CROWDED:
            # One design from each cell of a grid, so that a densely sampled stretch does not draw all the work.
            names = self.archive.objectives
            lines = round((_CROWDED / 4) ** (1 / max(len(names) - 1, 1)))
            cells = (scaled(self.archive.losses, names) * lines).astype(np.int64) @ (lines + 1) ** np.arange(len(names))
            order = self.rng.permutation(len(front))
            matrix = matrix[order[np.unique(cells[order], return_index=True)[1]]]
        return np.unique(self.layout.stems(matrix), axis=0)

    def _add(self, block: Scored) -> None:
        self.archive.add(block)
        if len(block) and not len(self.archive.front):
            # One stem for each amount: a variable that does not matter would otherwise fill the list with one shaft.
            shortfall = block.flat(block.shortfall).reshape(self.layout.block_size, -1).min(axis=0)
            stems = self.layout.stems(block.take(np.arange(len(shortfall))).matrix())
            stems, shortfall = np.concatenate([stems, self._nearest]), np.concatenate([shortfall, self._shortfall])
            best = np.unique(shortfall, return_index=True)[1][:_NEAREST]
            self._nearest, self._shortfall = stems[best], shortfall[best]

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
        front = self.archive.front
        to_beat = {name: front.objectives[name] for name in self.archive.objectives} if len(front) else None
        pieces = max(self._pool.size, -(-len(stems) // (4 * self.layout.at_once)))
        tasks = [(self._shared, piece, to_beat) for piece in np.array_split(stems, pieces) if len(piece)]
        for blocks in self._pool.map(score_promising, tasks):
            for block in blocks:
                self._add(block)
            yield
