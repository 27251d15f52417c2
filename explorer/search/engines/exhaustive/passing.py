"""Which designs of a batch pass one check."""

import numpy as np

from explorer.evaluation.design import Design
from explorer.mechanics.arrays import Array, Num

POSSIBLE = "possible"
"""Stands among the checks for the rules that a study file must meet."""

_SLACK = 1e-9  # the last word on a design at its limit is left to the flat batch that scores it


def utilisations(design: Design, key: str) -> list[Num]:
    if key == POSSIBLE:
        return [np.where(design.possible, 0.0, np.nan)]
    checks = (check for check in design.checks if check.key == key)
    return [outcome.utilisation for check in checks for outcome in design.outcomes_of(type(check))]


def within_limit(used: Num) -> Array:
    return np.asarray(used <= 1 + _SLACK)


def may_pass(design: Design, key: str) -> Array:
    result = np.asarray(True)
    for used in sorted(utilisations(design, key), key=np.size):
        result = result & within_limit(used)
    return np.asarray(result)
