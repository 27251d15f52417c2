"""Scored designs as Parquet and as CSV."""

import csv
import io
from typing import BinaryIO

import numpy as np

from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array
from explorer.search.scored import CODE, Scored
from explorer.search.space import Space

_USED = "utilisation."
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


def _results(scored: Scored) -> dict[str, Array]:
    return {"ok": scored.ok, **scored.objectives, **{_USED + id: used for id, used in scored.utilisations.items()}}


def write_parquet(space: Space, scored: Scored, file: BinaryIO) -> None:
    """The columns of `Run.designs`, then what brings each design back exactly: `possible`, and its codes."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    values = {}
    for axis, codes in zip(space.axes, scored.codes, strict=True):
        for path in axis.paths:
            cells = axis.cells(path)
            values[path] = cells[codes] if path in axis.numbers else pa.array(cells.tolist()).take(codes)
    codes_by_name = {f"code.{index}": codes for index, codes in enumerate(scored.codes)}
    table = pa.table({**values, **_results(scored), "possible": scored.possible, **codes_by_name})
    pq.write_table(table, file, compression="zstd", use_dictionary=[*values, *codes_by_name], write_statistics=False)


def read_parquet(space: Space, content: bytes) -> Scored:
    """Raises ValueError or KeyError if it is damaged."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    file = pq.ParquetFile(pa.BufferReader(content))
    names = [name for name in file.schema_arrow.names if name not in space.paths]
    columns = {name: file.read([name]).column(0).to_numpy() for name in names}
    codes = tuple(columns[f"code.{index}"].astype(CODE, copy=False) for index in range(len(space.axes)))
    if any(((along < 0) | (along >= size)).any() for along, size in zip(codes, space.sizes, strict=True)):
        raise ValueError("a design lies outside the space")
    blank = np.full(len(codes[0]), np.nan)
    objectives = {name: columns.get(name, blank) for name in OBJECTIVES}
    used = {name.removeprefix(_USED): values for name, values in columns.items() if name.startswith(_USED)}
    return Scored(codes, columns["ok"], columns["possible"], objectives, used)


def write_csv(space: Space, scored: Scored, file: BinaryIO) -> None:
    """With a byte order mark, by which Excel knows UTF-8."""
    pairs = zip(space.axes, scored.codes, strict=True)
    columns = {path: axis.cells(path)[codes] for axis, codes in pairs for path in axis.paths} | _results(scored)
    text = io.StringIO()
    rows = zip(*(map(_cell, values.tolist()) for values in columns.values()), strict=True)
    csv.writer(text).writerows([columns, *rows])
    file.write(text.getvalue().encode("utf-8-sig"))


def _cell(value: object) -> object:
    if isinstance(value, str) and value.startswith(_STARTS_A_FORMULA):
        return f"'{value}"
    return "" if value != value else value
