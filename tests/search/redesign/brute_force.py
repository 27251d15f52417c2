"""The cheapest fix by trying every design, through the public `evaluate`, and every part of each that passes."""

from itertools import combinations

import numpy as np
import pandas as pd

import explorer


def cheapest_fix(space):
    """The cost; None if there is no fix. The space gives only the options and the rules of what can be built."""
    levers, shape = space.levers, tuple(space.counts)
    rows = np.indices(shape, np.int16).reshape(len(shape), -1).T
    rows = rows[space.buildable(rows)]
    designs = {lever.path: np.array(lever.options)[codes] for lever, codes in zip(levers, rows.T, strict=True)}
    scores = explorer.evaluate(space.study, pd.DataFrame(designs))
    passes, cost = np.zeros(shape, bool), np.zeros(shape)
    passes[tuple(rows.T)], cost[tuple(rows.T)] = scores["ok"], scores["cost"]
    fixes = np.argwhere(passes)
    for count in range(1, len(levers) + 1):
        for undone in map(list, combinations(range(len(levers)), count)):
            parts = fixes.copy()
            parts[:, undone] = space.built[undone]
            fixes = fixes[~(passes[tuple(parts.T)] & (parts != fixes).any(axis=1))]
    return cost[tuple(fixes.T)].min() if len(fixes) else None
