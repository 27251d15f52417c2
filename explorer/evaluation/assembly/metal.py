"""A material's properties for the size of its bar and its temperature."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.catalogue import Catalogue, Material
from explorer.catalogue.tables import row_of
from explorer.evaluation.common.choice import Choice, choice
from explorer.mechanics import din743, temperature
from explorer.mechanics.arrays import Num, some
from explorer.study.model.material import ShaftMaterial

# Stated properties below these are not those of a steel.
_LEAST_STEEL_MODULUS = 140e3
_LEAST_STEEL_DENSITY = 6.5e-6
_REFERENCE_SIZE = 16.0
_SAME_GRADE = 0.95


def strengths(grade: Material, diameter: Num) -> tuple[Num, Num]:
    """Tensile and yield strength: the catalogue's row for this size, and past the last row, that row scaled by K1."""
    sizes = np.array([(row.up_to, row.tensile, row.yield_strength) for row in grade.sizes]).T
    row = row_of(sizes[0, :-1], diameter - 1e-9) if len(grade.sizes) > 1 else 0
    return _scaled(grade, sizes[1][row], sizes[2][row], sizes[0, -1], diameter)


def din_strengths(grade: Material, diameter: Num) -> tuple[Num, Num]:
    """As DIN 743 takes them: the smallest row, scaled by K1. K1 knows nothing of drawn bar or other metals."""
    if grade.k1_class is None or "drawn" in grade.condition:
        return strengths(grade, diameter)
    first = grade.sizes[0]
    return _scaled(grade, first.tensile, first.yield_strength, _REFERENCE_SIZE, diameter)


def _scaled(grade: Material, tensile: Num, yield_strength: Num, size: float, diameter: Num) -> tuple[Num, Num]:
    if grade.k1_class is None or not some(diameter > size):
        return tensile, yield_strength
    beyond = np.maximum(diameter, size)
    for_tensile, for_yield = (din743.k1(law, beyond) / din743.k1(law, size) for law in din743.SIZE_LAWS[grade.k1_class])
    return tensile * for_tensile, yield_strength * for_yield


@dataclass(frozen=True, eq=False)
class Grade:
    """Stated properties, over those of a catalogue material if there is one."""

    stated: ShaftMaterial
    base: Material | None

    def get(self, name: str, otherwise: float = np.nan) -> Num:
        stated: Num | None = getattr(self.stated, name, None)
        return getattr(self.base, name, otherwise) if stated is None else stated

    def strengths(self, diameter: Num, din: bool = False) -> tuple[Num, Num]:
        listed = (din_strengths if din else strengths)(self.base, diameter) if self.base else (np.nan, np.nan)
        tensile = listed[0] if self.stated.tensile is None else self.stated.tensile
        # A bar that is well below its grade in tensile strength cannot be trusted to have the grade's yield.
        softer = np.minimum(tensile / (_SAME_GRADE * listed[0]), 1)
        yield_strength = listed[1] * softer if self.stated.yield_strength is None else self.stated.yield_strength
        return tensile, np.minimum(yield_strength, tensile)

    @property
    def unconfirmed(self) -> list[str]:
        """The keys of the figures in use for which the catalogue saw no source."""
        listed = self.base.unconfirmed if self.base else ()
        return [key for key in listed if getattr(self.stated, key.replace("yield", "yield_strength")) is None]

    @property
    def is_steel(self) -> Num:
        if self.base:
            return self.base.family != "aluminium"
        return (self.get("modulus") >= _LEAST_STEEL_MODULUS) & (self.get("density") >= _LEAST_STEEL_DENSITY)


class Metal:
    """The shaft's material. It is turned from one bar, whose `diameter` as bought sets its strength throughout."""

    def __init__(self, material: ShaftMaterial, catalogue: Catalogue, diameter: Num, celsius: Num) -> None:
        stated = choice(material)
        grades = (Grade(option, catalogue.material(option.base) if option.base else None) for option in stated.options)
        self.grade = Choice(tuple(grades), stated.codes)
        self.diameter, self.celsius = diameter, celsius
        self.density = self.grade.number(lambda grade: grade.get("density"))
        self.poisson = self.grade.number(lambda grade: grade.get("poisson", 0.3))
        self.modulus = self.grade.number(lambda grade: grade.get("modulus")) * temperature.modulus_ratio(celsius)
        self.is_steel = self.grade.number(lambda grade: grade.is_steel)

    @cached_property
    def cold(self) -> list[Num]:
        """Tensile and yield strength at 20 °C."""
        return self.grade.numbers(lambda grade: grade.strengths(self.diameter))

    @cached_property
    def tensile(self) -> Num:
        return self.cold[0] * temperature.tensile_ratio(self.celsius)

    @cached_property
    def yield_strength(self) -> Num:
        return self.cold[1] * temperature.yield_ratio(self.celsius)

    @cached_property
    def din_cold(self) -> list[Num]:
        """σB(d) and σS(d) of DIN 743, at 20 °C."""
        return self.grade.numbers(lambda grade: grade.strengths(self.diameter, din=True))

    @cached_property
    def din(self) -> tuple[Num, Num]:
        """The same at the shaft's temperature."""
        tensile, yield_strength = self.din_cold
        return tensile * temperature.tensile_ratio(self.celsius), yield_strength * temperature.yield_ratio(self.celsius)

    @property
    def shear_modulus(self) -> Num:
        return self.modulus / (2 * (1 + self.poisson))
