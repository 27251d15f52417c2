"""Standard sizes in mm, each list ascending."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from explorer.catalogue.tables import read_table, row_of


def _sizes(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split()))


DIAMETER_SERIES: dict[str, tuple[float, ...]] = {
    row["series"]: _sizes(row["diameters_mm"]) for row in read_table("diameters")
}

INCH = 25.4
UNCONFIRMED_SHAFTING = tuple(round(sixteenths * INCH / 16, 4) for sixteenths in (43, 51, 55, 71, 79, 87, 95))
"""Sizes of the inch series that no seller's list was seen to hold."""


def is_inch(size: ArrayLike) -> NDArray[np.bool_]:
    """Whether each is made to sixteenths of an inch, and not to whole millimetres."""
    size = np.asarray(size, dtype=float)
    sixteenths = size / (INCH / 16)
    return np.asarray((np.abs(sixteenths - np.round(sixteenths)) < 1e-3) & (np.abs(size - np.round(size)) > 1e-3))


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


class KeyStandard(NamedTuple):
    name: str
    edges: NDArray[np.float64]
    """The shafts, from the smallest, at which one section gives way to the next."""
    sections: KeySection
    lengths: NDArray[np.float64]
    depth_share: float
    """How much of a stated height lies in the shaft."""


def _iso_keys() -> KeyStandard:
    rows = read_table("keys")
    edges, *sections = (np.array([float(row[f"{n}_mm"]) for row in rows]) for n in ("shaft_up_to", *KeySection._fields))
    return KeyStandard(
        "ISO 773", np.append(6 - 2 * _TOLERANCE, edges), KeySection(*sections), np.array(KEY_LENGTHS), 0.6
    )


def _ansi_keys() -> KeyStandard:
    """They are cut from bar, so the lengths are a convention: eighths to 3 in, then quarters; 2 to 12 widths."""
    edges, width, height = INCH * np.array([list(map(float, row.values())) for row in read_table("inch_keys")]).T
    lengths = np.round(INCH / 8 * np.array([*range(2, 24), *range(24, 241, 2)]), 6)
    sections = KeySection(*np.round([width, height, height / 2, height / 2, 2 * width, 12 * width], 6))
    return KeyStandard("ANSI B17.1", np.append(5 / 16 * INCH, edges), sections, lengths, 0.5)


_TOLERANCE = 1e-9
_KEY_STANDARDS = {"iso": _iso_keys(), "ansi": _ansi_keys()}


def key_standard(name: str) -> KeyStandard:
    return _KEY_STANDARDS[name]


def key_section(diameter: ArrayLike, standard: str = "iso") -> KeySection:
    """The key of each shaft diameter, in arrays of its shape; nan beyond the standard's range."""
    keys = _KEY_STANDARDS[standard]
    row = row_of(keys.edges + _TOLERANCE, np.asarray(diameter, dtype=float))
    return KeySection(*(np.concatenate([[np.nan], column, [np.nan]])[row] for column in keys.sections))
