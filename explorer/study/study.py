"""A study: the model, together with the file that it came from."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from pydantic import ValidationError

from explorer import units
from explorer.catalogue import Catalogue, builtin
from explorer.study import rules
from explorer.study.edits import edited_text, put, written_at
from explorer.study.errors import Problem, StudyError, refusal
from explorer.study.geometry import Geometry
from explorer.study.kinds import Fault
from explorer.study.messages import problems_of
from explorer.study.model import FORMAT, Machine
from explorer.study.paths import slot
from explorer.study.source import Source
from explorer.study.variables import read_variables

Edits = tuple[tuple[str, Any], ...]


@dataclass(frozen=True, eq=False, repr=False)
class Study:
    """A machine as it is built, the limits that it must meet, and what may change."""

    source: Source
    edits: Edits
    document: dict[str, Any]
    """As written, with the edits made."""
    machine: Machine
    catalogue: Catalogue
    warnings: tuple[str, ...] = ()
    _templates: dict[str, Machine] = field(default_factory=dict)
    _readings: dict[tuple[str, str], tuple[Any, ...]] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.machine.title or self.source.name

    def with_values(self, values: Mapping[str, Any]) -> "Study":
        """A copy with values changed by path, each written as in a study. None removes a key."""
        changed = build(self.source, (*self.edits, *values.items()))
        seats = _own_rated_seats(changed.machine)
        moved = {
            path: bore for path, bore in self._bores(values).items() if not np.isclose(seats.get(path, bore), bore)
        }
        return build(self.source, (*changed.edits, *_as_edits(moved))) if moved else changed

    def to_toml(self) -> str:
        """The study as a file, with its comments and units as they were written."""
        return edited_text(self.source.text, self.edits) if self.edits else self.source.text

    def written(self, path: str, value: float) -> str | float:
        """A number in internal units as this study would write it at `path`, in the unit that stands there."""
        return slot(self.machine, path).write(value, written_at(self.document, path))

    def read(self, path: str, options: tuple[Any, ...]) -> tuple[Any, ...]:
        """Values as written for `path`, as the model holds them."""
        key = path, repr(options)
        if key not in self._readings:
            place = slot(self.machine, path)
            self._readings[key] = tuple(place.read(option, self.catalogue) for option in options)
        return self._readings[key]

    def template(self, samples: Mapping[str, Any]) -> Machine:
        """The model with these paths set but not held to the rules, ready to take a batch's values there."""
        key = repr(samples)
        if key not in self._templates:
            document = deepcopy(self.document)
            for path, value in (*_as_edits(self._bores(samples)), *samples.items()):
                put(document, path, value)
            self._templates[key] = _validated(document, self.catalogue)
        return self._templates[key]

    def _bores(self, changed: Iterable[str]) -> dict[str, float]:
        """A bearing's own ratings belong to its seat as built, unless new ratings come with the change."""
        rerated = {path.removesuffix(".dynamic_rating") + ".bore" for path in changed} | set(changed)
        replaced = "bearings" in changed
        return (
            {} if replaced else {path: d for path, d in _own_rated_seats(self.machine).items() if path not in rerated}
        )

    def __repr__(self) -> str:
        return f"<Study {self.title!r}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return build, (self.source, self.edits)


def _own_rated_seats(machine: Machine) -> dict[str, float]:
    geometry = Geometry(machine.shaft)
    seats = {
        f"bearings.{name}.bore": float(geometry.seat(geometry.position(bearing.at)).diameter)
        for name, bearing in machine.bearings.items()
        if bearing.own_ratings and bearing.bore is None
    }
    return {path: diameter for path, diameter in seats.items() if np.isfinite(diameter)}


def _as_edits(bores: dict[str, float]) -> Edits:
    return tuple((path, units.write(bore, units.LENGTH)) for path, bore in bores.items())


def build(source: Source, edits: Edits = ()) -> Study:
    document = source.parse()
    for path, value in edits:
        put(document, path, deepcopy(value))
    stated = document.get("format", FORMAT)
    if isinstance(stated, int) and stated > FORMAT:
        raise refusal("format", f"this study has format {stated}, newer than {FORMAT}. Upgrade Shaft Explorer.")
    catalogue = builtin()
    machine = _validated(document, catalogue)
    _refuse(rules.faults(machine, Geometry(machine.shaft)), machine)
    read_variables(machine, catalogue)
    return Study(source, edits, document, machine, catalogue)


def _validated(document: dict[str, Any], catalogue: Catalogue) -> Machine:
    try:
        machine = Machine.model_validate(document, context=catalogue)
    except ValidationError as error:
        raise StudyError(*problems_of(error, document)) from None
    _refuse(rules.naming_faults(machine), machine)
    return machine


def _refuse(faults: Iterable[Fault], machine: Machine) -> None:
    problems = []
    for fault in faults:
        if np.any(fault.where):
            message = fault.message
            for value, dimension in fault.values:
                message = message.replace("{}", units.show(float(value), dimension, machine.shown_units, 6), 1)
            problems.append(Problem(fault.path, message))
    if problems:
        raise StudyError(*problems)
