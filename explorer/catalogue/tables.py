"""The CSV tables that ship in the package."""

import csv
import math
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_DATA = Path(__file__).parent / "data"
_MANY_VALUES, _FEW_ROWS = 1500, 100


def read_table(name: str) -> list[dict[str, str]]:
    with (_DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def table_names() -> list[str]:
    return sorted(file.stem for file in _DATA.glob("*.csv"))


def number(cell: str) -> float:
    """A cell's number, or nan where it is empty."""
    return float(cell) if cell else math.nan


def row_of(limits: NDArray[Any], values: ArrayLike) -> NDArray[np.intp]:
    """`limits.searchsorted(values)`. For many values that span few rows, counting is several times quicker."""
    values = np.asarray(values)
    if values.size >= _MANY_VALUES:
        first, last = limits.searchsorted([np.fmin.reduce(values, axis=None), values.max()])
        if last - first <= _FEW_ROWS:
            within = values <= limits[first:last].reshape(-1, *[1] * values.ndim)
            return np.asarray(last - within.view(np.uint8).sum(axis=0, dtype=np.uint8).astype(np.intp))
    return np.asarray(limits.searchsorted(values))
