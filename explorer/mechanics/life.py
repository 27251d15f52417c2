"""Finite life: the S-N line with Miner's sum (Shigley, sections 6-7 and 6-15), and the spectra of DIN 743-4.

Stresses in MPa. `used` is the reciprocal of a factor of safety on the loads.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Array, Num, some
from explorer.mechanics.by_load import ByLoad
from explorer.mechanics.maxima import polynomial

FEWEST = 1e3
"""Cycles. Fewer need a strain method."""
KNEE = 1e6
ALUMINIUM_CYCLES = 5e8
DIN_SLOPES = ByLoad(5.0, 5.0, 8.0)
DIN_MINER_SUM = 0.3


def strength_fraction(tensile: Num) -> Num:
    """f, the strength of steel at 1000 cycles over Sut: 0.9 below 500 MPa, a fit up to 1400, and 0.77 above."""
    fit = polynomial((1.06, -4.1e-4, 1.5e-7), tensile)
    return np.where(tensile < 500, 0.9, np.where(tensile > 1400, 0.77, fit))


def aluminium_strength(tensile: Num) -> Num:
    """Of a polished specimen at 5e8 cycles: about 0.4·Sut, and 130 MPa at most. Not confirmed."""
    return np.minimum(0.4 * tensile, 130.0)


def reversed_stress(method: str, alternating: Num, mean: Num, tensile: Num, yield_strength: Num) -> Num:
    """The amplitude that harms as much with no mean, by a criterion of `shigley.damage`. Infinite if the mean fails."""
    share = np.divide(mean, tensile if method in ("goodman", "gerber") else yield_strength)
    left = np.maximum(1 - (share if method in ("goodman", "soderberg") else share * share), 0.0)
    return np.where(left == 0, np.inf, np.divide(alternating, np.sqrt(left) if method == "asme-elliptic" else left))


@dataclass(frozen=True)
class SNLine:
    """Straight on log axes, from `top` at 1000 cycles to `limit` at `knee`."""

    tensile: Num
    top: Num
    limit: Num
    knee: Num = KNEE
    levels_off: Num = True
    """False for aluminium and for steel that corrodes, whose line goes on down."""

    @cached_property
    def slope(self) -> Num:
        """k = −1/b."""
        return np.divide(np.log(self.knee / FEWEST), np.log(self.top / self.limit))

    def strength(self, cycles: Num) -> Num:
        """Sf(N). Fewer than 1000 cycles earn no more."""
        counted = np.clip(cycles, FEWEST, np.where(self.levels_off, self.knee, np.inf))
        return np.asarray(self.limit * np.power(self.knee / counted, 1 / self.slope))

    def damage(self, stress: Num) -> Num:
        """1/N. Below the knee the slope is Haibach's 2k − 1, as once a larger cycle has started a crack.

        Above `top`, the line runs to Sut at one cycle, which is only a bound.
        """
        slope = np.where(np.logical_and(stress < self.limit, self.levels_off), 2 * self.slope - 1, self.slope)
        found: Num = np.power(stress / self.limit, slope) / self.knee
        if some(high := stress > self.top):
            steep = np.power(stress / self.tensile, np.log(FEWEST) / np.log(self.tensile / self.top))
            found = np.where(high, np.clip(steep, 1 / FEWEST, 1.0), found)
        return found


def bisected(holds: Callable[[Num], Num], good: Num, bad: Num, halvings: int) -> Num:
    """The good end of a bracket that is halved on a log scale. The count is fixed, so a batch has no say in it."""
    for _ in range(halvings):
        middle = np.sqrt(good * bad)
        held = holds(middle)
        good, bad = np.where(held, middle, good), np.where(held, bad, middle)
    return good


class Spectrum:
    """DIN 743-4 for one kind of stress. The steps are amplitudes over their endurable amplitude, ADK."""

    def __init__(self, steps: Sequence[Num], rates: Sequence[Num], slope: Num) -> None:
        both = np.array(np.broadcast_arrays(*steps, *rates))
        sizes, counts = both[: len(steps)], both[len(steps) :]
        order = np.argsort(-sizes, axis=0, kind="stable")
        self._sizes, self._rates = (np.take_along_axis(rows, order, axis=0) for rows in (sizes, counts))
        self._slope, self.largest = slope, self._sizes[0]
        self._weights = np.nan_to_num(np.power(self._sizes / self.largest, slope), nan=1.0)

    def used(self, hours: Num, miner_sum: Num = DIN_MINER_SUM, fewest: float = FEWEST) -> Array:
        """s_eq/ANK, with s_eq = s_1/K, K = ((1/v^q − 1)·DM + 1)^(1/q) and ANK = ADK·(ND/N*)^(1/q).

        N* is the largest 1e6 cycles at most, and v^q the mean of (s_i/s_1)^q over them.
        """
        kept: Num = 0.0
        weighted: Num = 0.0
        for rate, weight in zip(self._rates, self._weights, strict=True):
            count = np.minimum(rate * hours, KNEE - kept)
            kept, weighted = kept + count, weighted + count * weight
        fullness = np.where(kept == 0, 1.0, np.divide(weighted, kept))
        share = np.maximum(kept, fewest) / KNEE / ((1 / fullness - 1) * miner_sum + 1)
        # However rare the largest step is, it may not pass the end of the line.
        return np.asarray(self.largest * np.power(np.maximum(share, fewest / KNEE), 1 / self._slope))
