"""Forces and moments on the shaft."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from explorer.mechanics.arrays import Num

_COMPONENTS = ("fx", "fy", "fz", "mx", "my", "mz")


@dataclass(frozen=True)
class Action:
    """Totals, at the place or over the extent of the part or load that is named."""

    owner: str
    fx: Num = 0.0
    fy: Num = 0.0
    fz: Num = 0.0
    mx: Num = 0.0
    my: Num = 0.0
    mz: Num = 0.0
    cause: Literal["weight", "pull", "drive", "load", "unbalance"] = "load"
    """A `drive` action grows and swings with the drive's torque; a belt's `pull` does not."""
    reverses: bool = False
    """Of a swing: the load acts either way, and may stay one way for long."""
    phased: bool = False
    """Of a force that turns with the shaft: y and z turn with it, and its angle is known."""

    def times(self, factor: Num) -> "Action":
        return replace(self, **{name: getattr(self, name) * factor for name in _COMPONENTS})


def along(direction: Num, size: Num) -> tuple[Num, Num]:
    """The y and z parts of a vector at an angle from +y toward +z; exactly 0 across an axis."""
    return np.round(np.cos(direction), 15) * size, np.round(np.sin(direction), 15) * size
