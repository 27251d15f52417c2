"""A sheet as a header and its rows. A row is read, refused or named in a warning: none is dropped in silence."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from explorer import units
from explorer.study.decoding import garbled
from explorer.study.errors import Problem, StudyError, refusal
from explorer.study.limits import MOST_PROBLEMS
from explorer.study.tables.cells import HEADER_DEPTH, Cell, HeaderScore, Row, Sheet, read_sheets, text_of
from explorer.study.tables.marks import decimal_mark, number_and_unit
from explorer.units.dimension import DIMENSIONS

_NOTE = re.compile(r"# |(grand |sub-?)?totals?:?$|sum:?$|average:?$", re.IGNORECASE)
_NOTHING = {"", "-", "–", "—", "--", "n/a", "na", "n.a.", "#n/a", "null", "nan"}


@dataclass
class Notes:
    """What the reading of a file has to say."""

    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def refuse(self, place: str, message: str) -> None:
        self.problems.append(Problem(place, message))
        if len(self.problems) >= MOST_PROBLEMS:
            self.settle()

    def settle(self) -> None:
        if self.problems:
            raise StudyError(*self.problems)


class Grid:
    def __init__(self, sheet: Sheet, header: int, notes: Notes) -> None:
        self.sheet, self.notes = sheet, notes
        self.header_line, first = sheet.rows[header]
        self.headers = [text_of(cell) for cell in first]
        self.numeric: Iterable[int] = ()
        """The columns whose numbers show which mark is the decimal one."""
        self._marks: dict[int, str | None] = {}
        rows = sheet.rows[header + 1 :]
        if rows and _holds_units(rows[0].cells):
            below = dict(enumerate(text_of(cell).strip("[]() ") for cell in rows.pop(0).cells if isinstance(cell, str)))
            self.headers = [
                name
                if (unit := below.get(n, "")).lower() in _NOTHING or name.endswith((f"[{unit}]", f"({unit})"))
                else f"{name} [{unit}]"
                for n, name in enumerate(self.headers)
            ]
        named = [index for index, name in enumerate(self.headers) if name]
        self.rows: list[Row] = []
        notes_at = []
        for row in rows:
            row.cells.extend([""] * (len(first) - len(row.cells)))
            filled = [index for index, cell in enumerate(row.cells) if cell != ""]
            if row.cells == first:
                continue  # the header again, at the top of a printed page
            if _NOTE.match(str(row.cells[filled[0]])) or (len(filled) == 1 < len(named) and filled[0] <= named[0]):
                notes_at.append(row.line)
            elif filled[-1] > named[-1]:
                cause = f"{text_of(row.cells[filled[-1]])!r} lies beyond the last column of the header."
                notes.refuse(sheet.place(row.line), f"{cause} Name its column, or put a value with a comma in quotes.")
            else:
                self.rows.append(row)
        self.warn(notes_at, "not read, as it is a note or a total.")

    def warn(self, lines: Sequence[int], message: str) -> None:
        if lines:
            more = ", ".join(map(str, lines[1:8])) + (f" and {len(lines) - 8} more" if len(lines) > 8 else "")
            self.notes.warnings.append(f"{self.sheet.place(lines[0])}{more and ', '}{more}: {message}")

    def refuse(self, line: int, column: int | None, message: str) -> None:
        place = self.sheet.place(line)
        self.notes.refuse(place if column is None else f"{place}, column {self.headers[column]}", message)

    def number(self, cell: Cell, column: int, unit: str, money: bool = False) -> tuple[float, str]:
        """The cell's number, and its unit: its own, or else `unit`. Raises ValueError."""
        if isinstance(cell, float):
            return cell, unit
        mark = self._mark(column) or (None if money and "." in cell else self._table_mark)
        return number_and_unit(cell, unit, mark, dots_may_group=money or self.sheet.separator == ";")

    def quantity(self, cell: Cell, column: int, unit: str, dimension: units.Dimension) -> float:
        """In internal units. Raises ValueError."""
        number, unit = self.number(cell, column, unit)
        if dimension.unit and not unit and number:
            usual = dimension.shown_units["si"]
            raise ValueError(f"it has no unit. Give one in the header, such as '{self.headers[column]} [{usual}]'.")
        return units.parse(f"{number:.16e} {unit}", dimension)

    def _mark(self, column: int) -> str | None:
        if column not in self._marks:
            self._marks[column] = decimal_mark({row.cells[column] for row in self.rows})
        return self._marks[column]

    @cached_property
    def _table_mark(self) -> str | None:
        return decimal_mark({row.cells[column] for column in self.numeric for row in self.rows})


def is_empty(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _NOTHING


def _holds_units(cells: Sequence[Cell]) -> bool:
    """Catalogues often give the units in a row of their own, below the names."""
    texts = [text_of(cell).strip("[]() ") for cell in cells if not is_empty(cell)]
    if any(re.match(r"\W*\d", text) or len(text) > 20 for text in texts):
        return False
    known = [any(dimension.find(units.tidy(text)) for dimension in DIMENSIONS.values()) for text in texts]
    money = [bool(re.fullmatch(r"([A-Z]{3}|[$€£¥₹]|Rp)(/\w+)?", text)) for text in texts]
    bracketed = all(str(cell)[0] in "[(" for cell in cells if not is_empty(cell))
    # A lone A or C is likelier a belt's section than a unit.
    sure = (
        bracketed
        or any(not text[0].isalpha() for text in texts if text)
        or any(unit and len(text) > 1 for unit, text in zip(known, texts, strict=True))
    )
    return bool(texts) and sure and all(map(max, known, money))


def read_grids(
    file: str, content: bytes, what: str, score: HeaderScore, example: str, most_rows: int, notes: Notes
) -> list[Grid]:
    """Of a workbook: the sheet that is named `what`, or else each sheet that has the header."""
    sheets = read_sheets(file, content, score, most_rows)
    named = [sheet for sheet in sheets if sheet.title.strip().lower().rstrip("s") == what.rstrip("s")]
    grids = []
    for sheet in named or sheets:
        if warning := garbled(" ".join(str(cell) for row in sheet.rows[:1000] for cell in row.cells)):
            notes.warnings.append(f"{sheet.place()}: {warning}")
        scores = [score(row.cells) for row in sheet.rows[:HEADER_DEPTH]]
        if any(scores):
            grids.append(Grid(sheet, scores.index(max(scores)), notes))
        else:
            notes.warnings.append(f"{sheet.place()}: not read, as it has no header of {what}.")
    if not grids:
        raise refusal(file, f"no row names the columns of {what}. Start with a header such as: {example}")
    if not any(grid.rows for grid in grids) and not notes.problems:
        raise refusal(file, f"there are no {what} below the header. Add one to a row.")
    return grids
