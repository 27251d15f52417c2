"""Dots and commas in a table's numbers. Alone, `1,500` is ambiguous; beside `36,75` it is not."""

import re
from collections.abc import Iterable

from explorer import units
from explorer.study.tables.cells import UNWORKED_FORMULA, Cell

_NUMERAL = re.compile(r"\d[\d.,]*\d")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_OTHER = {".": ",", ",": "."}


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The decimal mark that these cells show, if they show one and agree."""
    shown = set()
    for cell in cells:
        found = _NUMERAL.search(cell[:100]) if isinstance(cell, str) else None
        if found and not _EITHER.fullmatch(found[0]) and (marks := re.findall("[.,]", found[0])):
            shown.add(_OTHER[marks[-1]] if marks.count(marks[-1]) > 1 else marks[-1])
    return shown.pop() if len(shown) == 1 else None


def number_and_unit(cell: str, unit: str, mark: str | None, dots_may_group: bool) -> tuple[float, str]:
    if cell == UNWORKED_FORMULA:
        raise ValueError("this formula has no saved value. Open the workbook and save it, or type the value.")
    numeral, own_unit = units.numeral_and_unit(cell)
    if not numeral or re.match(r"(?!1 ?/ ?[A-Za-z])\W*\d", own_unit):
        raise ValueError(f"{cell!r} is not one number. Write one such as 12 or 36.75.")
    if either := _EITHER.fullmatch(numeral.lstrip("+- ")):
        whole = float(re.sub("[ .,]", "", numeral))
        if mark:
            return (whole / 1000 if either[1] == mark else whole), own_unit or unit
        if dots_may_group:
            small = f"{whole / 1000:.4f}".replace(".", either[1])
            raise ValueError(f"{numeral} is ambiguous: it could be {whole:.0f} or {small}. Write the one you mean.")
    return units.parse_number(numeral, own_unit or unit), own_unit or unit
