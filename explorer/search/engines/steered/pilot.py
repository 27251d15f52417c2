"""Optuna's part: it proposes stems, and is told of one design from each one's block."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution
from optuna.study import StudyDirection
from optuna.trial import FrozenTrial

from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array
from explorer.search.archive import IMPOSSIBLE_GEOMETRY
from explorer.search.engines.climbing.layout import Layout
from explorer.search.options import POPULATION
from explorer.search.scored import Scored

_MOST_CHOICES = 40
_WORST = 1e12
_FAILED = 100.0


@contextmanager
def quietly() -> Iterator[None]:
    """Optuna logs a line for each study and trial."""
    level = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        yield
    finally:
        optuna.logging.set_verbosity(level)


def directions(objectives: tuple[str, ...]) -> list[StudyDirection]:
    return [StudyDirection.MAXIMIZE if OBJECTIVES[name].maximise else StudyDirection.MINIMIZE for name in objectives]


def sampler(seed: int) -> optuna.samplers.BaseSampler:
    return optuna.samplers.NSGAIISampler(population_size=POPULATION, seed=seed)


class Pilot:
    def __init__(self, layout: Layout, seed: int) -> None:
        self.space = layout.space
        with quietly():
            self.study = optuna.create_study(directions=directions(self.space.objectives), sampler=sampler(seed))
        self._cells: dict[str, Array] = {}
        self._distributions: dict[str, BaseDistribution] = {}
        for index, ladder in zip(layout.axes, layout.ladders, strict=True):
            axis = self.space.axes[index]
            cells = axis.cells(axis.path)[ladder]
            if len(set(cells)) < len(cells):  # pulleys in pairs
                cells = np.array([" / ".join(str(o[code]) for o in axis.options.values()) for code in ladder], object)
            listed = cells.dtype == object or len(cells) <= _MOST_CHOICES
            self._cells[axis.path] = cells
            self._distributions[axis.path] = (
                CategoricalDistribution(cells.tolist()) if listed else FloatDistribution(cells[0], cells[-1])
            )
        self._open: list[optuna.Trial] = []
        self.told = 0

    def ask(self, count: int, hints: Array) -> Array:
        """The stems of `count` new trials. The first are `hints`, so that good designs join the population."""
        for stem in hints[:count].tolist():
            pairs = zip(self._cells.items(), stem, strict=True)
            self.study.enqueue_trial({path: cells[rung : rung + 1].item() for (path, cells), rung in pairs})
        self._open = [self.study.ask(self._distributions) for _ in range(count)]
        params = [trial.params for trial in self._open]
        return np.stack([self._rungs(path, [values[path] for values in params]) for path in self._cells], axis=1)

    def _rungs(self, path: str, values: list[float]) -> Array:
        distribution = self._distributions[path]
        if isinstance(distribution, CategoricalDistribution):
            return np.array([distribution.to_internal_repr(value) for value in values], np.intp)
        return np.asarray(np.abs(np.subtract.outer(values, self._cells[path])).argmin(axis=1))

    def tell(self, designs: Scored) -> list[FrozenTrial]:
        """One design for each trial that was asked for. A check's constraint is its utilisation less 1.

        A trial states those that it fails, or else the closest: with all of them, a database takes three times as long.
        """
        worst = [-_WORST if OBJECTIVES[name].maximise else _WORST for name in self.space.objectives]
        values = np.stack([designs.objectives[name] for name in self.space.objectives], axis=1)
        values = np.clip(np.where(np.isnan(values), worst, values), -_WORST, _WORST).tolist()
        used = {**designs.utilisations, IMPOSSIBLE_GEOMETRY: np.where(designs.possible, 0.0, _FAILED)}
        excess = {id: (np.nan_to_num(np.minimum(u, _FAILED), nan=2.0) - 1).tolist() for id, u in used.items()}
        told = []
        with quietly():
            for row, (trial, codes) in enumerate(zip(self._open, designs.matrix(), strict=True)):
                trial.set_user_attr("set", self.space.values(codes))
                own = {id: column[row] for id, column in excess.items()}
                for id in [id for id in own if own[id] > 0] or [max(own, key=own.__getitem__)]:
                    trial.set_constraint(id, own[id])
                told.append(self.study.tell(trial, values[row]))
        self.told += len(told)
        return told
