"""The sizes of what holds a bearing or a hub on its seat, in mm. See data/README.md for the sources."""

from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from explorer.catalogue.tables import read_table, row_of

Num: TypeAlias = NDArray[Any] | float

SHOULDER_HEIGHTS = (
    *((0.3, 1.25), (0.6, 2.5), (1, 3), (1.5, 4.5), (2, 5)),
    *((2.5, 7), (3, 9), (4, 11), (5, 14), (6, 18)),
)
"""The largest fillet that a ring clears, and the least height of its shoulder (NSK, table 11.2)."""
UNDERCUT_RADII = ((0, 0.3), (1, 1.3), (1.5, 2), (2, 2.5), (2.5, 3), (3, 4), (6, 7))
"""That fillet, and the largest radius of an undercut in its place (NSK, from 1 to 3 mm)."""
UNDERCUTS = ((18, 0.6, 0.2, 2), (80, 0.8, 0.3, 2.5), (1e9, 1.2, 0.4, 4))
"""DIN 509 for usual loads: up to this diameter, the radius, the depth and the width."""
SLEEVE_WALLS = ((17, 3), (60, 5), (110, 10), (135, 15), (1e9, 20))
"""Up to this bar, by how much the bore of a bearing on an adapter sleeve is larger."""
GROOVE_DEPTHS = {
    **{"SPZ": 11, "A": 13.8, "SPA": 13.8, "B": 17.5, "SPB": 17.5, "C": 23.8, "SPC": 23.8},
    **{"D": 28, "E": 33, "3V": 8.6, "5V": 15, "8V": 25.1},
}
"""Of a V-pulley, below its outside."""

_SLACK = 1e-6


class RetainerSizes(NamedTuple):
    """A lock nut (KM), and the groove of a circlip (DIN 471) with the shaft that must stand beyond it."""

    nut_outer: Num
    nut_width: Num
    nut_pitch: Num
    groove_depth: Num
    groove_width: Num
    edge: Num
    ring_thickness: Num


class TaperBushes(NamedTuple):
    """Columns, from the smallest bush to the largest. The torque is in N·m."""

    size: NDArray[Any]
    torque: NDArray[Any]
    length: NDArray[Any]
    outer: NDArray[Any]
    least_bore: NDArray[Any]
    largest_bore: NDArray[Any]


@cache
def columns(table: str) -> dict[str, NDArray[np.float64]]:
    rows = read_table(table)
    return {name: np.array([float(row[name]) for row in rows]) for name in rows[0]}


def by_size(rows: tuple[tuple[float, ...], ...], size: Num) -> list[Num]:
    """The rest of the first row whose first cell is no less than `size`, or of the last row."""
    limits, *rest = np.array(rows).T
    index = row_of(limits[:-1], np.subtract(size, _SLACK))
    return [column[index] for column in rest]


def shoulder_height(fillet: Num) -> Num:
    return by_size(SHOULDER_HEIGHTS, fillet)[0]


def retainer_sizes(diameter: Num) -> RetainerSizes:
    """Those of the next listed shaft; beyond the last, in proportion."""
    table = columns("retainers")
    index = row_of(table["shaft"][:-1], np.subtract(diameter, _SLACK))
    scale = np.maximum(diameter / table["shaft"][-1], 1)
    sizes = (table[name].take(index) for name in RetainerSizes._fields)
    return RetainerSizes(*(sizes if np.all(scale == 1) else (size * scale for size in sizes)))


def taper_bushes() -> TaperBushes:
    return TaperBushes(**columns("taper_bushes"))
