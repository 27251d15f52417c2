"""One value for each way of loading a section."""

from typing import NamedTuple

from explorer.mechanics.arrays import Num


class ByLoad(NamedTuple):
    """A stress or a factor in tension, in bending and in torsion (zd, b and t in DIN 743)."""

    axial: Num
    bending: Num
    torsion: Num


ONES = ByLoad(1.0, 1.0, 1.0)
