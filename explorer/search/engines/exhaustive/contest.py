"""Designs that the cheap tests have left, against the front: as few as may be are scored in full."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from explorer.evaluation.design import Design
from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array, Num
from explorer.search.engines.bar import Bar
from explorer.search.front import Aims, losses, unbeaten
from explorer.search.scored import Scored, nothing
from explorer.search.space.coded import Space

_FEW = 1000
"""So many cost no more to score than a second batch would."""


class Contest:
    def __init__(self, space: Space, front: dict[str, Array]) -> None:
        """`front` holds the objectives of designs that are known to pass. That which depends on most comes last."""
        self._space, self._front = space, front
        self.found = [nothing(len(space.axes))]

    @property
    def has_front(self) -> bool:
        return any(map(len, self._front.values()))

    @cached_property
    def bar(self) -> Bar:
        return Bar(self._front, Aims(self._front, self._space.objectives.enough))

    def objectives(self, design: Design) -> dict[str, Num]:
        return {name: OBJECTIVES[name].of(design) for name in self._front}

    def enter(self, codes: Sequence[Array], objectives: Mapping[str, Num], among: Array) -> None:
        """All broadcast together. Those that look best are scored first, and mostly beat all the rest."""
        *codes, cleared = np.broadcast_arrays(*codes, self.bar.is_cleared_by(objectives, among))
        where = np.nonzero(cleared.T)[::-1]
        values = {name: np.broadcast_to(column, cleared.shape)[where] for name, column in objectives.items()}
        points = losses(values, self._space.objectives)
        waiting = np.asarray(~np.isnan(points).any(axis=1))
        for among_themselves in (np.count_nonzero(waiting) > _FEW, False):
            chosen = np.flatnonzero(waiting)
            chosen = chosen[unbeaten(points[chosen])] if among_themselves else chosen
            if len(chosen):
                place = tuple(along[chosen] for along in where)
                self._admit(self._space.score(np.stack([along[place] for along in codes], axis=1)))
            waiting[chosen] = False
            waiting = self.bar.is_cleared_by(values, waiting) if waiting.any() else waiting

    def _admit(self, scored: Scored) -> None:
        self.found.append(scored)
        names = self._space.objectives
        passing = scored.ok & ~np.isnan(losses(scored.objectives, names)).any(axis=1)
        both = {name: np.concatenate([own, scored.objectives[name][passing]]) for name, own in self._front.items()}
        best = unbeaten(losses(both, names))
        self._front = {name: values[best] for name, values in both.items()}
        vars(self).pop("bar", None)
