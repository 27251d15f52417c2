"""Strength and stiffness of carbon and low-alloy steel at a temperature in °C, over those at 20 °C.

Each ratio is linear between its tabulated points, from 20 to 400 °C, and 1 below them. Above 400 °C creep governs and
there are no data, so each falls in a straight line to 0 at 600 °C, which is faster than a real steel does.
"""

import numpy as np

from explorer.mechanics.arrays import Num
from explorer.mechanics.ranges import Flag, within

VALID_RANGE = (-40.0, 400.0)
"""°C. Colder steel is no weaker, but may be brittle."""

_CELSIUS = (20.0, 100.0, 200.0, 300.0, 400.0, 600.0)


def tensile_ratio(temperature: Num) -> Num:
    """Sut(T)/Sut(20 °C), from Shigley's table. The slight gain at 100 and 200 °C is not credited."""
    return np.minimum(np.interp(temperature, _CELSIUS, (1.0, 1.02, 1.02, 0.975, 0.90, 0.0)), 1.0)


def yield_ratio(temperature: Num) -> Num:
    """Sy(T)/Sy(20 °C), taken on the safe side as the proportional limit of EN 1993-1-2."""
    return np.interp(temperature, _CELSIUS, (1.0, 1.0, 0.807, 0.613, 0.42, 0.0))


def modulus_ratio(temperature: Num) -> Num:
    """E(T)/E(20 °C), from a mill sheet for C35."""
    return np.interp(temperature, _CELSIUS, (1.0, 0.976, 0.929, 0.881, 0.833, 0.0))


def in_range(temperature: Num) -> Flag:
    """Whether the ratios hold at this temperature, °C."""
    return within(temperature, *VALID_RANGE)
