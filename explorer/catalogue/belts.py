"""V-belt sections."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, cast

from explorer.catalogue.tables import number, read_table

BeltFamily: TypeAlias = Literal["classical", "narrow", "wedge"]


@dataclass(frozen=True)
class BeltSection:
    """Lengths are in mm. With x = d·n/1000, one belt carries x·(k1 − k2/d − k3·x² − k4·log10 x) kW."""

    name: str
    family: BeltFamily
    k1: float
    k2: float
    k3: float
    k4: float
    ratio_kw: float
    """The most that a speed ratio adds, kW per 1000 rpm."""
    length_slope: float
    unit_length: float
    """The length factor is 1 + length_slope·ln(L / unit_length)."""
    shortest: float
    longest: float
    min_pulley: float
    fit_max_pulley: float
    fit_min_rpm: float
    fit_max_rpm: float
    max_speed: float
    """m/s"""
    max_flexing: float
    """Bends a second."""
    mass_per_metre: float
    """kg/m"""
    groove_pitch: float
    edge: float
    outside_offset: float
    """A pulley's outside diameter less its datum diameter; nan where it is not known."""


def builtin_belts() -> tuple[BeltSection, ...]:
    return tuple(
        BeltSection(
            name=row.pop("name"),
            family=cast(BeltFamily, row.pop("family")),
            **{column: number(cell) for column, cell in row.items()},
        )
        for row in read_table("belts")
    )
