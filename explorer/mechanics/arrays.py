"""Array types, and moves along the leading axis. The design axes always come last."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Num: TypeAlias = Array | float
"""One number for the whole batch, or an array that broadcasts against it."""

Axes: TypeAlias = tuple[int, ...]
"""Of a batch, counted from its last."""

_LONG_ROW = 64


def stack(rows: Sequence[Num], ndim: int) -> Array:
    """The rows along a new leading axis, before `ndim` design axes that are only as long as the rows need."""
    shapes = {getattr(row, "shape", ()) or (1,) * ndim for row in rows}
    shape = shapes.pop() if len(shapes) == 1 and len(*shapes) >= ndim else np.broadcast_shapes((1,) * ndim, *shapes)
    stacked = np.empty((len(rows), *shape))
    for index, row in enumerate(rows):
        stacked[index] = row
    return stacked


def with_axes(values: Num, ndim: int) -> Array:
    """With leading axes of length 1, up to so many in all."""
    array = np.asarray(values)
    return array.reshape((1,) * (ndim - array.ndim) + array.shape)


def running_sum(rows: Array) -> Array:
    """The cumulative sum along the leading axis, in their place."""
    if rows[0].size < _LONG_ROW:
        return rows.cumsum(axis=0, out=rows)
    # numpy's own walks each column, which is several times slower than adding whole rows.
    for before, row in pairwise(rows):
        row += before
    return rows


class Rows:
    """A choice of rows that may differ from design to design, to apply to many tables."""

    def __init__(self, index: Array) -> None:
        self.index = index
        self._flat: dict[tuple[int, ...], Array] = {}

    def of(self, table: Array) -> Array:
        """`table[index[p, design], design]` for every p and design."""
        if self.index.size == len(self.index):
            return table.take(self.index.ravel(), axis=0)
        shape = table.shape[1:]
        if shape not in self._flat:
            size = table[0].size
            self._flat[shape] = self.index if size == 1 else self.index * size + np.arange(size).reshape(shape)
        return table.take(self._flat[shape])


def is_zero(value: Num) -> bool:
    """Whether it is the plain zero that stands for a load which the study does not have."""
    return isinstance(value, float) and value == 0


def magnitude(value: Num) -> Num:
    """A plain zero stays one, for `summed` to skip."""
    return abs(value) if isinstance(value, float) else np.abs(value)


def summed(values: Iterable[Num]) -> Num:
    """A sum that skips plain zeros: most designs have no swing at all."""
    terms = [value for value in values if not is_zero(value)]
    return reduce(np.add, terms) if terms else 0.0


def least_along(values: Num, axes: Axes) -> Num:
    own = tuple(axis for axis in axes if -axis <= np.ndim(values))
    return np.fmin.reduce(values, axis=own, keepdims=True) if own else values


def times(factor: Num, values: Num) -> Num:
    """A product that skips a plain 1, as most factors are."""
    return values if isinstance(factor, float) and factor == 1 else factor * values


def settled(values: Any) -> Array:
    """One value where all the designs agree, so that what follows from it is not worked out for each.

    Otherwise it loses the axes along which they agree.
    """
    array: Array = np.asarray(values)
    if array.size < 2:
        return array
    if (first := array.item(0)) == array.item(-1) and _all_equal(array, first):
        return np.asarray(first)
    return narrowed(array, range(array.ndim - 1))


def _all_equal(array: Array, value: float) -> bool:
    if isinstance(value, bool):  # flags are counted as they stand
        return bool(np.count_nonzero(array) == value * array.size)
    return not np.count_nonzero(array != value)


def narrowed(array: Array, axes: Iterable[int]) -> Array:
    """With a length of 1 along those of these axes along which it does not change."""
    for axis in axes:
        if array.shape[axis] > 1 and not np.count_nonzero(array != (first := array.take([0], axis=axis))):
            array = first
    return array


def some(values: Any) -> bool:
    """`np.any`, in a fifth of the time. A batch asks this hundreds of times, mostly of single values."""
    if isinstance(values, np.ndarray) and values.size != 1:
        return bool(values.size and (values.item(0) or np.count_nonzero(values)))
    return bool(values)


def any_of(masks: Iterable[Any]) -> Array:
    return np.asarray(reduce(np.logical_or, masks, np.False_))
