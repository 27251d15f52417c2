"""In what order to settle variables and run checks, and on how many rows at a time.

The plan rests on a small probe, which may mislead. That can cost time but never a design: the sieve evaluates every
value that it rules out, whatever the plan expects.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from explorer.evaluation.batch import chunk_size
from explorer.evaluation.objectives import OBJECTIVES
from explorer.search.engines.exhaustive.grid import Grid
from explorer.search.engines.exhaustive.passing import may_pass
from explorer.search.engines.exhaustive.probe import Axes, Probe
from explorer.search.space.coded import Space

UNBEATEN = "unbeaten"
"""Stands among the checks for the front's test on the true objectives, where the ranking took bounds."""

_BUDGET = 1 << 19
"""Numbers in a batch's largest array."""
_FEWEST_ROWS = 500
_WORTH_A_BOUND = 8
_FLAG, _ALONE = 1 / 32, 1 / 4
"""The weights of a flag, and of an array that no others of its size lead up to."""
_SECTIONS = 3.0
"""Looked at for each station, by a check that searches along the shaft."""
_MOST_IN_A_ROW = 1 << 18
"""Designs in one row of the first stage, which is the least that can be handed out or saved."""
_WORTH_SCREENING, _MOST_BESIDE = 0.05, 30
_OF_REACTIONS_ALONE = ("bearing_life",)


@dataclass(frozen=True)
class Stage:
    level: int
    rows: int
    checks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Plan:
    grid: Grid
    screening: Stage
    """With the checks that need no beam and reject many designs."""
    rough_ranking: Stage | None
    """Where the last objective has a bound for whole rows."""
    ranking: Stage
    checking: tuple[Stage, ...]
    """With the others."""
    objectives: tuple[str, ...]
    """That which depends on most comes last."""


@np.errstate(all="ignore")
def plan_of(space: Space, fixed: dict[int, int]) -> Plan:
    """For a variant that exists."""
    probe = Probe(space, fixed)

    def count(axes: Iterable[int]) -> int:
        return math.prod(space.sizes[axis] for axis in axes)

    def is_bearing(axis: int) -> bool:
        return space.axes[axis].path.startswith("bearings.")

    keys = probe.checks
    of_check = {key: probe.axes("check", key) for key in keys}
    of_objective = {name: probe.axes("objective", name) for name in space.objectives}
    plain = [name for name in space.objectives if probe.without_beam(OBJECTIVES[name].at_best) is not None]
    passing = {key: probe.without_beam(partial(may_pass, key=key)) for key in keys}
    screens = [key for key in keys if (p := passing[key]) is not None and np.mean(p) <= 1 - _WORTH_SCREENING]
    # One that depends on more than the ranking has to settle would cost more than it saves.
    settled = frozenset[int]().union(*(axes for name, axes in of_objective.items() if name in plain))
    screens = [key for key in screens if not plain or count(of_check[key] - settled) <= _MOST_BESIDE]
    screens.sort(key=lambda key: count(of_check[key]))

    placing = probe.axes("beam", "places")
    beam = placing | probe.axes("beam", "sections") | probe.axes("beam", "reactions")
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

    stations = probe.stations
    everything = frozenset(order)
    single = frozenset(axis for axis in order if space.sizes[axis] == 1)
    top = next(level for level in range(len(order) + 1) if grid.count(level) <= _MOST_IN_A_ROW)
    flat = (placing, 1.0), (frozenset[int](), _SECTIONS * stations)
    screening = stage(top, single, [*flat, (screened, _FLAG), *((of_check[key], 1.0) for key in screens)])
    ranked = [(axes, _ALONE) for axes in of_objective.values()]
    for name in set(space.objectives) - set(plain):
        ranked.append((beam, 1.0) if name in _OF_REACTIONS_ALONE else (beam | of_objective[name], _SECTIONS * stations))
    ranking = stage(screening.level, early, [*flat, *ranked, (screened.union(*of_objective.values()), _FLAG)])
    # A bearing's checks look at one place, so their many choices weigh little.
    checked = [(beam | axes, _SECTIONS * stations) for key, axes in of_check.items() if not key.startswith("bearing_")]
    checking = stage(ranking.level, beam, [*checked, (everything, 1.0)])
    others = tuple(key for key in keys if key not in screens)
    bounded = any(OBJECTIVES[name].bound for name in space.objectives)
    stages = [replace(checking, checks=others + (UNBEATEN,) * bounded)]
    if bounded and checking.rows < _FEWEST_ROWS:
        # Few of a row's designs are left by now, so each by itself is cheaper than all of them together; but not in
        # what one solved shaft answers for all its bearings.
        shared = tuple(key for key in others if key in probe.failing and not any(map(is_bearing, of_check[key] - beam)))
        solved = [(beam, _SECTIONS * stations), *((beam | of_check[key], stations / 2) for key in shared)]
        stages = [
            replace(stage(ranking.level, beam, [*solved, (everything, _FLAG)]), checks=shared),
            replace(stage(ranking.level, beam, [(beam, stations), (everything, 2 * _ALONE)]), checks=(UNBEATEN,)),
            Stage(len(order), chunk_size(space.study), tuple(key for key in others if key not in shared)),
        ]
    objectives = tuple(sorted(space.objectives, key=lambda name: count(of_objective[name])))
    own = of_objective[objectives[-1]].difference(order[: ranking.level], *(of_objective[n] for n in objectives[:-1]))
    rough = OBJECTIVES[objectives[-1]].best_along and count(own) >= _WORTH_A_BOUND
    roughly = replace(ranking, rows=2 * ranking.rows) if rough else None
    return Plan(grid, replace(screening, checks=tuple(screens)), roughly, ranking, tuple(stages), objectives)
