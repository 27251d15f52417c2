"""The machining plan: the operations that turn a bar into the shaft, and their minutes."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from explorer.mechanics import machining
from explorer.mechanics.arrays import Num

if TYPE_CHECKING:
    from explorer.evaluation.design import Design

# High-speed steel on machine steel of machinability 70 cuts at 27 and 30 m/min; on aluminium, 2.3 times as fast.
_ROUGH_SPEED, _FINISH_SPEED, _MACHINE_STEEL, _FASTEST = 27 / 60, 30 / 60, 70.0, 2.3
_CENTRE_DRILL = {"travel": 8.6, "feed": 0.24, "rpm": 500.0}
_KEYWAY_CUT, _KEYWAY_FEED, _KEYWAY_TEETH = 1.0, 0.03, 2.0
_DRILL_FEED = 0.15


@dataclass(frozen=True)
class Operation:
    name: str
    minutes: Num
    passes: Num = np.nan
    speed: Num = np.nan
    """Of the spindle, in the first pass."""


class MachiningPlan:
    def __init__(self, design: "Design") -> None:
        self.design, self.tools = design, (tools := design.machine.machining)
        largest = design.geometry.largest
        wanted = largest + tools.diameter_allowance
        self.bar_diameter = wanted if tools.bar_diameter is None else np.maximum(tools.bar_diameter, largest)
        self.bar_length = design.geometry.length + tools.length_allowance
        ease = design.metal.grade.number(
            lambda g: np.minimum(g.get("machinability", _MACHINE_STEEL) / _MACHINE_STEEL, _FASTEST)
        )
        self.rough_speed = _ROUGH_SPEED * ease if tools.rough_speed is None else tools.rough_speed
        self.finish_speed = _FINISH_SPEED * ease if tools.finish_speed is None else tools.finish_speed
        self.operations = [Operation("set-up", tools.setup / 60), *self._ends(), *self._turning(), *self._keyways()]
        self.minutes: Num = sum(operation.minutes for operation in self.operations)

    def _ends(self) -> Iterator[Operation]:
        tools = self.tools
        passes = 2 * machining.passes(tools.length_allowance / 2, tools.rough_depth)
        minutes = machining.facing_minutes(self.bar_diameter, tools.rough_feed, self.rough_speed, passes)
        yield Operation("face both ends", minutes, passes, machining.spindle_speed(self.rough_speed, self.bar_diameter))
        yield Operation(
            "centre drill both ends", 2 * machining.drilling_minutes(**_CENTRE_DRILL), 2, _CENTRE_DRILL["rpm"]
        )

    def _turning(self) -> Iterator[Operation]:
        tools, bar = self.tools, self.bar_diameter
        for segment, diameter in zip(self.design.machine.shaft.segments, self.design.geometry.diameters, strict=True):
            roughed = np.minimum(diameter + 2 * tools.finish_depth, bar)
            passes = machining.passes((bar - roughed) / 2, tools.rough_depth)
            cut = (passes, tools.rough_depth, tools.rough_feed, self.rough_speed)
            minutes = machining.turning_passes_minutes(segment.length, bar, *cut)
            yield Operation(
                f"rough turn {segment.name}", minutes, passes, machining.spindle_speed(self.rough_speed, bar)
            )
            minutes = machining.turning_minutes(segment.length, roughed, tools.finish_feed, self.finish_speed)
            yield Operation(
                f"finish turn {segment.name}", minutes, 1, machining.spindle_speed(self.finish_speed, roughed)
            )
            if np.any(segment.bore):
                speed = machining.spindle_speed(self.rough_speed, segment.bore)
                yield Operation(
                    f"drill {segment.name}", machining.drilling_minutes(segment.length, _DRILL_FEED, speed), 1, speed
                )

    def _keyways(self) -> Iterator[Operation]:
        for name, key in self.design.keys.items():
            speed = machining.spindle_speed(self.rough_speed, key.width)
            minutes = machining.keyway_minutes(key.length, key.depth, _KEYWAY_CUT, _KEYWAY_FEED, _KEYWAY_TEETH, speed)
            yield Operation(f"mill the keyway of {name}", minutes, machining.passes(key.depth, _KEYWAY_CUT), speed)
