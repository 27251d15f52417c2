"""Writes the manual's tables of keys from the study's model: `python run.py docs`.

A page asks for one with a line `<!-- keys: PATH -->`, and a later line `<!-- end -->`.

    drive.start         the keys of that table; `.` is the top level
    parts               those that every kind has
    parts.*             those that each kind adds, in one table; `checks.*` has each check's settings
    components.hoist    those that one kind adds
"""

import re
from collections import defaultdict
from itertools import groupby
from pathlib import Path

import explorer.evaluation  # noqa: F401  It lists the kinds and the checks.
from dashboards.forms.schema import keys, summary
from explorer import units
from explorer.catalogue.prices import ESTIMATES
from explorer.evaluation.components.sources import FORCE_HELP, TORQUE_HELP
from explorer.study.model.kinds import CheckSettings
from explorer.study.model.machine import Machine
from explorer.study.model.prices import Prices
from explorer.study.model.shaft import Segment

DOCS = Path(__file__).parents[1] / "docs"
REGION = re.compile(r"^(<!-- keys: (\S+) -->\n).*?^(<!-- end -->)", re.DOTALL | re.MULTILINE)
_CODE = re.compile(r"(?<![`\w.])[a-z]{2,}(?:[._](?:[a-z]+|NAME))+\b")
_MOST_CHOICES = 6  # a longer list needs a table of its own


def _shared(kinds):
    """The table that they all extend."""
    first, *others = kinds.tables.values()
    return next(base for base in first.__mro__ if all(issubclass(other, base) for other in others))


def _places(table=Machine, path=".", inherited=None):
    """Each table of the study by its path, with the keys that it adds to what it inherits."""
    own = {name: key for name, key in keys(table).items() if not (inherited and keys(inherited).get(name) == key)}
    yield path, table, own
    for name, key in own.items():
        inner = f"{path}.{name}".lstrip(".")
        if key.table:
            yield from _places(key.table, inner)
        elif key.kinds:
            yield from _places(_shared(key.kinds), inner)
            for kind, of_kind in key.kinds.tables.items():
                yield from _places(of_kind, f"{inner}.{kind}", _shared(key.kinds))


def _is_setting(key):
    """A `kind` that only says which table this is has a column or a heading instead."""
    return key.name != "kind" or bool(key.help)


PLACES = {path: (table, [key for key in own.values() if _is_setting(key)]) for path, table, own in _places()}


def _check_of(key):
    return key.table if key.table and issubclass(key.table, CheckSettings) else None


def meaning(key):
    return key.help or summary(_check_of(key))


def _word(value):
    return f"`{value}`" if isinstance(value, str) else str(value).lower()


def _default(table, key):
    if check := _check_of(key):
        return "always" if check.always else "on" if check.default else "off"
    value = ESTIMATES.get(key.name, key.default) if table is Prices else key.default
    if value is None or value in ("", (), {}):
        return ""
    numbers = value if isinstance(value, tuple) else [value]
    if all(type(number) in (int, float) for number in numbers):
        dimension = key.measure.dimension if key.measure and table is not Prices else units.NUMBER
        return ", ".join(units.show(number, dimension) if number else "0" for number in numbers)
    return _word(value)


def _said(table, key):
    """What follows a key's name: its default and the other choices, and its meaning."""
    default, text = _default(table, key), meaning(key)
    for source in (FORCE_HELP, TORQUE_HELP):
        text = text.replace(source, "A value or [a path](#loads-from-the-design).")
    text = _CODE.sub(r"`\g<0>`", text)
    others = [_word(choice) for choice in key.choices if choice != key.default and not isinstance(choice, bool)]
    if listed := ", ".join(others) if len(others) <= _MOST_CHOICES else "":
        default, text = (f"{default}; or {listed}", text) if default else ("", f"{text} One of {listed}.")
    return f" ({default})" if default else "", text


def _name(table, key):
    """The reader names a segment before the model asks for that."""
    return f"**`{key.name}`**" if key.required and (table, key.name) != (Segment, "name") else f"`{key.name}`"


def _rows(path):
    """Neighbours that mean the same share a row."""
    table, own = PLACES[path]
    for (default, text), alike in groupby(own, lambda key: _said(table, key)):
        yield ", ".join(_name(table, key) for key in alike) + default, text


def paths(asked):
    """The places that a region shows."""
    if not asked.endswith(".*"):
        return [asked]
    parent = asked.removesuffix(".*")
    named = {key.name for key in PLACES[parent][1] if not _check_of(key)}
    inner = (path.rpartition(".") for path in PLACES)
    return [f"{parent}.{name}" for above, _, name in inner if above == parent and name not in named]


def table_of(asked):
    heads, rows = ["Key", "Meaning"], []
    if asked.endswith(".*"):
        heads.insert(0, "Check" if asked == "checks.*" else "Kind")
        owners = defaultdict(list)
        for path in paths(asked):
            for row in _rows(path):
                owners[row].append(f"`{path.rpartition('.')[2]}`")
        grouped = defaultdict(list)
        for row, kinds in owners.items():
            grouped[", ".join(kinds)].append(row)
        for kinds, own in grouped.items():
            rows += [("" if index else kinds, *row) for index, row in enumerate(own)]
    else:
        rows += _rows(asked)
    head, *body = (f"| {' | '.join(cells)} |\n".replace("|  ", "| ") for cells in [heads, *rows])
    return "".join([head, "|---" * len(heads) + "|\n", *body])


def renewed(text):
    return REGION.sub(lambda region: f"{region[1]}\n{table_of(region[2])}\n{region[3]}", text)


if __name__ == "__main__":
    for page in sorted(DOCS.glob("*.md")):
        if (new := renewed(old := page.read_text(encoding="utf-8"))) != old:
            page.write_text(new, encoding="utf-8", newline="\n")
            print(f"Renewed {page.name}")
