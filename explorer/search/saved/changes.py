"""How a study differs from the one that a run was begun with."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from explorer.catalogue.snapshot import snapshot
from explorer.search.axis import label
from explorer.study.errors import Problem, StudyError
from explorer.study.paths import slot
from explorer.study.shaft import entry_name
from explorer.study.study import Study

_ONLY_SHOWN = ("title", "units", "format")


def require_same(saved: Study, given: Study, folder: Path) -> list[str]:
    """Comments, the title and the spelling of a value may change. Returns what the user should still know."""
    if problems := list(_differences(saved, given)):
        mend = "the study has changed since this run began. Undo the changes, or start a new run in another folder."
        raise StudyError(Problem(str(folder), mend), *problems)
    if snapshot(saved.catalogue) != snapshot(given.catalogue):
        return ["The catalogue has changed since this run began. The run keeps its own rows, so check may differ."]
    return []


def _differences(saved: Study, given: Study) -> Iterator[Problem]:
    before, after = (dict(_leaves(study.document, "")) for study in (saved, given))
    for path in {**before, **after}:
        if path not in _ONLY_SHOWN and before.get(path) != after.get(path) and not _means_the_same(saved, given, path):
            was, now = (label(values[path]) if path in values else "not set" for values in (before, after))
            yield Problem(path, f"was {was}, and is now {now}.")
    tables = dict(saved.source.tables)
    for name, content in given.source.tables:
        if tables.get(name, content) != content:
            yield Problem("tables", f"the content of {name} has changed.")


def _leaves(node: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(node, list) and node and path in ("shaft.segments", "drive.stages"):
        node = {entry_name(row, index): row for index, row in enumerate(node)}
        yield path, list(node)
    if isinstance(node, dict) and (node or not path):
        for key, inner in node.items():
            yield from _leaves(inner, f"{path}.{key}" if path else key)
    else:
        yield path, node


def _means_the_same(saved: Study, given: Study, path: str) -> bool:
    with suppress(StudyError):
        before, after = (slot(study.machine, path).value for study in (saved, given))
        return isinstance(before, float | str | bool) and before == after
    return False
