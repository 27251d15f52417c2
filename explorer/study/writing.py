"""Edits written back into a study's text."""

from typing import Any

import tomlkit

from explorer.study import syntax
from explorer.study.document import Edits, edited
from explorer.study.edits import put
from explorer.study.keys import match, split


def rewritten(text: str, edits: Edits) -> str:
    crlf = "\r\n" in text
    text = syntax.straightened(text).replace("\r\n", "\n")
    wanted = edited(syntax.parse(text), edits)
    document = tomlkit.parse(text)
    for path, value in edits:
        section, *inner = split(path)
        if inner and value is not None and match(section, document) not in document:
            document[section] = tomlkit.table()
        put(document, path, value, _item)
    result = tomlkit.dumps(document)
    return result.replace("\n", "\r\n") if crlf else result


def _item(value: Any) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: _item(inner) for key, inner in value.items()})
        return table
    if isinstance(value, list | tuple):
        rows = tomlkit.array()
        rows.extend(_item(inner) for inner in value)
        return rows.multiline(any(isinstance(inner, dict) for inner in value))
    return value
