"""Designs together with their scores."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.evaluation.design import Design
from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array, Num

CODE = np.int32
_CANNOT_RUN = 1.0
_HOPELESS = 3.0
IMPOSSIBLE = 1e6
"""The shortfall of a design that cannot exist."""


@dataclass(frozen=True, eq=False)
class Scored:
    """All arrays broadcast together, so a block is not spelt out until `take` picks designs from it."""

    codes: tuple[Array, ...]
    """One array for each axis of the space."""
    ok: Array
    possible: Array
    objectives: dict[str, Array]
    """All of them, not only those that the search aims for."""
    utilisations: dict[str, Array]

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*(codes.shape for codes in self.codes))

    def __len__(self) -> int:
        return math.prod(self.shape)

    def flat(self, values: Num) -> Array:
        """One value for each design."""
        return np.broadcast_to(values, self.shape).reshape(-1)

    def count(self, where: Array) -> int:
        return int(np.count_nonzero(where)) * (len(self) // max(where.size, 1))

    def picker(self, rows: Array) -> Callable[[Array], Array]:
        """What takes these designs, counted as in `flat`, out of any of the arrays."""
        place = np.unravel_index(rows, self.shape) if len(self.shape) > 1 else (rows,)
        by_shape: dict[tuple[int, ...], Array] = {self.shape: rows}

        def pick(values: Array) -> Array:
            if values.shape not in by_shape:
                index = np.zeros(len(rows), np.intp)
                for size, along in zip(values.shape, place[len(place) - values.ndim :], strict=True):
                    index = index * size + along if size > 1 else index
                by_shape[values.shape] = index
            return values.take(by_shape[values.shape])

        return pick

    def take(self, rows: Array) -> "Scored":
        pick = self.picker(rows)
        possible = pick(self.possible)
        blank = None if possible.all() else ~possible

        def picked(table: dict[str, Array]) -> dict[str, Array]:
            taken = {name: pick(values) for name, values in table.items()}
            return taken if blank is None else {name: np.where(blank, np.nan, v) for name, v in taken.items()}

        codes = tuple(pick(codes).astype(CODE, copy=False) for codes in self.codes)
        return Scored(codes, pick(self.ok), possible, picked(self.objectives), picked(self.utilisations))

    def matrix(self) -> Array:
        """The codes, one row for each design."""
        return np.stack([self.flat(codes) for codes in self.codes], axis=1)

    @cached_property
    def shortfall(self) -> Array:
        """How far each design is from passing: the sum of the logarithms of its utilisations above 1."""
        total: Num = np.where(self.possible, 0.0, IMPOSSIBLE)
        for used in sorted(self.utilisations.values(), key=np.size):
            if not (used <= 1).all():
                excess = np.log(np.clip(used, 1, math.exp(_HOPELESS)))
                total = total + np.where(np.isnan(excess), _CANNOT_RUN, excess)
        return np.where(self.ok, 0.0, np.maximum(np.round(total, 9), 1e-12))


@np.errstate(all="ignore")
def scored_of(design: Design, codes: Sequence[Array]) -> Scored:
    """All that the evaluator says of a batch."""
    objectives = {name: np.asarray(objective.of(design), float) for name, objective in OBJECTIVES.items()}
    utilisations = {outcome.id: np.asarray(outcome.utilisation, float) for outcome in design.outcomes()}
    return Scored(tuple(codes), design.ok, design.possible, objectives, utilisations)


def impossible(codes: Sequence[Array]) -> Scored:
    never = np.asarray(False)
    return Scored(tuple(codes), never, never, {name: np.asarray(np.nan) for name in OBJECTIVES}, {})


def nothing(axes: int) -> Scored:
    return impossible([np.zeros(0, CODE)] * axes).take(np.zeros(0, np.intp))


def joined(parts: Sequence[Scored]) -> Scored:
    """Of parts that `take` gave. A check that only some of them have is NaN in the others."""
    parts = [part for part in parts if len(part)] or parts[:1]
    if len(parts) == 1:
        return parts[0]

    def columns(tables: list[dict[str, Array]]) -> dict[str, Array]:
        names = dict.fromkeys(name for table in tables for name in table)
        sized = list(zip(tables, map(len, parts), strict=True))
        return {
            name: np.concatenate([t[name] if name in t else np.full(n, np.nan, np.float32) for t, n in sized])
            for name in names
        }

    return Scored(
        tuple(map(np.concatenate, zip(*(part.codes for part in parts), strict=True))),
        np.concatenate([part.ok for part in parts]),
        np.concatenate([part.possible for part in parts]),
        columns([part.objectives for part in parts]),
        columns([part.utilisations for part in parts]),
    )
