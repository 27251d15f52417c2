"""`[drive]`: the motor and the stages between it and the shaft."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import PlainValidator

from explorer.study.errors import suggestion
from explorer.study.fields import (
    BeltName,
    Count,
    Efficiency,
    Factor,
    FactorOrZero,
    Force,
    Length,
    Name,
    Power,
    Speed,
)
from explorer.study.kinds import Fault, Kinds, Ruled

if TYPE_CHECKING:
    from explorer.study.model import Machine


class Stage(Ruled):
    name: Name
    kind: str
    efficiency: Efficiency = 1.0


class Reducer(Stage):
    kind: str = "reducer"
    ratio: Factor


class WheelStage(Stage):
    driver: Length
    driven: Length
    centre_distance: Length | None = None


class Chain(WheelStage):
    kind: str = "chain"


class VBelt(WheelStage):
    kind: str = "v-belt"
    section: BeltName | None = None
    belts: Count | None = None
    length: Length | None = None
    lengths: Literal["r20", "inch"] = "r20"
    pull: Force | None = None
    friction: Factor | None = None
    rating_per_belt: Power | None = None
    min_pulley: Length | None = None


STAGES = Kinds[Stage]()
STAGES.add(VBelt, Chain, Reducer)


class Drive(Ruled):
    power: Power | None = None
    speed: Speed | None = None
    service_factor: Factor = 1.0
    input: str | None = None
    rotation: Literal["+x", "-x"] = "+x"
    alternating: FactorOrZero = 0.0
    reversing: bool = False
    stages: tuple[Annotated[Stage, PlainValidator(STAGES.read)], ...] = ()

    @property
    def powered(self) -> bool:
        """Whether the drive puts a torque on the shaft."""
        return self.power is not None

    def faults(self, machine: "Machine", path: str) -> Iterator[Fault]:
        if self.speed is None and (self.powered or self.stages):
            yield Fault("drive.speed", True, 'is missing. Add the motor\'s speed, such as speed = "1450 rpm".')
        if self.input is not None and self.input not in machine.parts:
            yield Fault(
                "drive.input", True, f"there is no part '{self.input}'. {suggestion(self.input, machine.parts)}"
            )
        if self.powered and self.input is None and machine.shaft.rotating:
            yield Fault("drive.input", True, "is missing. Name the part through which the torque enters the shaft.")
