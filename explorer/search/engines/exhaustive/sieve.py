"""From a piece of the space to the few designs in it that may belong to the front.

A design leaves the sieve only when the evaluator says that it fails a check, or that even at its best it is no better
than one that passes. The saving is in broadcasting: a result is worked out once for all the values that it does not
depend on, and a dear one only for designs that the cheap ones have left.
"""

import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from explorer.evaluation.batch import release
from explorer.evaluation.design import Design
from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array, with_axes
from explorer.search.engines.exhaustive.contest import Contest
from explorer.search.engines.exhaustive.grid import Block, in_batches
from explorer.search.engines.exhaustive.passing import may_pass, utilisations, within_limit
from explorer.search.engines.exhaustive.plan import UNBEATEN, Plan, Stage
from explorer.search.scored import Scored, joined
from explorer.search.space.coded import Space

_WORTH_SOLVING_AGAIN = 0.6
"""With no more than this share of its rows alive, a block is cheaper to solve again without the dead ones."""
_BY_PRODUCTS = {"safety": ("static", "fatigue")}
"""The checks that come free with an objective, where they do not have its name."""


class Sieve:
    def __init__(self, space: Space, plan: Plan, front: dict[str, Array]) -> None:
        """`front` holds the objectives of designs that are known to pass."""
        self.space, self.plan, self.grid = space, plan, plan.grid
        self._contest = Contest(space, {name: front[name] for name in plan.objectives})
        self._latest: Design | None = None
        self._removed, self._spent = defaultdict[str, float](float), defaultdict[str, float](float)

    @np.errstate(all="ignore")
    def sift(self, rows: Array) -> Scored:
        """Of rows at the level of the first stage. Of designs that tie, the first is among those returned."""
        plan = self.plan
        blocks: Iterable[Block] = [self.grid.block(plan.screening.level, rows)]
        blocks = self._through(plan.screening, partial(self._passing, plan.screening.checks), blocks)
        if plan.rough_ranking and self._contest.has_front:
            blocks = self._through(plan.rough_ranking, self._ranked_roughly, blocks)
        blocks = self._through(plan.ranking, self._ranked, blocks)
        for stage in plan.checking:
            tests = [key for key in stage.checks if key != UNBEATEN or self._contest.has_front]
            blocks = self._through(stage, partial(self._checked, tests), blocks)
        for block in in_batches(blocks, plan.checking[-1].rows):
            self._contest.enter(self.grid.codes(block), self._contest.objectives(self._design(block)), block.alive)
        return joined(self._contest.found)

    def _through(self, stage: Stage, work: Callable[[Block], Block], blocks: Iterable[Block]) -> Iterator[Block]:
        settled = (part for block in blocks for part in self.grid.settled(block, stage.level))
        return filter(len, map(work, in_batches(settled, stage.rows)))

    def _design(self, block: Block) -> Design:
        """It replaces the one before, whose memory is given back."""
        if self._latest is not None:
            release(self._latest)
        self._latest = self.space.design(self.grid.codes(block))
        assert self._latest is not None
        return self._latest

    def _checked(self, tests: Iterable[str], block: Block) -> Block:
        """First those that have so far rejected most for their time. The order cannot change what is left."""
        return self._passing(sorted(tests, key=lambda key: self._spent[key] / (self._removed[key] + 1e-3)), block)

    def _passing(self, keys: Iterable[str], block: Block) -> Block:
        design, live = None, np.arange(len(block))
        for key in keys:
            if len(live) <= _WORTH_SOLVING_AGAIN * len(block):
                design, block = None, block.part(live)
            if not len(block):
                return block
            design = design or self._design(block)
            started, before = time.perf_counter(), _share(block.alive)
            if key == UNBEATEN:
                block = block.where(self._contest.bar.is_cleared_by(self._contest.objectives(design), block.alive))
            else:
                block = block.where(may_pass(design, key))
            live = block.live_rows()
            self._spent[key] += time.perf_counter() - started
            self._removed[key] += len(block) * (1 - _share(block.alive) / before)
        return block.part(live)

    def _at_best(self, block: Block, design: Design, roughly: bool = False) -> tuple[dict[str, Array], Array]:
        """The objectives, and the rows that are left with each one's best value along the axes that the others lack."""
        bar, ndim = self._contest.bar, block.alive.ndim
        found = {name: with_axes(OBJECTIVES[name].at_best(design), ndim) for name in bar.others}
        others, last = np.broadcast_shapes(*(each.shape for each in found.values()), (1,) * ndim), OBJECTIVES[bar.last]
        own = tuple(axis for axis in range(-ndim, -1) if others[axis] == 1)
        found[bar.last] = with_axes(
            last.best_along(design, own) if roughly and last.best_along else last.at_best(design), ndim
        )
        apart = tuple(axis for axis in range(-ndim, -1) if axis in own or found[bar.last].shape[axis] == 1)
        best = {name: _best(name).reduce(values, axis=apart, keepdims=True) for name, values in found.items()}
        alive = bar.is_cleared_by(best, np.asarray(block.alive.any(apart, keepdims=True)))
        return found, Block(block.level, block.rows, alive).live_rows()

    def _ranked_roughly(self, block: Block) -> Block:
        return block.part(self._at_best(block, self._design(block), roughly=True)[1])

    def _ranked(self, block: Block) -> Block:
        """Without the designs that the front beats or ties, even at their best."""
        if not self._contest.has_front:
            return block
        bar, design = self._contest.bar, self._design(block)
        found, live = self._at_best(block, design)

        def of_live(values: Array) -> Array:
            return values.take(live, axis=-1) if values.shape[-1:] > (1,) else values

        alive = of_live(block.alive)
        for key in _BY_PRODUCTS.get(bar.last, (bar.last,)):
            for used in utilisations(design, key):
                alive = alive & within_limit(of_live(np.asarray(used)))
        alive = bar.is_cleared_by({name: of_live(values) for name, values in found.items()}, alive)
        return Block(block.level, block.rows[live], alive)


def _share(alive: Array) -> float:
    return np.count_nonzero(alive) / alive.size


def _best(name: str) -> np.ufunc:
    return np.fmax if OBJECTIVES[name].maximise else np.fmin
