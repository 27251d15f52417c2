"""The bar that a design must clear to join the front, for a whole block at once."""

from collections.abc import Mapping, Sequence

import numpy as np

from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array, Num
from explorer.search.front import Aims

_MOST_CELLS = 1 << 20
_FEW = 0.3
_ROUNDING = 1e-13  # one design's figures may differ by this much between batches of different shapes


def loss(name: str, values: Num) -> Array:
    """Less is better."""
    return np.negative(values) if OBJECTIVES[name].maximise else np.asarray(values)


class Bar:
    """For given values of the other objectives, the least loss in the last one among passing designs that are no worse.

    It is a table over the front's own values. Where that would be too large, the lines are thinned and each design of
    the front counts as if it lay on the next worse line, so the bar errs only by letting designs through.
    """

    def __init__(self, front: Mapping[str, Array], names: Sequence[str]) -> None:
        *self.others, self.last = names
        eased = {name: _eased(loss(name, front[name])) for name in names}
        for name, value in names.enough.items() if isinstance(names, Aims) else ():
            eased[name] = np.where(eased[name] <= loss(name, value), -np.inf, eased[name])
        most = int(_MOST_CELLS ** (1 / max(len(self.others), 1)))
        self.lines = [_thinned(np.unique(eased[name]), most) for name in self.others]
        self.table = np.full([1, *(len(lines) + 1 for lines in self.lines)], np.inf)
        cells = [lines.searchsorted(eased[name]) + 1 for name, lines in zip(self.others, self.lines, strict=True)]
        np.minimum.at(self.table, (np.zeros(len(eased[self.last]), np.intp), *cells), eased[self.last])
        for axis in range(1, self.table.ndim):
            np.minimum.accumulate(self.table, axis=axis, out=self.table)

    def height(self, objectives: Mapping[str, Num]) -> Array:
        """A design whose last loss is not below this is beaten, or tied, by one that passes."""
        cell: Array = np.zeros((), np.intp)
        for name, lines in zip(self.others, self.lines, strict=True):
            cell = cell * (len(lines) + 1) + lines.searchsorted(loss(name, objectives[name]), "right")
        return np.asarray(self.table.take(cell))

    def is_cleared_by(self, objectives: Mapping[str, Num], among: Num = True) -> Array:
        """Which of those designs clear it. Look-ups are dear, so where they are few the others get none."""
        names = (*self.others, self.last)
        among, *columns = np.broadcast_arrays(among, *(objectives[name] for name in names))
        if np.count_nonzero(among) > _FEW * among.size:
            return np.asarray(among & (loss(self.last, objectives[self.last]) < self.height(objectives)))
        cleared, where = among.copy(), np.nonzero(among)
        few = {name: column[where] for name, column in zip(names, columns, strict=True)}
        cleared[where] = loss(self.last, few[self.last]) < self.height(few)
        return cleared


def _eased(losses: Array) -> Array:
    return np.asarray(losses * (1 - np.sign(losses) * _ROUNDING))


def _thinned(lines: Array, most: int) -> Array:
    """The last one always stays."""
    return lines[::-1][:: max(1, -(-len(lines) // most))][::-1].copy()
