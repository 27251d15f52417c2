"""The designs that a search may choose from. A design is one code for each axis."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from explorer import units
from explorer.evaluation import batch
from explorer.evaluation.design import Design
from explorer.evaluation.objectives import objectives_of
from explorer.mechanics.arrays import Array
from explorer.search.front import Aims
from explorer.search.scored import CODE, Scored, impossible, joined, nothing, scored_of
from explorer.search.space.axis import Axis, axis_of
from explorer.search.space.defaults import aims_of, default_listing
from explorer.search.space.drives import speed_band
from explorer.study.errors import StudyError
from explorer.study.model.variables import read_variables
from explorer.study.study import Study
from explorer.study.text.edits import written_at
from explorer.units import SPEED

if TYPE_CHECKING:
    import pandas as pd


class Space:
    """That of `[explore.vary]`, or else the default one."""

    def __init__(
        self, study: Study, axes: Sequence[Axis] | None = None, notes: Sequence[str] = (), partial: bool = False
    ) -> None:
        if axes is None:
            axes = [axis_of(study, variable) for variable in read_variables(study.machine, study.catalogue)]
            if not axes:
                listed, notes, partial = default_listing(study)
                axes = [listed]
        self.study, self.axes, self.notes = study, tuple(axes), tuple(notes)
        self.partial = partial
        """Whether it lists only the part of the default space that a walk along its front has reached."""
        self.paths = tuple(path for axis in axes for path in axis.paths)
        self.sizes = tuple(axis.size for axis in axes)
        self.objectives = aims_of(study, self.paths)
        self._variants: dict[tuple[int, ...], Study | None] = {}

    @property
    def count(self) -> int | None:
        """None if a variable is continuous."""
        return None if any(axis.continuous for axis in self.axes) else math.prod(self.sizes)

    @cached_property
    def apart(self) -> tuple[int, ...]:
        """The axes that change the working, such as a method's name, and so must be the same throughout a batch."""
        tables = {table for path in self.paths for table in _tables_round(path)}
        return tuple(n for n, axis in enumerate(self.axes) if not (axis.in_batch and tables.isdisjoint(axis.paths)))

    def columns(self, codes: Sequence[Array]) -> dict[str, batch.Column]:
        """For `evaluation.batch`, from an array of codes for each axis."""
        return {
            path: axis.column(path, along) for axis, along in zip(self.axes, codes, strict=True) for path in axis.paths
        }

    def design(self, codes: Sequence[Array]) -> Design | None:
        """A lazy batch, from arrays that have the same number of axes and broadcast together.

        Each axis of `apart` must hold one code throughout. None if no study can have those values.
        """
        found = self._variant(codes)
        return found and batch.design_of(*found)

    @contextmanager
    def using(self, codes: Sequence[Array]) -> Iterator[Design | None]:
        """`design`, with numpy's warnings off, and with its memory given back at the end."""
        found = self._variant(codes)
        with batch.scoring(*found) if found else nullcontext() as design:
            yield design

    def _variant(self, codes: Sequence[Array]) -> tuple[Study, dict[str, batch.Column]] | None:
        """The study with the values of the axes that stand apart, and the columns of the others."""
        fixed = tuple(int(codes[index].flat[0]) for index in self.apart)
        values = _values_of([self.axes[index] for index in self.apart], fixed)
        columns = {path: column for path, column in self.columns(codes).items() if path not in values}
        if values and fixed not in self._variants:
            try:
                self._variants[fixed] = self.study.with_values(_parents_first(values))
                batch.design_of(self._variants[fixed] or self.study, columns)
            except StudyError:
                self._variants[fixed] = None
        variant = self._variants[fixed] if values else self.study
        return None if variant is None else (variant, columns)

    def block(self, codes: Sequence[Array]) -> Scored:
        """The scores of `design(codes)`."""
        with self.using(codes) as design:
            return impossible(codes) if design is None else scored_of(design, codes)

    def batches(self, matrix: Array, size: int = 0) -> Iterator[Array]:
        """The rows of a matrix of codes, in groups that can be scored together."""
        groups, size = [np.arange(len(matrix))], size or batch.chunk_size(self.study)
        if self.apart and len(matrix):
            group = np.unique(matrix[:, self.apart], axis=0, return_inverse=True)[1].ravel()
            groups = [np.flatnonzero(group == index) for index in range(group.max() + 1)]
        for rows in groups:
            yield from np.array_split(rows, -(-len(rows) // size)) if len(rows) else ()

    def score(self, matrix: Array) -> Scored:
        """Any designs, one row of codes each."""
        groups = list(self.batches(matrix))
        parts = [self.block(list(matrix[rows].T)).take(np.arange(len(rows))) for rows in groups]
        whole = joined([nothing(len(self.axes)), *parts])
        return whole.take(np.argsort(np.concatenate(groups))) if self.apart and groups else whole

    def keys(self, codes: Sequence[Array]) -> Array:
        """A 64-bit number for each design, as if drawn at random, and the same in every run."""
        terms = sorted((table[along] for table, along in zip(self._key_tables, codes, strict=True)), key=np.size)
        return np.asarray(sum(terms[1:], terms[0]))

    @cached_property
    def _key_tables(self) -> list[Array]:
        return [np.random.PCG64(index).random_raw(size) for index, size in enumerate(self.sizes)]

    def values(self, codes: Sequence[int] | Array) -> dict[str, Any]:
        """One design as `{path: value as written}`. A table, or a value that only follows, is left out where it
        stays as the study has it."""
        values = _values_of(self.axes, codes)
        following = {path for axis in self.axes for path in axis.following}
        stays = (p for p, v in values.items() if (isinstance(v, dict) or p in following) and v == self._written(p))
        for path in list(stays):
            del values[path]
        return _parents_first(values)

    @cached_property
    def _written(self) -> Callable[[str], Any]:
        return cache(partial(written_at, self.study.document))

    def nearest(self, study: Study) -> Array:
        """The codes closest to a study's own design; the middle one where it has nothing of the kind."""
        found = (axis.nearest(study) for axis in self.axes)
        return np.array([n // 2 if code is None else code for code, n in zip(found, self.sizes, strict=True)], CODE)

    def frame(self, scored: Scored) -> "pd.DataFrame":
        """Of designs that `take` gave: the varied paths, then the columns that `evaluate` gives."""
        import pandas as pd

        table: dict[str, Any] = {}
        for axis, codes in zip(self.axes, scored.codes, strict=True):
            for path in axis.paths:
                cells = axis.cells(path)
                table[path] = cells[codes] if path in axis.numbers else pd.Categorical(cells, pd.unique(cells))[codes]
        used = {f"utilisation.{id}": values for id, values in scored.utilisations.items()}
        figures = {name: scored.objectives[name] for name in objectives_of(self.study.machine)}
        return pd.DataFrame({**table, "ok": scored.ok, **figures, **used}, copy=False)

    def as_edits(self) -> dict[str, Any]:
        """The values that would state the choices of the default space in the study, with a band for the speed."""
        if self.study.machine.explore.vary:
            return {}
        vary: dict[str, Any] = {}
        for axis in self.axes:
            for path in axis.chosen:
                twin = next(
                    (p for p in vary if _last(p) == _last(path) and axis.options[p] == axis.options[path]), None
                )
                values = {repr(option): option for option in axis.choices[path].options}.values()
                ordered = sorted(values, key=lambda v: self.study.read(path, (v,))) if path in axis.numbers else values
                vary[path] = {"same_as": twin} if twin else list(ordered)
        band = zip(("min", "max"), speed_band(self.study), strict=True) if any(map(_is_a_wheel, vary)) else ()
        return {
            "explore.vary": vary,
            **{f"checks.speed.{end}": units.write(float(f"{n:.4g}"), SPEED) for end, n in band},
        }

    def to_dict(self) -> dict[str, Any]:
        axes = [
            {"options": dict(a.options), "continuous": a.continuous, "following": list(a.following)} for a in self.axes
        ]
        aims = {"objectives": list(self.objectives), "enough": self.objectives.enough}
        return {"axes": axes, **aims, "notes": list(self.notes), "partial": self.partial}

    def __reduce__(self) -> tuple[Any, ...]:
        return space_from, (self.study, self.to_dict())

    def __repr__(self) -> str:
        return f"<Space of {len(self.axes)} variables, {'continuous' if self.count is None else self.count}>"


def space_from(study: Study, stored: dict[str, Any]) -> Space:
    """The space that gave `stored` by `to_dict`, whatever the defaults have since become."""
    axes = [
        Axis(
            study,
            {p: tuple(o) for p, o in axis["options"].items()},
            axis["continuous"],
            tuple(axis.get("following", ())),
        )
        for axis in stored["axes"]
    ]
    space = Space(study, axes, stored["notes"], stored.get("partial", False))
    space.objectives = Aims(stored["objectives"], stored.get("enough", {}))
    return space


def _last(path: str) -> str:
    return path.rpartition(".")[2]


def _is_a_wheel(path: str) -> bool:
    return _last(path) in ("driver", "driven")


def _values_of(axes: Sequence[Axis], codes: Sequence[int] | Array) -> dict[str, Any]:
    return {p: options[code] for axis, code in zip(axes, codes, strict=True) for p, options in axis.options.items()}


def _tables_round(path: str) -> Iterator[str]:
    while path := path.rpartition(".")[0]:
        yield path


def _parents_first(values: dict[str, Any]) -> dict[str, Any]:
    """A table must be set before the keys within it."""
    inner = {path for path in values if any(table in values for table in _tables_round(path))}
    return dict(sorted(values.items(), key=lambda item: item[0].count(".") if item[0] in inner else 0))


def roughly(count: int, digits: int = 6) -> str:
    """In full up to so many digits. Beyond, it may be too large for a float."""
    power = int(math.log10(count))
    return f"{count:,}" if power < digits else f"{count / 10**power:.1f}e{power}"
