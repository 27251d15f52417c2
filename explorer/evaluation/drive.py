"""Speed, power and torque from the motor, through the stages, to the shaft."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.catalogue import Catalogue
from explorer.evaluation.belt import BeltDrive
from explorer.evaluation.sheet import Sheet
from explorer.mechanics.arrays import Num
from explorer.study.drive import Drive, Reducer, Stage, VBelt, WheelStage
from explorer.units import MOMENT, POWER, SPEED


@dataclass(frozen=True)
class Flow:
    """What passes one point of the drive. The power includes the service factor; NaN stands for not given."""

    speed: Num
    power: Num

    @cached_property
    def torque(self) -> Num:
        return self.power * (6e7 / (2 * np.pi)) / self.speed


def ratio_of(stage: Stage) -> Num:
    if isinstance(stage, Reducer):
        return stage.ratio
    assert isinstance(stage, WheelStage)
    return stage.driven / stage.driver


class DriveTrain:
    def __init__(self, drive: Drive, catalogue: Catalogue) -> None:
        self.drive = drive
        speed, power = (np.nan if value is None else value for value in (drive.speed, drive.power))
        self.motor = flow = Flow(speed, power * drive.service_factor)
        self.after: dict[str, Flow] = {}
        self.belts: dict[str, BeltDrive] = {}
        for stage in drive.stages:
            if isinstance(stage, VBelt):
                self.belts[stage.name] = BeltDrive(stage, flow.speed, flow.power, catalogue)
            self.after[stage.name] = flow = Flow(flow.speed / ratio_of(stage), flow.power * stage.efficiency)
        self.shaft = flow

    @property
    def speed(self) -> Num:
        return self.shaft.speed

    @property
    def torque(self) -> Num:
        return self.shaft.torque if self.drive.powered else 0.0

    @property
    def last(self) -> Stage | None:
        return self.drive.stages[-1] if self.drive.stages else None

    def explain(self, sheet: Sheet) -> None:
        drive = self.drive
        if drive.speed is None:
            return
        sheet.given("n_0", drive.speed, "motor speed" if drive.stages else "shaft speed", SPEED)
        if drive.power is not None:
            sheet.given("P", drive.power, "motor power", POWER)
            sheet.given("f_s", drive.service_factor, "service factor")
            sheet.step("P_0", "f_s*P", self.motor.power, "design power", POWER)
        for n, stage in enumerate(drive.stages, 1):
            flow = self.after[stage.name]
            sheet.given(f"i_{n}", ratio_of(stage), f"ratio of {stage.name}")
            sheet.step(f"n_{n}", f"n_{n - 1}/i_{n}", flow.speed, f"speed after {stage.name}", SPEED)
            if drive.powered:
                sheet.given(f"eta_{n}", stage.efficiency, f"efficiency of {stage.name}")
                sheet.step(f"P_{n}", f"eta_{n}*P_{n - 1}", flow.power, f"power after {stage.name}", POWER)
        if drive.powered:
            n = len(drive.stages)
            sheet.step("T", f"60e6*P_{n}/(2*pi*n_{n})", self.torque, "torque on the shaft", MOMENT, fixed=True)
