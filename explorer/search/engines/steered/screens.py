"""Cheap tests that spare most neighbours of the front their full scoring. This is the work that workers are given."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from explorer.evaluation.checks.bearings.fit import BearingFit
from explorer.evaluation.checks.bearings.retention import BearingRetention
from explorer.evaluation.checks.bounds import Speed
from explorer.evaluation.checks.drive.belt import Belt
from explorer.evaluation.checks.drive.chain import ChainCheck
from explorer.evaluation.checks.joints.fit import PartFit
from explorer.evaluation.checks.shaft.assembly import AssemblyCheck
from explorer.evaluation.design import Design
from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array, Num
from explorer.search.engines.bar import Bar
from explorer.search.engines.steered.layout import Layout
from explorer.search.scored import Scored

_CHEAP_CHECKS = (AssemblyCheck, Speed, Belt, ChainCheck, BearingFit, BearingRetention, PartFit)
_TIMES_AS_MANY = 4


def score_promising(layout: Layout, stems: Array, front: dict[str, Array] | None) -> list[Scored]:
    """The blocks of those stems that might add to a front with these objectives; of all, while there is no front."""
    if front is not None:
        stems = stems[_where(layout, stems, _fits_together)]
        # The bar stops ties too, and without cost among the objectives a tie may be the cheaper design.
        if "cost" in front:
            stems = stems[_where(layout, stems, partial(_clears, Bar(front, list(front))))]
    return [layout.score(stems[rows]) for rows in layout.batches(stems)]


def _where(layout: Layout, stems: Array, conditions: Callable[[Design], Iterable[Num]]) -> Array:
    """Which stems meet each condition with some design of their block."""
    met = np.zeros(len(stems), bool)
    for rows in layout.batches(stems, _TIMES_AS_MANY * layout.at_once):
        with layout.space.using(layout.codes(stems[rows])) as design:
            if design is not None:
                met[rows] = True
                for holds in conditions(design):
                    met[rows] &= np.any(holds, axis=tuple(range(np.ndim(holds) - 1)))
    return met


def _fits_together(design: Design) -> Iterable[Num]:
    yield design.possible
    for check in design.checks:
        if isinstance(check, _CHEAP_CHECKS):
            yield from (outcome.utilisation <= 1 for outcome in design.outcomes_of(type(check)))


def _clears(bar: Bar, design: Design) -> Iterable[Num]:
    yield bar.is_cleared_by({name: OBJECTIVES[name].of(design) for name in (*bar.others, bar.last)})
