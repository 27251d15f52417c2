"""The designs that a redesign has tried, each once, with their costs and how far they are from passing."""

import numpy as np

from explorer.evaluation.batch import CHUNK, design_of
from explorer.mechanics.arrays import Array
from explorer.search.redesign.space import Space
from explorer.search.sizing.judge import shortfall, table_of

UNBUILDABLE = -1


class Tried:
    def __init__(self, space: Space) -> None:
        self.space, before = space, space.before
        self.checks = [*before.verdicts, *before.not_run]
        # A bearing or key that does not exist can be mended. For the rest, the study lacks something.
        mendable = any(check.endswith(".fit") for check in before.failing)
        self.waived = [
            check
            for check in before.not_run
            if not (mendable and (check.startswith("bearings.") or check in ("cost", "mass")))
        ]
        self.rows = np.zeros((0, len(space.levers)), np.int16)
        self.cost, self.short = np.zeros(0), np.zeros(0)
        self._numbers: dict[bytes, int] = {}

    def __len__(self) -> int:
        return len(self.rows)

    def add(self, rows: Array) -> Array:
        """The number of each row. Those that are new are scored."""
        rows = np.ascontiguousarray(rows, np.int16)
        keys = [row.tobytes() for row in rows]
        unseen = {key: n for n, key in enumerate(keys) if key not in self._numbers}
        if unseen:
            new = rows[list(unseen.values())]
            buildable = self.space.buildable(new)
            numbers = np.where(buildable, len(self) + buildable.cumsum() - 1, UNBUILDABLE)
            self._numbers.update(zip(unseen, numbers.tolist(), strict=True))
            used, cost = self.scored(new[buildable])
            used[:, [self.checks.index(check) for check in self.waived]] = 0.0
            self.rows = np.concatenate([self.rows, new[buildable]])
            self.cost, self.short = np.concatenate([self.cost, cost]), np.concatenate([self.short, shortfall(used)])
        return np.array([self._numbers[key] for key in keys], int)

    @np.errstate(all="ignore")
    def scored(self, rows: Array) -> tuple[Array, Array]:
        """The utilisation of each of `checks`, and last the worst of all else that can fail; and the cost."""
        space, columns_of = self.space, {check: n for n, check in enumerate(self.checks)}
        used, cost = np.zeros((len(rows), len(self.checks) + 1)), np.zeros(len(rows))
        changed = rows != space.built
        _, sort = np.unique(changed[:, [lever.apart for lever in space.levers]], axis=0, return_inverse=True)
        for alike in (np.flatnonzero(sort == each) for each in np.unique(sort)):
            for chunk in np.array_split(alike, -(-len(alike) // CHUNK)):
                moved = np.flatnonzero(changed[chunk].any(axis=0))
                design = design_of(
                    space.study, {space.levers[n].path: space.levers[n].column(rows[chunk, n]) for n in moved}
                )
                outcomes = list(design.outcomes())
                table = table_of(design, outcomes, len(chunk))
                for check, column in zip([*(outcome.id for outcome in outcomes), ""], table.T, strict=True):
                    n = columns_of.get(check, -1)
                    used[chunk, n] = np.maximum(used[chunk, n], column)
                cost[chunk] = design.cost
        return used, np.nan_to_num(cost, nan=np.inf)
