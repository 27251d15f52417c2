"""The columns of a catalogue's table, however its header names them, and its rows as values."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from explorer import units
from explorer.study.limits import LARGEST, MOST_CATALOGUE_ROWS, SMALLEST
from explorer.study.tables import money
from explorer.study.tables.cells import Cell, text_of
from explorer.study.tables.grid import Grid, Notes, is_empty, read_grids

_FILLERS = {"basic", "load", "rating", "diameter", "dia", "strength", "of", "min", "max", "s", "ratio", "radial", "net"}
_FILLERS |= {"unit", "list", "approx", "nominal", "bearing", "stress", "factor", "no", "number", "point", "capacity"}
_BREAK = re.compile(r"[ _,/(\[]|$")
_SPAN = re.compile(r"(?:(?:>|over )\s*)?(\d[\d.,]*)\s*(?:-|–|…|to|≤|<=?)\s*(\d[\d.,]*)(.*)", re.IGNORECASE)
_BOUND = {"least": re.compile(r"^(?:≥|>=?|min\.?)\s*", re.I), "most": re.compile(r"^(?:≤|<=?|max\.?|up to)\s*", re.I)}


@dataclass(frozen=True)
class Column:
    words: str
    """Any of these names it."""
    dimension: units.Dimension | None = None
    """None for text."""
    assumed: str = ""
    """The unit, with a warning, where neither the header nor the cell has one."""
    end: Literal["least", "most"] | None = None
    """Which end of a span, such as 630-780, is the safe one."""


@dataclass(frozen=True)
class Record:
    grid: Grid
    line: int
    values: dict[str, Any]
    """Of the cells that are not empty."""
    columns: Mapping[str, int]

    def refuse(self, message: str) -> None:
        self.grid.refuse(self.line, None, message)

    @staticmethod
    def warn(records: "list[Record]", message: str) -> None:
        for grid in dict.fromkeys(record.grid for record in records):
            grid.warn([record.line for record in records if record.grid is grid], message)


@dataclass(frozen=True)
class Layout:
    what: str
    columns: Mapping[str, Column]
    """The first is the row's name."""
    example: str

    def records(self, file: str, content: bytes, currency: str, notes: Notes) -> Iterator[Record]:
        for grid in read_grids(file, content, self.what, self._score, self.example, MOST_CATALOGUE_ROWS, notes):
            before = len(notes.problems)
            found = self._found(grid)
            if len(notes.problems) == before:
                yield from self._rows(grid, found, currency)

    def _score(self, cells: Sequence[Cell]) -> int:
        named = [found[0] for cell in cells if (found := self._named(text_of(cell)))]
        return len(named) if len(named) > 1 and any(next(iter(self.columns)) in keys for keys in named) else 0

    def _named(self, header: str) -> tuple[list[str], str] | None:
        """The columns that a header may name, and the unit that follows the name."""
        text = unicodedata.normalize("NFKC", header[:100])
        for cut in reversed([found.start() for found in _BREAK.finditer(text)]):
            words = re.findall(r"[^\W_]+", re.sub(r"0[.,]2|[Øø⌀]", " ", text[:cut].lower()))
            telling = set(words) - _FILLERS or set(words[:1])
            keys = [key for key, column in self.columns.items() if telling and telling <= set(column.words.split())]
            rest = text[cut:].lstrip(" _,/")
            unit = re.sub(r"^in (?=\S)", "", rest.strip("[]() "), flags=re.IGNORECASE)
            if keys and (not rest or rest[0] in "[(" or _is_unit(unit, self.columns[keys[0]].dimension)):
                return keys, unit
        return None

    def _found(self, grid: Grid) -> dict[str, tuple[int, str]]:
        named = {index: fit for index, header in enumerate(grid.headers) if (fit := self._named(header))}
        found: dict[str, tuple[int, str]] = {}
        for index, (keys, unit) in sorted(named.items(), key=lambda entry: len(entry[1][0])):
            free = [key for key in keys if key not in found]
            if not free:
                other = grid.headers[found[keys[0]][0]]
                grid.refuse(grid.header_line, index, f"this and '{other}' both name the {keys[0]}. Rename one.")
                continue
            # The bore is d and the outside D; if letter case does not tell, the bore comes first.
            alone = sum(other == keys for other, _ in named.values()) == 1
            capital = grid.headers[index].startswith("D") and (alone or any(h[:1] == "d" for h in grid.headers[index:]))
            found[free[-1] if capital and "outer" in free else free[0]] = index, unit
        for key, (index, unit) in found.items():
            dimension = self.columns[key].dimension
            if unit and dimension not in (None, units.MONEY) and not _is_unit(unit, dimension):
                assert dimension is not None
                try:
                    units.unit_factor(unit, dimension)
                except ValueError as error:
                    grid.refuse(grid.header_line, index, str(error))
        used = {index for index, _ in found.values()}
        if unread := [repr(header) for index, header in enumerate(grid.headers) if header and index not in used]:
            grid.warn([grid.header_line], f"these columns are not known, and not read: {', '.join(unread[:20])}.")
        return found

    def _rows(self, grid: Grid, found: dict[str, tuple[int, str]], currency: str) -> Iterator[Record]:
        grid.numeric = [index for key, (index, _) in found.items() if self.columns[key].dimension]
        indices, name = {key: index for key, (index, _) in found.items()}, next(iter(self.columns))
        assumed: dict[str, str] = {}
        for line, cells in grid.rows:
            values, before = {}, len(grid.notes.problems)
            for key, (index, unit) in found.items():
                if is_empty(cell := cells[index]):
                    continue
                column = self.columns[key]
                if column.assumed and not unit and not re.search(r'[^\W\d_]|"', text_of(cell)):
                    assumed[grid.headers[index]] = column.assumed
                try:
                    values[key] = _value(grid, cell, index, unit, column, currency)
                except ValueError as error:
                    grid.refuse(line, index, str(error))
            if name not in values:
                grid.refuse(line, indices[name], "it is empty. Name the row, or delete it.")
            elif "currency" in values and not money.same_currency(values["currency"], currency):
                grid.refuse(line, indices["currency"], money.other_currency(values["currency"], currency))
            elif len(grid.notes.problems) == before:
                yield Record(grid, line, values, indices)
        if assumed:
            said = ", ".join(f"{header} is taken in {unit}" for header, unit in assumed.items())
            grid.warn([grid.header_line], f"with no unit in the header, {said}.")


def _is_unit(text: str, dimension: units.Dimension | None) -> bool:
    if dimension is units.MONEY:
        return money.is_label(text)
    return dimension is not None and (text == "-" or dimension.find(units.tidy(text)) is not None)


def _value(grid: Grid, cell: Cell, index: int, unit: str, column: Column, currency: str) -> Any:
    if column.dimension is None:
        return text_of(cell)
    if column.dimension is units.MONEY:
        return money.read_price(grid, cell, index, unit, currency)
    if column.end and isinstance(cell, str):
        span = _SPAN.fullmatch(cell[:100])
        cell = span[1 if column.end == "least" else 2] + span[3] if span else _BOUND[column.end].sub("", cell)
    value = grid.quantity(cell, index, column.assumed if unit in ("", "-") else unit, column.dimension)
    if not SMALLEST <= value <= LARGEST:
        raise ValueError(f"{text_of(cell)} is out of range. Give a value above 0, or leave the cell empty.")
    return value
