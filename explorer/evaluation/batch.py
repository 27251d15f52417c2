"""From columns of candidate values to scores."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from explorer.evaluation.common.choice import Choice
from explorer.evaluation.design import Design
from explorer.evaluation.objectives import OBJECTIVES, objectives_of
from explorer.mechanics.arrays import Array, Num, summed
from explorer.study.errors import Problem, StudyError, refusal
from explorer.study.model.duty import FACTOR
from explorer.study.model.paths import replaced, slot
from explorer.study.study import Study

CHUNK = 8192
"""Designs at a time: enough to hide numpy's cost for each call. A shaft with many stations gets fewer."""
_STATIONS_IN_A_CHUNK = 12 * CHUNK

Column = Array | Choice[Any]
"""Numbers in internal units, or a choice among values as they are written in a study."""


@dataclass(frozen=True)
class Scores:
    """One entry for each design. NaN stands for what does not apply or could not be worked out."""

    ok: Array
    objectives: dict[str, Array]
    utilisations: dict[str, Array]


def design_of(study: Study, columns: Mapping[str, Column] | None = None) -> Design:
    """The study with these values in it. All columns have the same number of axes and broadcast together.

    A `Choice` must be among numbers or catalogue entries (see `varies_in_batch`); `score` takes any.
    """
    _keep_freed_memory()
    columns = columns or {}
    samples = {path: _sample(study, path, column) for path, column in columns.items()}
    machine = study.template(samples) if samples else study.machine
    if missing := [segment.name for segment in machine.shaft.segments if segment.diameter is None]:
        message = "is missing. Add it, or let 'shaft-explorer size' find it."
        raise StudyError(*(Problem(f"shaft.segments.{name}.diameter", message) for name in missing))
    if machine.failure and FACTOR not in columns and study.inference:
        machine = replaced(machine, FACTOR.split("."), study.inference.applied)
    in_range: Num = True
    ndim = 0
    for path, column in columns.items():
        value = _read(study, path, column) if isinstance(column, Choice) else column
        if not isinstance(value, Choice):
            measure = slot(machine, path).measure
            assert measure is not None
            if not (allowed := measure.allows(value)).all():
                in_range = np.logical_and(in_range, allowed)
        ndim = max(ndim, np.ndim(column.codes if isinstance(column, Choice) else column))
        machine = replaced(machine, path.split("."), value)
    return Design(machine, study.catalogue, ndim, in_range)


@cache
def _keep_freed_memory() -> None:
    """Once glibc has freed a block this large, it keeps a batch's pages for the next, and does not fetch each anew."""
    np.empty(31 << 20, np.uint8)


@contextmanager
def scoring(study: Study, columns: Mapping[str, Column]) -> Iterator[Design]:
    """`design_of`, with numpy's warnings off, and with its memory given back at the end."""
    with np.errstate(all="ignore"):
        design = design_of(study, columns)
        try:
            yield design
        finally:
            release(design)


def release(design: Design) -> None:
    """Empty a design that has served. Its pieces refer to each other, and the collector lets many batches pile up."""
    for piece in (*vars(design.response).get("cases", ()), design.response, design.assembly, design.lifetime, design):
        vars(piece).clear()


def _sample(study: Study, path: str, column: Column) -> Any:
    if isinstance(column, Choice):
        return column.options[0]
    place = slot(study.machine, path)
    if place.measure is None:
        raise refusal(path, "this is not a number. Give its values as text.")
    return place.write(place.measure.sample)


def _read(study: Study, path: str, column: Choice[Any]) -> Column:
    values = study.read(path, column.options)
    return np.array(values)[column.codes] if isinstance(values[0], float) else Choice(values, column.codes)


def varies_in_batch(study: Study, path: str, options: tuple[Any, ...]) -> bool:
    """Whether these values are numbers or catalogue entries. Others, such as a method's name, change the working."""
    values = study.read(path, options)
    return all(isinstance(v, float) for v in values) or (slot(study.machine, path).listed and None not in values)


def chunk_size(study: Study) -> int:
    machine = study.machine
    stations = len(machine.shaft.segments) + 1 + sum(1 for _ in machine.placed())
    return min(CHUNK, max(_STATIONS_IN_A_CHUNK // (stations * len(machine.cases)), 16))


def score(study: Study, columns: Mapping[str, Column], objectives: Iterable[str] | None = None) -> Scores:
    """Score designs given as flat columns of one length. Working memory is bounded by the chunk."""
    count = max((len(c.codes if isinstance(c, Choice) else c) for c in columns.values()), default=1)
    objectives = objectives_of(study.machine) if objectives is None else objectives
    scores = Scores(np.zeros(count, bool), {name: np.full(count, np.nan) for name in objectives}, {})
    for variant, rest, designs in _variants(study, columns, count):
        # Nothing looks at a clock between these batches, so they may be twice as long as a search's.
        for rows in np.array_split(designs, -(-len(designs) // (2 * chunk_size(variant)))):
            chunk = {p: Choice(c.options, c.codes[rows]) if isinstance(c, Choice) else c[rows] for p, c in rest.items()}
            with scoring(variant, chunk) as design:
                _fill(scores, rows, design)
    return scores


def _variants(
    study: Study, columns: Mapping[str, Column], count: int
) -> Iterator[tuple[Study, dict[str, Column], Array]]:
    """One study for each combination of the values that cannot vary within a batch, with its designs."""
    apart = {
        path: column
        for path, column in columns.items()
        if isinstance(column, Choice)
        and (not varies_in_batch(study, path, column.options) or any(other.startswith(f"{path}.") for other in columns))
    }
    rest = {path: column for path, column in columns.items() if path not in apart}
    if not count:
        return
    if not apart:
        yield study, rest, np.arange(count)
        return
    combinations, group = np.unique([column.codes for column in apart.values()], axis=1, return_inverse=True)
    for index, codes in enumerate(combinations.T):
        values = {path: column.options[code] for (path, column), code in zip(apart.items(), codes, strict=True)}
        try:
            variant = study.with_values(values)
        except StudyError:
            continue  # an impossible candidate just fails
        yield variant, rest, np.flatnonzero(group.ravel() == index)


def _fill(scores: Scores, rows: Array, design: Design) -> None:
    blank = 0.0 if design.possible.all() else np.where(design.possible, 0.0, np.nan)
    where = slice(rows[0], rows[-1] + 1) if rows[-1] - rows[0] < len(rows) else rows
    scores.ok[where] = design.ok
    for name, values in scores.objectives.items():
        values[where] = summed((OBJECTIVES[name].of(design), blank))
    for outcome in design.outcomes():
        if outcome.id not in scores.utilisations:
            scores.utilisations[outcome.id] = np.full(len(scores.ok), np.nan)
        scores.utilisations[outcome.id][where] = summed((outcome.utilisation, blank))
