"""Changes by path to a study as written. They apply alike to plain data and to tomlkit's comment-keeping document."""

import tomllib
from collections.abc import Callable
from typing import Any

from explorer.study.bearing import OWN_DATA, PLAIN_LIMITS
from explorer.study.errors import refusal, suggestion
from explorer.study.shaft import entry_name

_OF_THE_OLD_BEARING = (*OWN_DATA, *PLAIN_LIMITS, "mass", "price")
_DISPLACED = {
    ("bearings", "series"): ("designation", *_OF_THE_OLD_BEARING),
    ("bearings", "designation"): ("series", *_OF_THE_OLD_BEARING),
    ("bearings", "kind"): ("series", "designation"),
    **{(table, "at"): ("from", "to") for table in ("parts", "loads")},
    **{(table, end): ("at",) for table in ("parts", "loads") for end in ("from", "to")},
}
"""Keys that give way when another key of the same entry is set."""
_SHORT_FORMS = {"material": "base", "probes": "at"}
_VARY = "explore.vary."


def read_assignment(text: str) -> tuple[str, Any]:
    """`PATH=VALUE`, where the value is TOML or else plain text."""
    path, equals, value = (part.strip() for part in text.partition("="))
    if not (path and equals and value):
        raise refusal(f"--set {text}", 'write PATH=VALUE, such as --set "drive.power=7.5 kW".')
    try:
        parsed = tomllib.loads(f"value = {value}")["value"]
    except (ValueError, RecursionError):
        return path, value
    # Text keeps what a number would lose, such as the last zero of the steel 1.0050.
    exact = isinstance(parsed, str | bool | list | dict) or (isinstance(parsed, int | float) and str(parsed) == value)
    return path, parsed if exact else value


def _keys(path: str) -> list[str]:
    return ["explore", "vary", path.removeprefix(_VARY).strip('"')] if path.startswith(_VARY) else path.split(".")


def _index(rows: list[Any], key: str, path: str) -> int:
    names = [entry_name(row, index) for index, row in enumerate(rows)]
    if key not in names:
        raise refusal(path, f"there is no '{key}' here. {suggestion(key, names)}")
    return names.index(key)


def written_at(document: Any, path: str) -> Any:
    """The value as written, or None."""
    node = document
    for key in _keys(path):
        if isinstance(node, list):
            node = {entry_name(row, index): row for index, row in enumerate(node)}
        node = node.get(key) if isinstance(node, dict) else None
    return node


def put(document: Any, path: str, value: Any, item: Callable[[Any], Any] = lambda value: value) -> None:
    """Set a value, or with None remove it. `item` turns plain data into the document's own kind."""
    *parents, last = keys = _keys(path)
    node = document
    for depth, key in enumerate(parents):
        index = _index(node, key, path) if isinstance(node, list) else key
        child = node[index] if isinstance(node, list) else node.get(key)
        if not isinstance(child, dict | list):
            if value is None:
                return
            node[index] = item(_long_form(child, keys[: depth + 1], path))
        node = node[index]
    if isinstance(node, list):
        index = _index(node, last, path)
        if value is None:
            del node[index]
        else:
            node[index] = item({"name": last, **value} if isinstance(value, dict) else value)
    elif value is None:
        node.pop(last, None)
    else:
        node[last] = item(value)
        for key in _DISPLACED.get((keys[0], last), ()) if len(keys) == 3 else ():
            node.pop(key, None)


def _long_form(short: Any, keys: list[str], path: str) -> dict[str, Any]:
    """The table that a missing or short value stands for."""
    if short is None or isinstance(short, bool):
        return {}
    if len(keys) == 2 and (key := _SHORT_FORMS.get(keys[0]) or _SHORT_FORMS.get(keys[1])):
        return {key: short}
    raise refusal(path, f"{'.'.join(keys)} is a single value. End the path there.")


def edited_text(text: str, edits: tuple[tuple[str, Any], ...]) -> str:
    """The file with the edits made, and its comments, order and other values as they were."""
    import tomlkit

    def item(value: Any) -> Any:
        if isinstance(value, dict):
            table = tomlkit.inline_table()
            table.update({key: item(inner) for key, inner in value.items()})
            return table
        if isinstance(value, list):
            rows = tomlkit.array()
            rows.extend(item(inner) for inner in value)
            return rows.multiline(any(isinstance(inner, dict) for inner in value))
        return value

    document = tomlkit.parse(text)
    for path, value in edits:
        section = _keys(path)[0]
        if section not in document and section != path and value is not None:
            document[section] = tomlkit.table()
        put(document, path, value, item)
    return tomlkit.dumps(document)
