"""Working a formula out once for each set of values that a batch has. Standard sizes and materials repeat."""

from collections.abc import Callable, Sequence

import numpy as np

from explorer.mechanics.arrays import Array, Num

_WORTH_IT = 1500
_SLOT_BITS = 14
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def once_each(formula: Callable[..., Sequence[Num]], *values: Num) -> Sequence[Num]:
    """`formula(*values)`, which must work element by element. It pays where that takes some hundred steps."""
    arrays = [value for value in values if isinstance(value, np.ndarray) and value.size > 1]
    if not arrays or arrays[0].size < _WORTH_IT or any(array.shape != arrays[0].shape for array in arrays):
        return formula(*values)
    stand_ins, index = _distinct([np.ascontiguousarray(array, float).view(np.uint64).ravel() for array in arrays])
    index = index.reshape(arrays[0].shape)
    few = (np.take(value, stand_ins if np.size(value) > 1 else 0) for value in values)
    return [np.take(result, index) if np.ndim(result) else result for result in formula(*few)]


def _distinct(columns: Sequence[Array]) -> tuple[Array, Array]:
    """Rows that stand for all, and which of them stands for each row.

    A hash table, since sorting would cost more than it saves. A row that finds another in its slot stands for itself.
    """
    slots = columns[0] * _MIXER
    for column in columns[1:]:
        slots = (slots ^ (slots >> np.uint64(32)) ^ column) * _MIXER
    slots = (slots >> np.uint64(64 - _SLOT_BITS)).view(np.int64)
    rows, table = np.arange(len(slots)), np.empty(1 << _SLOT_BITS, np.intp)
    table[slots] = rows
    twins = table.take(slots)
    for column in columns:
        np.copyto(twins, rows, where=column.take(twins) != column)
    stand_ins = np.flatnonzero(twins == rows)
    rows[stand_ins] = np.arange(len(stand_ins))
    return stand_ins, rows.take(twins)
