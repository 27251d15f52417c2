"""The cells of a CSV or XLSX file."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple
from unicodedata import normalize

from explorer.study.decoding import decode
from explorer.study.errors import StudyError, refusal
from explorer.study.limits import MOST_CELLS, MOST_COLUMNS, MOST_TABLE_BYTES, MOST_UNPACKED_BYTES

Cell = str | float
"""A workbook's numbers stay numbers, so that no mark in them needs reading."""
HeaderScore = Callable[[Sequence[Cell]], int]
"""How many of a row's cells name a column; 0 if the row cannot be the header."""

HEADER_DEPTH = 50
UNWORKED_FORMULA = "= (a formula with no saved value: open the workbook and save it)"
_SEPARATORS = ";\t,|"  # where a header has one column, the first wins, which leaves decimal commas whole
_DECLARED_SEPARATOR = re.compile(r'\A"?sep=(.)"?[^\S\n]*\n', re.IGNORECASE)
_GUARDED = re.compile(r'="(.*)"|\'(.+)')
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_UNSEEN = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))


class Row(NamedTuple):
    line: int
    cells: list[Cell]


@dataclass(frozen=True)
class Sheet:
    """Its rows that are not empty."""

    file: str
    rows: list[Row]
    title: str = ""
    separator: str = ""

    def place(self, line: int | None = None) -> str:
        word = "line" if self.separator else "row"
        return ", ".join(
            filter(None, (self.file, self.title and f"sheet {self.title}", f"{word} {line}" if line else ""))
        )


def read_sheets(file: str, content: bytes, score: HeaderScore, most_rows: int) -> list[Sheet]:
    if len(content) > MOST_TABLE_BYTES:
        raise refusal(file, f"a table is {MOST_TABLE_BYTES // 10**6} MB at most. Keep the rows that you need.")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(file, "this is an old (.xls) or a locked workbook. Save it as .xlsx or .csv, with no password.")
    if content.startswith(b"PK\x03\x04"):
        return _workbook(file, content, most_rows)
    return [_delimited(file, decode(file, content), score, most_rows)]


def _delimited(file: str, text: str, score: HeaderScore, most_rows: int) -> Sheet:
    def best_score(separator: str) -> int:
        start = _records(file, text[:200_000], separator, strict=False)
        best = 0
        with suppress(StudyError):
            for row in islice(_filled(file, start, most_rows), HEADER_DEPTH):
                best = max(best, score(row.cells))
        return best

    if declared := _DECLARED_SEPARATOR.match(text):
        text = "\n" + text[declared.end() :]
    separator = declared[1] if declared and declared[1] in _SEPARATORS else max(_SEPARATORS, key=best_score)
    try:
        rows = list(_filled(file, _records(file, text, separator, strict=True), most_rows))
    except csv.Error:
        rows = list(_filled(file, _records(file, text, separator, strict=False), most_rows))
    return Sheet(file, rows, separator=separator)


def _records(file: str, text: str, separator: str, strict: bool) -> Iterator[tuple[int, Sequence[Any]]]:
    """Loose reading lets a space follow a quote, but an open quote could then swallow rows."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            if not strict and any(separator in cell.partition("\n")[2] for cell in cells):
                raise csv.Error
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise
        raise refusal(f"{file}, line {line}", "a quote is not closed, or a cell is far too long. Mend it.") from None


def _workbook(file: str, content: bytes, most_rows: int) -> list[Sheet]:
    from zipfile import ZipFile

    try:
        import openpyxl
    except ImportError:
        raise refusal(file, "reading XLSX needs openpyxl. Run 'pip install openpyxl', or save it as CSV.") from None

    def read(values: bool) -> list[Sheet]:
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)
        sheets, left = [], most_rows
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs write them wrong, which would cut rows off
            rows = list(_filled(file, enumerate(sheet.iter_rows(values_only=True), 1), most_rows, left))
            sheets.append(Sheet(file, rows, sheet.title))
            left -= len(rows)
        return [sheet for sheet in sheets if sheet.rows]

    try:
        with ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise refusal(file, "the workbook is too large once unpacked. Save the one sheet as CSV.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no values
            sheets = read(values=False)
            if any(_is_formula(cell) for sheet in sheets for row in sheet.rows for cell in row.cells):
                _work_out(sheets, read(values=True))
            return sheets
    except StudyError:
        raise
    except Exception as error:  # a damaged workbook fails in openpyxl in many ways
        message = f"this cannot be read as a workbook ({type(error).__name__}). Save it again as .xlsx or .csv."
        raise refusal(file, message) from None


def _is_formula(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith("=")


def _work_out(sheets: list[Sheet], saved: list[Sheet]) -> None:
    """Each formula gives way to the value that the spreadsheet saved with it."""
    values = {(sheet.title, row.line): row.cells for sheet in saved for row in sheet.rows}
    for sheet in sheets:
        for line, cells in sheet.rows:
            worked = dict(enumerate(values.get((sheet.title, line), ())))
            for index, cell in enumerate(cells):
                if _is_formula(cell):
                    blank = "" if '""' in str(cell) else UNWORKED_FORMULA
                    cells[index] = blank if worked.get(index, "") == "" else worked[index]


def _filled(
    file: str, records: Iterable[tuple[int, Sequence[Any]]], most_rows: int, left: int | None = None
) -> Iterator[Row]:
    rows_left, cells_left = (most_rows if left is None else left) + HEADER_DEPTH, MOST_CELLS
    for line, values in records:
        cells_left -= max(len(values), 1)
        cells = [_cell(value) for value in values] if cells_left >= 0 else []
        while cells and cells[-1] == "":
            cells.pop()
        rows_left -= bool(cells)
        if rows_left < 0 or cells_left < 0 or len(cells) > MOST_COLUMNS:
            most = f"{most_rows} rows, {MOST_COLUMNS} columns and {MOST_CELLS} cells"
            raise refusal(file, f"this table has {most} at most. Split it, or keep what you need.")
        if cells:
            yield Row(line, cells)


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        text = (value if value.isascii() else normalize("NFC", value.translate(_UNSEEN))).strip()
        guarded = _GUARDED.fullmatch(text) if text[:1] in "='" else None
        return (guarded[1] or guarded[2] or "") if guarded else text
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return float(value)
    return "" if value is None else str(getattr(value, "text", value))


def text_of(cell: Cell) -> str:
    """A workbook holds the bearing 6205 as a number."""
    return " ".join(_CONTROLS.sub(" ", cell).split()) if isinstance(cell, str) else f"{cell:.15g}"
