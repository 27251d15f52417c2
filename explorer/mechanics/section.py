"""Properties of a round section of diameter d and bore b, in mm."""

from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Array, Num


class RoundSection:
    def __init__(self, diameter: Num, bore: Num) -> None:
        self.diameter, self.bore = np.asarray(diameter), np.asarray(bore)
        self._outer, self._inner = self.diameter * self.diameter, self.bore * self.bore

    @cached_property
    def area(self) -> Array:
        """A = π(d² − b²)/4."""
        return np.asarray(np.pi / 4 * (self._outer - self._inner))

    @cached_property
    def second_moment(self) -> Array:
        """I = π(d⁴ − b⁴)/64. The polar moment is twice this."""
        return np.asarray(self.area * (self._outer + self._inner) / 16)

    @cached_property
    def modulus(self) -> Array:
        """Z = 2I/d. The polar modulus is twice this."""
        return np.asarray(2 * self.second_moment / self.diameter)

    @cached_property
    def shear_area(self) -> Array:
        """I·t/Q, so that the transverse shear stress at the neutral axis is V over this: 3A/4 when solid."""
        both = self._outer + self._inner
        return np.asarray(0.75 * self.area * both / (both + self.diameter * self.bore))

    def shear_coefficient(self, poisson: Num) -> Array:
        """κ = 6(1+ν)(1+m²)² / ((7+6ν)(1+m²)² + (20+12ν)m²), m = b/d. Cowper, J. Appl. Mech. 33 (1966)."""
        ratio = self._inner / self._outer
        return np.asarray(6 * (1 + poisson) / (7 + 6 * poisson + (20 + 12 * poisson) * ratio / (1 + ratio) ** 2))
