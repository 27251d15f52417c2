"""Power in kW, torque in N·mm and speed in rpm."""

import numpy as np

from explorer.mechanics.arrays import Num

_TORQUE_PER_POWER = 6e7 / (2 * np.pi)


def torque_from(power: Num, speed: Num) -> Num:
    return power * _TORQUE_PER_POWER / speed


def power_of(torque: Num, speed: Num) -> Num:
    return torque * speed / _TORQUE_PER_POWER
