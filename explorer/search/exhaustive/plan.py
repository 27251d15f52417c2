"""In what order to settle variables and run checks, and on how many rows at a time.

The plan rests on a small probe, which may mislead. That can cost time but never a design: the sieve evaluates every
value that it rules out, whatever the plan expects.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from explorer.evaluation.design import Design
from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array, Num
from explorer.search.exhaustive.grid import Grid
from explorer.search.space import Space

POSSIBLE = "geometry"
"""Stands among the checks for the rules that a study file must meet."""

_BUDGET = 1 << 19
"""Numbers in a batch's largest array."""
_FLAG = 1 / 8
_SECTIONS = 3.0
"""Looked at for each station, by a check that searches along the shaft."""
_MOST_IN_A_ROW = 1 << 18
"""Designs in one row of the first stage, which is the least that can be handed out or saved."""
_WORTH_SCREENING = 0.05
_PROBE_ROWS, _PROBE_VALUES, _TRIAL_ROWS = 24, 6, 512
_OF_REACTIONS_ALONE = ("bearing_life",)
_SLACK = 1e-9  # the last word on a design at its limit is left to the flat batch that scores it

Axes = frozenset[int]


@dataclass(frozen=True)
class Stage:
    level: int
    rows: int


@dataclass(frozen=True)
class Plan:
    grid: Grid
    screening: Stage
    ranking: Stage
    checking: Stage
    screens: tuple[str, ...]
    """The checks that need no beam and reject many designs."""
    checks: tuple[str, ...]
    """The others."""
    objectives: tuple[str, ...]
    """That which depends on most comes last."""


def utilisations(design: Design, key: str) -> list[Num]:
    if key == POSSIBLE:
        return [np.where(design.possible, 0.0, np.nan)]
    checks = (check for check in design.checks if check.key == key)
    return [outcome.utilisation for check in checks for outcome in design.outcomes_of(type(check))]


def may_pass(design: Design, key: str) -> Array:
    result = np.asarray(True)
    for used in sorted(utilisations(design, key), key=np.size):
        result = result & (used <= 1 + _SLACK)
    return np.asarray(result)


class _Probe:
    def __init__(self, space: Space, fixed: dict[int, int]) -> None:
        self.space, self.fixed = space, fixed
        self.free = [axis for axis in range(len(space.sizes)) if axis not in fixed]
        random = np.random.default_rng(0)
        self.trial = [random.integers(size, size=(1, _TRIAL_ROWS)) for size in space.sizes]
        # Extremes bring out what only some combinations do, such as a bearing that crosses a step.
        rows = [
            np.hstack([codes[:, :_PROBE_ROWS], random.integers(2, size=(1, _PROBE_ROWS)) * (size - 1)])
            for codes, size in zip(self.trial, space.sizes, strict=True)
        ]
        self.along = {}
        for axis in self.free:
            values = np.unique(np.linspace(0, space.sizes[axis] - 1, _PROBE_VALUES).astype(int))
            self.along[axis] = self.design([*rows[:axis], values[:, None], *rows[axis + 1 :]])

    def design(self, codes: list[Array]) -> Design:
        design = self.space.design(
            [np.full((1, 1), self.fixed[a]) if a in self.fixed else c for a, c in enumerate(codes)]
        )
        assert design is not None
        return design

    def axes(self, results: Callable[[Design], Iterable[Num]]) -> Axes:
        """Those on which these results seem to depend."""
        return frozenset(
            axis for axis, design in self.along.items() if any(np.shape(r)[-2:-1] > (1,) for r in results(design))
        )

    def without_beam(self, work: Callable[[Design], Num]) -> Num | None:
        design = self.design(self.trial)
        result = work(design)
        return None if "structure" in vars(design) else result


def _objective(design: Design, name: str) -> Iterator[Num]:
    yield OBJECTIVES[name].of(design)


@np.errstate(all="ignore")
def plan_of(space: Space, fixed: dict[int, int]) -> Plan:
    """For a variant that exists."""
    probe = _Probe(space, fixed)
    sample = probe.design(probe.trial)

    def count(axes: Iterable[int]) -> int:
        return math.prod(space.sizes[axis] for axis in axes)

    keys = [POSSIBLE, *(check.key for check in sample.checks if utilisations(sample, check.key))]
    of_check = {key: probe.axes(partial(utilisations, key=key)) for key in keys}
    of_objective = {name: probe.axes(partial(_objective, name=name)) for name in space.objectives}
    passing = {key: probe.without_beam(partial(may_pass, key=key)) for key in keys}
    screens = [key for key in keys if (p := passing[key]) is not None and np.mean(p) <= 1 - _WORTH_SCREENING]
    screens.sort(key=lambda key: count(of_check[key]))
    plain = [name for name in space.objectives if probe.without_beam(OBJECTIVES[name].of) is not None]

    placing = probe.axes(lambda design: [design.structure.stations.events])
    beam = placing | probe.axes(lambda d: [d.structure.section.area, *(r for c in d.cases for r in c.radial_loads)])
    screened = frozenset[int]().union(*(of_check[key] for key in screens))
    early = beam & screened.union(*(of_objective[name] for name in plain))
    order = sorted(probe.free, key=lambda a: (space.sizes[a] > 1, a not in early, a not in beam, -space.sizes[a]))
    grid = Grid(space.sizes, fixed, tuple(order))

    def stage(least: int, settling: Axes, arrays: list[tuple[Axes, float]]) -> Stage:
        """The first level at which one row fits the budget. Each array is its axes, and its numbers for each design."""
        least = max([least, *(order.index(axis) + 1 for axis in settling)])
        for level in range(least, len(order) + 1):
            rows = int(_BUDGET / max(count(axes.intersection(order[level:])) * each for axes, each in arrays))
            if rows:
                return Stage(level, rows)
        return Stage(len(order), 1)

    stations = len(sample.structure.stations.events) * len(sample.cases)
    everything = frozenset(order)
    single = frozenset(axis for axis in order if space.sizes[axis] == 1)
    top = next(level for level in range(len(order) + 1) if grid.count(level) <= _MOST_IN_A_ROW)
    flat = (placing, 1.0), (frozenset[int](), float(stations))
    screening = stage(top, single, [*flat, (screened, _FLAG), *((of_check[key], 1.0) for key in screens)])
    ranked = [(axes, 1.0) for axes in of_objective.values()]
    for name in set(space.objectives) - set(plain):
        ranked.append(
            (beam, stations) if name in _OF_REACTIONS_ALONE else (beam | of_objective[name], _SECTIONS * stations)
        )
    ranking = stage(screening.level, early, [*flat, *ranked, (screened.union(*of_objective.values()), _FLAG)])
    checked = [(beam | axes, _SECTIONS * stations) for key, axes in of_check.items() if not key.startswith("bearing_")]
    checking = stage(ranking.level, beam, [*checked, (everything, 1.0)])
    others = tuple(key for key in keys if key not in screens)
    objectives = tuple(sorted(space.objectives, key=lambda name: count(of_objective[name])))
    return Plan(grid, screening, ranking, checking, tuple(screens), others, objectives)
