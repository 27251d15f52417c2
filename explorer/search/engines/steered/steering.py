"""The steered search, round by round. No choice in it looks at the clock, so a seed and a budget settle the result."""

from collections.abc import Iterator

import numpy as np
from optuna.trial import FrozenTrial

from explorer.mechanics.arrays import Array
from explorer.search.archive import Archive
from explorer.search.engines.climbing.climber import Climber
from explorer.search.engines.steered import seeds
from explorer.search.engines.steered.pilot import Pilot
from explorer.search.engines.workers import Pool
from explorer.search.front import losses, scaled
from explorer.search.options import POPULATION, trials_a_round
from explorer.search.scored import Scored, joined

_STEMS_A_ROUND = 8000
_TRIALS_A_PILOT = 2048
"""Optuna's trials get dearer as its study grows, so from time to time a fresh one takes over from the front."""


class Steering:
    def __init__(self, archive: Archive, seed: int, trials: int, pool: Pool) -> None:
        self.archive, self.trials, self.rng = archive, trials, np.random.default_rng([seed, trials])
        self.climber = Climber(archive, self.rng, pool)
        self.layout = self.climber.layout
        # What a resumed run has kept is not scored and counted again.
        ((_, kept),) = archive.sample.settled().pieces
        self.climber.mark(self.layout.stems(kept.matrix()))
        self.told: list[FrozenTrial] = []
        """For whoever keeps the trials to take away."""
        self._pilot: Pilot | None = None
        self._at_once = trials_a_round(len(archive.space.axes))

    def fraction(self, trials: int | None) -> float:
        return max(self.trials - self._at_once / 2, 0) / trials if trials else 0.0

    def rounds(self, trials: int | None) -> Iterator[None]:
        """Yields after each batch. Without a number of trials, it goes on while there is anything left to score."""
        hints = seeds.as_built(self.layout)
        if self.trials == 0:
            yield from self.climber.score(self.climber.fresh(seeds.thinner_and_thicker(self.layout, hints)))
            hints = np.concatenate([hints, seeds.sized(self.layout)])
            yield from self.climber.score(self.climber.fresh(seeds.thinner_and_thicker(self.layout, hints)))
        while trials is None or self.trials < trials:
            self._steer(self._at_once if trials is None else min(self._at_once, trials - self.trials), hints)
            yield
            yield from self.climber.climb(_STEMS_A_ROUND * self._at_once / POPULATION)
            hints = hints[:0]
            if trials is None and self.climber.exhausted:
                return

    def _steer(self, count: int, hints: Array) -> None:
        fresh = self._pilot is None or self._pilot.told >= _TRIALS_A_PILOT
        if fresh or self._pilot is None:
            self._pilot = Pilot(self.layout, int(self.rng.integers(2**32)))
        leaders = self.rng.permutation(self.climber.leaders())[: self._at_once // (2 if fresh else 8)]
        stems = self._pilot.ask(count, np.concatenate([hints, leaders]))
        distinct, of_trial = np.unique(stems, axis=0, return_inverse=True)
        groups, best = list(self.layout.batches(distinct)), []
        for rows in groups:
            block = self.layout.score(distinct[rows])
            new = np.flatnonzero(self.climber.mark(distinct[rows]))
            self.climber.add(block.take(np.add.outer(np.arange(0, len(block), len(rows)), new).ravel()))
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
