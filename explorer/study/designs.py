"""A table of candidate designs: one to a row, with a path of the study at the head of each column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, get_args

from explorer import units
from explorer.study.errors import StudyError, nearest, refusal
from explorer.study.limits import MOST_DESIGN_ROWS
from explorer.study.model.aims import Objective
from explorer.study.model.fields import Measure
from explorer.study.model.machine import Machine
from explorer.study.model.paths import Slot, keys_of, slot
from explorer.study.study import Study
from explorer.study.tables.cells import Cell, text_of
from explorer.study.tables.grid import Grid, Notes, read_grids
from explorer.study.tables.placed_units import Measured, settle_units, unit_columns
from explorer.study.tables.strays import warn_of_strays
from explorer.study.text.document import canonical

_UNIT = re.compile(r"(.*?)[ ,]*[\[(]([^\[\]()]*)[\])]")
_PATH = re.compile(r"([^\W\d]\w*)\.[^\s.][^,;\t|]*(?<!\.csv)(?<!\.xlsx)(?<!\.toml)", re.IGNORECASE)
_LABELS = ("name", "id", "label", "design", "no", "note", "notes", "comment")
_RESULTS = ("ok", "governing", *get_args(Objective))


@dataclass(frozen=True)
class Designs:
    lines: list[int]
    values: dict[str, list[Any]]
    """By path: a float in internal units, or else a value as it is written in a study."""
    labels: dict[str, list[str]]
    """The user's own columns, such as a name for each design."""
    warnings: list[str]


def read_designs(study: Study, file: str, content: bytes) -> Designs:
    notes = Notes()
    example = f"shaft.segments.{study.machine.shaft.segments[0].name}.diameter [mm], shaft.material"
    is_value = partial(_is_value, study)
    grid, *others = read_grids(file, content, "designs", _score, example, MOST_DESIGN_ROWS, notes, is_value)
    if others:
        raise refusal(file, "more than one sheet holds designs. Name the one to score 'designs'.")
    columns: dict[str, tuple[int, Slot, str]] = {}
    labels, aside, of_units = {}, [], unit_columns(grid)
    scored_before = "ok" in map(str.lower, grid.headers)
    for index, header in enumerate(grid.headers):
        path, unit = _path_and_unit(header)
        if index in of_units:
            continue
        if path.lower() in _RESULTS or path.lower().startswith("utilisation."):
            if not scored_before:  # the scores of an earlier run are worked out again
                said = f"'{header}' is a result, so it is not read. To set a value, head its column with a path."
                grid.warn([grid.header_line], said)
            continue
        if not _PATH.fullmatch(path):
            aside.append(index)
            if header:
                labels[header if header not in labels else f"{header} {index + 1}"] = [
                    text_of(row.cells[index]) for row in grid.rows
                ]
            continue
        try:
            place = _slot(study, path, unit)
        except ValueError as error:
            grid.refuse(grid.header_line, index, _message(error))
            continue
        if columns.setdefault(place.path, (index, place, unit))[0] != index:
            grid.refuse(grid.header_line, index, "this column is there twice. Drop one.")
        kind = place.measure.dimension if place.measure and not unit else units.NUMBER
        if kind.shown(study.machine.shown_units)[1] != kind.table_factor:
            said = f"{path} names no unit, so bare numbers are in {kind.table_unit}. Add one in [brackets]."
            grid.warn([grid.header_line], said)
    if said := ", ".join(repr(header) for header in labels if header.lower() not in _LABELS):
        grid.warn([grid.header_line], f"these columns name no path, so they only label the designs: {said}.")
    measured = {index: _measured(place.measure, unit) for index, place, unit in columns.values() if place.measure}
    grid.numeric = list(measured)
    grid.set_aside(aside)
    warn_of_strays(grid, measured)
    before = len(notes.problems)
    settle_units(grid, measured, of_units)
    if len(notes.problems) > before:
        notes.settle()
    values = {path: _column(study, grid, *column) for path, column in columns.items()}
    notes.settle()
    return Designs([row.line for row in grid.rows], values, labels, notes.warnings)


def _measured(measure: Measure, unit: str) -> Measured:
    dimensions = (measure.dimension, measure.intensity) if measure.intensity else (measure.dimension,)
    return Measured(dimensions, unit, measure.dimension.table_unit)


def _is_value(study: Study, header: str, cell: Cell) -> bool:
    """A mistyped value counts as one, so that it is refused and not passed over."""
    path, text = _path_and_unit(header)[0], text_of(cell)
    if not _PATH.fullmatch(path):
        return False
    if re.fullmatch(r"\S*\d\S*|[-+−\d\s.,]+|true|false", text, re.IGNORECASE):
        return True
    try:
        study.read(canonical(study.document, path), (text,))
    except ValueError:
        return False
    return True


def _path_and_unit(header: str) -> tuple[str, str]:
    found = _UNIT.fullmatch(header[:300])
    return (found[1], found[2].strip().removeprefix("-")) if found else (header, "")


def _score(cells: Sequence[Cell]) -> int:
    paths = (_PATH.fullmatch(_path_and_unit(text_of(cell))[0]) for cell in cells)
    return sum(1 for path in paths if path and nearest(path[1], keys_of(Machine)))


def _slot(study: Study, path: str, unit: str) -> Slot:
    place = slot(study.machine, canonical(study.document, path))
    place.hold_variable()
    if unit and place.measure is None:
        raise ValueError(f"this is not a number, so it has no unit. Leave out '{unit}'.")
    if unit and place.measure and not (place.measure.intensity and place.measure.intensity.find(units.tidy(unit))):
        units.parse(f"1 {unit}", place.measure.dimension)
    return place


def _message(error: ValueError) -> str:
    return " ".join(problem.message for problem in error.problems) if isinstance(error, StudyError) else str(error)


def _column(study: Study, grid: Grid, index: int, place: Slot, unit: str) -> list[Any]:
    read: dict[Cell, Any] = {}
    for line, cells in grid.rows:
        if (cell := cells[index]) not in read:
            try:
                read[cell] = _value(study, grid, cell, index, place, unit)
            except ValueError as error:
                grid.refuse(line, index, _message(error))
    return [read.get(row.cells[index]) for row in grid.rows]


def _value(study: Study, grid: Grid, cell: Cell, index: int, place: Slot, unit: str) -> Any:
    """A number out of range is let through: an impossible candidate just fails."""
    text, measure = text_of(cell), place.measure
    if not text:
        raise ValueError("it is empty. Give every design a value.")
    if measure is None or text.lower() in measure.words or measure.is_name(text):
        written = {"true": True, "false": False}.get(text.lower(), text) if measure is None else text
        study.read(place.path, (written,))
        return written
    number, its_unit = grid.number(cell, index, unit or measure.dimension.table_unit)
    if measure.intensity and measure.intensity.find(units.tidy(its_unit)):
        return f"{number:.16e} {its_unit}"
    return units.parse(f"{number:.16e} {its_unit}", measure.dimension)
