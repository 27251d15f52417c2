"""What holds for every rolling bearing of a kind. The figures are estimates: see data/README.md."""

from dataclasses import dataclass
from math import pi
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Num: TypeAlias = NDArray[Any] | float

_STEEL_DENSITY = 7850e-9
# The fits were made on small bearings, and alone would price large ones below their steel.
_LEAST_USD_PER_KG = 20.0


@dataclass(frozen=True)
class BearingKind:
    name: str
    fill: float
    """The bearing's mass over that of a solid steel ring of its size."""
    max_speed_factor: float
    """The most that speed times mean diameter may be in an open bearing, rpm·mm."""
    max_slope: float
    """rad"""
    price_of_one_kg: float
    price_exponent: float
    roller: bool = False
    opposed: bool = False
    """Whether a radial load induces an axial one, so that the bearing works against a second."""
    takes_thrust: bool = True

    def mass(self, bore: Num, outer: Num, width: Num) -> Num:
        """The estimated mass in kg, from sizes in mm."""
        return self.fill * _STEEL_DENSITY * pi / 4 * (outer**2 - bore**2) * width

    def price(self, mass: Num) -> Num:
        """The estimated price in USD, from the mass in kg."""
        return np.maximum(self.price_of_one_kg * mass**self.price_exponent, _LEAST_USD_PER_KG * mass)


BEARING_KINDS: dict[str, BearingKind] = {
    kind.name: kind
    for kind in (
        BearingKind("deep-groove-ball", 0.69, 640e3, 2.9e-3, 16, 0.63),
        BearingKind("insert-ball", 0.45, 175e3, 2.9e-3, 35, 0.82),
        # These two have no price fit of their own, and borrow the insert bearing's.
        BearingKind("angular-contact-ball", 0.70, 570e3, 0.6e-3, 35, 0.82, opposed=True),
        BearingKind("self-aligning-ball", 0.78, 610e3, 43e-3, 35, 0.82),
        BearingKind("cylindrical-roller", 0.74, 450e3, 1.16e-3, 45, 1.05, roller=True, takes_thrust=False),
        BearingKind("tapered-roller", 0.72, 350e3, 1.16e-3, 18, 0.62, roller=True, opposed=True),
        BearingKind("spherical-roller", 0.81, 265e3, 26e-3, 76, 0.81, roller=True),
    )
}
