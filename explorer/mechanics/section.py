"""Properties of a round section of diameter d and bore b, and of a bar that is d across its flats, in mm."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.mechanics.arrays import Array, Num, is_zero, magnitude, some


def combined(normal: Num, shear: Num, weight: float = 3.0) -> Num:
    """√(σ² + weight·τ²), which is von Mises' stress for 3. A plain zero spares the root."""
    if is_zero(shear) or is_zero(normal):
        return magnitude(normal) if is_zero(shear) else math.sqrt(weight) * magnitude(shear)
    return np.sqrt(normal * normal + weight * (shear * shear))


class RoundSection:
    def __init__(self, diameter: Num, bore: Num, hole: Num | None = None) -> None:
        """`hole` is the radius of a cross hole, whose net section is that of DIN 743-2."""
        self.hole = hole
        self.diameter, self.bore = np.asarray(diameter), np.asarray(bore)
        self._outer, self._inner = self.diameter * self.diameter, self.bore * self.bore

    @cached_property
    def area(self) -> Array:
        """A = π(d² − b²)/4, less 2·r·(d − b) at a cross hole."""
        return np.asarray(
            self._whole if self.hole is None else self._whole - 2 * self.hole * (self.diameter - self.bore)
        )

    @cached_property
    def _whole(self) -> Array:
        return np.asarray(np.pi / 4 * (self._outer - self._inner))

    @cached_property
    def _hole_modulus(self) -> Num:
        return 0.0 if self.hole is None else self.hole * (self._outer - self._inner * self.bore / self.diameter) / 3

    @cached_property
    def second_moment(self) -> Array:
        """I = π(d⁴ − b⁴)/64. The polar moment is twice this."""
        return np.asarray(self._whole * (self._outer + self._inner) / 16)

    @cached_property
    def modulus(self) -> Array:
        """Z = 2I/d, less r·(d³ − b³)/(3d) at a cross hole."""
        whole = 2 * self.second_moment / self.diameter
        return np.asarray(whole if self.hole is None else np.maximum(whole - self._hole_modulus, 0))

    @cached_property
    def polar_modulus(self) -> Array:
        """Twice the whole section's Z, less the same."""
        return np.asarray(2 * self.modulus if self.hole is None else 2 * self.modulus + self._hole_modulus)

    @property
    def torsion_constant(self) -> Array:
        return 2 * self.second_moment

    @cached_property
    def shear_area(self) -> Array:
        """I·t/Q, so that the transverse shear stress at the neutral axis is V over this: 3A/4 when solid."""
        if not some(self._inner):
            return np.asarray(0.75 * self.area)
        both = self._outer + self._inner
        return np.asarray(0.75 * self.area * both / (both + self.diameter * self.bore))

    def shear_coefficient(self, poisson: Num) -> Array:
        """κ = 6(1+ν)(1+m²)² / ((7+6ν)(1+m²)² + (20+12ν)m²), m = b/d. Cowper, J. Appl. Mech. 33 (1966)."""
        ratio = self._inner / self._outer if some(self._inner) else 0.0
        return np.asarray(6 * (1 + poisson) / (7 + 6 * poisson + (20 + 12 * poisson) * ratio / (1 + ratio) ** 2))


class Form(NamedTuple):
    """Each property over a power of d. A bar's bending is about its weakest axis, and its torsion Saint-Venant's."""

    corners: Num
    area: Num
    second_moment: Num
    modulus: Num
    polar_modulus: Num
    torsion_constant: Num


FORMS = {
    "round": Form(1.0, np.pi / 4, np.pi / 64, np.pi / 32, np.pi / 16, np.pi / 32),
    "hexagon": Form(2 / 3**0.5, 3**0.5 / 2, 5 * 3**0.5 / 144, 5 / 48, 0.188, 0.115),
    "square": Form(2**0.5, 1.0, 1 / 12, 2**0.5 / 12, 0.208, 0.1406),
}


class BarSection(RoundSection):
    """Sections of which some have flats. Those are solid."""

    def __init__(self, diameter: Num, bore: Num, form: Form) -> None:
        super().__init__(diameter, bore)
        self.form, self._round = form, RoundSection(diameter, bore)

    def _scaled(self, name: str) -> Array:
        return np.asarray(getattr(self._round, name) * (getattr(self.form, name) / getattr(FORMS["round"], name)))

    @cached_property
    def area(self) -> Array:
        return self._scaled("area")

    @cached_property
    def second_moment(self) -> Array:
        return self._scaled("second_moment")

    @cached_property
    def modulus(self) -> Array:
        return self._scaled("modulus")

    @cached_property
    def polar_modulus(self) -> Array:
        return self._scaled("polar_modulus")

    @property
    def torsion_constant(self) -> Array:
        return self._scaled("torsion_constant")

    @cached_property
    def shear_area(self) -> Array:
        """That of a rectangle, 2A/3, for a bar with flats."""
        return np.where(self.form.corners > 1, self.area / 1.5, self._round.shear_area)
