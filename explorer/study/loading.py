"""Opening a study."""

from collections.abc import Mapping
from os import PathLike
from typing import Any

from explorer.study.errors import StudyError
from explorer.study.source import read_source
from explorer.study.study import Study, build


def load(study: str | PathLike[str], values: Mapping[str, Any] | None = None) -> Study:
    """Read a study file, or a bundled study by its name, and change `values` by path. Raises `StudyError`."""
    source = read_source(study, tuple((values or {}).items()))
    if not values:
        return build(source)
    try:
        as_built = build(source)
    except StudyError:
        # The changes may be what mends the file.
        return build(source, tuple(values.items()))
    return as_built.with_values(values)
