"""Standard sizes in mm, each list ascending."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from explorer.catalogue.tables import read_table


def _sizes(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split()))


DIAMETER_SERIES: dict[str, tuple[float, ...]] = {
    row["series"]: _sizes(row["diameters_mm"]) for row in read_table("diameters")
}

PULLEYS = _sizes(
    """50 56 63 71 75 80 85 90 95 100 106 112 118 125 132 140 150 160 170 180 200 212 224 236 250 265 280 300 315 335
    355 375 400 425 450 475 500 530 560 600 630 670 710 750 800 900 1000 1060 1120 1250 1400 1500 1600 1800 2000 2240
    2500"""
)
"""Datum diameters of V-belt pulleys."""

_R20 = _sizes("100 112 125 140 160 180 200 224 250 280 315 355 400 450 500 560 630 710 800 900")
BELT_LENGTHS = tuple(size * scale for scale in (1, 10, 100) for size in _R20 if 400 <= size * scale <= 18000)

KEY_LENGTHS = _sizes(
    "6 8 10 12 14 16 18 20 22 25 28 32 36 40 45 50 56 63 70 80 90 100 110 125 140 160 180 200 220 250 280 320 360 400 "
    "450 500"
)

THREADS: tuple[tuple[float, float], ...] = tuple(
    zip(
        _sizes("6 8    10  12   14 16 18  20  22  24 27 30  33  36 39 42  45  48"),
        _sizes("1 1.25 1.5 1.75 2  2  2.5 2.5 2.5 3  3  3.5 3.5 4  4  4.5 4.5 5"),
        strict=True,
    )
)
"""The diameter and pitch of each coarse metric thread."""


class KeySection(NamedTuple):
    """A parallel key, the depths of its two keyways, and the range of its lengths."""

    width: NDArray[np.float64]
    height: NDArray[np.float64]
    shaft_depth: NDArray[np.float64]
    hub_depth: NDArray[np.float64]
    shortest: NDArray[np.float64]
    longest: NDArray[np.float64]


_TOLERANCE = 1e-9
_SMALLEST_KEYED_SHAFT = 6.0
_KEYS = read_table("keys")
_KEY_EDGES = np.array(
    [_SMALLEST_KEYED_SHAFT - _TOLERANCE, *(float(row["shaft_up_to_mm"]) + _TOLERANCE for row in _KEYS)]
)
_KEY_COLUMNS = [np.array([np.nan, *(float(row[f"{name}_mm"]) for row in _KEYS), np.nan]) for name in KeySection._fields]


def key_section(diameter: ArrayLike) -> KeySection:
    """The ISO 773 key of each shaft diameter, in arrays of its shape; nan below 6 mm and above 500 mm."""
    row = np.searchsorted(_KEY_EDGES, np.asarray(diameter, dtype=float))
    return KeySection(*(column[row] for column in _KEY_COLUMNS))
