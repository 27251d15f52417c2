"""A spur or helical gear: Ft = 2T/d, Fr = Ft·tan αn/cos β, Fa = Ft·tan β (Shigley, chapter 13)."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np

from explorer.evaluation.action import Action, along
from explorer.evaluation.parts.rotor import Rotor, needs_drive
from explorer.mechanics.arrays import Num
from explorer.study.fields import Direction, Length, Measure, Quantity
from explorer.study.kinds import Fault
from explorer.study.model import Machine
from explorer.units import ANGLE

if TYPE_CHECKING:
    from explorer.evaluation.design import Design

ToothAngle = Annotated[Quantity, Measure(ANGLE, least=0, most=math.radians(60))]


class Gear(Rotor):
    kind: str = "gear"
    pitch_diameter: Length
    toward: Direction
    pressure_angle: ToothAngle = math.radians(20)
    helix_angle: ToothAngle = 0.0
    thrust: Literal["+x", "-x"] | None = None

    def faults(self, machine: Machine, path: str) -> Iterator[Fault]:
        yield from needs_drive(machine, path)
        if self.thrust is None:
            message = 'a helical gear pushes along the shaft. Say which way: thrust = "+x" or "-x".'
            yield Fault(f"{path}.thrust", self.helix_angle > 0, message)

    def actions(self, design: "Design", name: str, torque: Num) -> Iterator[Action]:
        radius = self.pitch_diameter / 2
        tangential = torque / radius
        radial = np.abs(tangential) * np.tan(self.pressure_angle) / np.cos(self.helix_angle)
        # The thrust is stated for the usual sense of the torque, and turns round with it.
        sense = np.sign(design.torques[name]) * (-1.0 if self.thrust == "-x" else 1.0)
        thrust = tangential * sense * np.tan(self.helix_angle) if self.thrust else 0.0
        y, z = along(self.toward, 1.0)
        fy, fz = -radial * y - tangential * z, tangential * y - radial * z
        yield Action(name, thrust, fy, fz, my=thrust * radius * z, mz=-thrust * radius * y, cause="drive")
