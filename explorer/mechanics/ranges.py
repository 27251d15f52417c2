"""Telling whether a formula is used where it holds."""

from typing import TypeAlias

import numpy as np

from explorer.mechanics.arrays import Array, Num

Flag: TypeAlias = Array | np.bool_ | bool
"""One truth for the whole batch, or one for each design."""


def within(value: Num, least: Num, most: Num) -> Flag:
    """least <= value <= most; false for NaN."""
    return np.logical_and(value >= least, value <= most)
