"""Cheap tests that spare most neighbours of the front their full scoring. This is the work that workers are given."""

from collections.abc import Iterator

import numpy as np

from explorer.evaluation.checks.bounds import Speed
from explorer.evaluation.checks.drive.belt import Belt
from explorer.evaluation.checks.drive.chain import ChainCheck
from explorer.evaluation.checks.shaft.assembly import AssemblyCheck
from explorer.evaluation.design import Design
from explorer.mechanics.arrays import Array, Num
from explorer.search.engines.bar import Bar
from explorer.search.engines.climbing.layout import Layout
from explorer.search.scored import Scored

_CHEAP_CHECKS = (AssemblyCheck, Speed, Belt, ChainCheck)
_TIMES_AS_MANY = 4


def score_promising(layout: Layout, stems: Array, front: dict[str, Array] | None) -> list[Scored]:
    """Those designs of these stems that might add to a front with these objectives; all, while there is no front."""
    stems = stems if front is None else stems[_go_together(layout, stems)]
    blocks = (layout.score(stems[rows]) for rows in layout.batches(stems))
    # The bar stops ties too, and without cost among the objectives a tie may be the cheaper design.
    if front is None or "cost" not in front:
        return list(blocks)
    bar = Bar(front, layout.space.objectives)
    return [block.take(np.flatnonzero(block.flat(bar.is_cleared_by(block.objectives)))) for block in blocks]


def _go_together(layout: Layout, stems: Array) -> Array:
    """Which stems pass each check that needs neither the beam nor the mounting, with some design of their block."""
    met = np.zeros(len(stems), bool)
    for rows in layout.batches(stems, _TIMES_AS_MANY * layout.at_once):
        with layout.space.using(layout.codes(stems[rows])) as design:
            if design is not None:
                met[rows] = True
                for holds in _conditions(design):
                    met[rows] &= np.any(holds, axis=tuple(range(np.ndim(holds) - 1)))
    return met


def _conditions(design: Design) -> Iterator[Num]:
    yield design.possible
    for check in design.checks:
        if isinstance(check, _CHEAP_CHECKS):
            yield from (outcome.utilisation <= 1 for outcome in design.outcomes_of(type(check)))
