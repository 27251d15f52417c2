"""The machining plan: the operations that turn a bar into the shaft, and their minutes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.evaluation.assembly.mounted import Assembly
from explorer.mechanics import machining
from explorer.mechanics.arrays import Num, some

# High-speed steel on machine steel of machinability 70 cuts at 27 and 30 m/min; on aluminium, 2.3 times as fast.
_ROUGH_SPEED, _FINISH_SPEED, _MACHINE_STEEL, _FASTEST = 27 / 60, 30 / 60, 70.0, 2.3
_NOTCH_MINUTES = {"cross-hole": 6.0, "thread": 10.0, "undercut": 2.0}
_CONE_MINUTES, _FLATS_MINUTES, _WELD_MINUTES = 10.0, 15.0, 15.0
_FLATS_FEED, _WELD_FEED = 10.0, 50.0  # mm a minute, over all their passes


@dataclass(frozen=True)
class Operation:
    name: str
    minutes: Num
    passes: Num = np.nan
    speed: Num = np.nan
    """Of the spindle, in the first pass."""
    travel: Num = np.nan
    feed: Num = np.nan
    """For each turn."""

    @property
    def first_pass_minutes(self) -> Num:
        return np.where(self.passes == 0, 0.0, machining.drilling_minutes(self.travel, self.feed, self.speed))


class MachiningPlan:
    def __init__(self, assembly: Assembly) -> None:
        self.assembly, self.tools = assembly, (tools := assembly.machine.machining)
        self.bar_diameter = assembly.metal.diameter
        self.bar_length = assembly.geometry.length + tools.length_allowance
        ease = assembly.metal.grade.number(
            lambda g: np.minimum(g.get("machinability", _MACHINE_STEEL) / _MACHINE_STEEL, _FASTEST)
        )
        self.rough_speed = _ROUGH_SPEED * ease if tools.rough_speed is None else tools.rough_speed
        self.finish_speed = _FINISH_SPEED * ease if tools.finish_speed is None else tools.finish_speed
        self._shaping = [Operation("set-up", tools.setup / 60), *self._ends(), *self._turning(), *self._welding()]
        self.shaping_minutes: Num = sum(operation.minutes for operation in self._shaping)
        """Of the plain shaft, whatever sits on it."""

    @cached_property
    def operations(self) -> list[Operation]:
        return [*self._shaping, *self._keyways(), *self._mounting()]

    @cached_property
    def minutes(self) -> Num:
        return sum((operation.minutes for operation in self.operations[len(self._shaping) :]), self.shaping_minutes)

    def cautions(self) -> Iterator[str]:
        """For a single design."""
        if self.tools.bar_diameter is not None and some(self.tools.bar_diameter < self.bar_diameter):
            yield "machining.bar_diameter: the shaft is thicker, so a bar of its size is priced. Take a larger bar."

    def _ends(self) -> Iterator[Operation]:
        tools, bar = self.tools, self.bar_diameter
        passes = 2 * machining.passes(tools.length_allowance / 2, tools.rough_depth)
        minutes = machining.facing_minutes(bar, tools.rough_feed, self.rough_speed, passes)
        speed = machining.spindle_speed(self.rough_speed, bar)
        yield Operation("face both ends", minutes, passes, speed, bar / 2, tools.rough_feed)
        travel, feed, speed = tools.centre_travel, tools.centre_feed, tools.centre_spindle
        minutes = 2 * machining.drilling_minutes(travel, feed, speed)
        yield Operation("centre drill both ends", minutes, 2, speed, travel, feed)

    def _turning(self) -> Iterator[Operation]:
        tools, geometry = self.tools, self.assembly.geometry
        for n, (segment, blank) in enumerate(
            zip(self.assembly.machine.shaft.segments, self.assembly.stock.blanks, strict=True)
        ):
            name, length, bar, diameter = segment.name, segment.length, blank.diameter, geometry.envelopes[n]
            if np.all(blank.finished):
                continue
            if n in geometry.cones:
                diameter = (geometry.diameters[n] + geometry.cones[n]) / 2
                yield Operation(f"set over for the cone {name}", _CONE_MINUTES)
            cuts = np.logical_not(blank.finished)
            roughed = np.minimum(diameter + 2 * tools.finish_depth, bar)
            passes = machining.passes((bar - roughed) / 2, tools.rough_depth)
            cut = (passes, tools.rough_depth, tools.rough_feed, self.rough_speed)
            minutes = machining.turning_passes_minutes(length, bar, *cut)
            speed = machining.spindle_speed(self.rough_speed, bar)
            yield Operation(f"rough turn {name}", minutes, passes, speed, length, tools.rough_feed)
            minutes = machining.turning_minutes(length, roughed, tools.finish_feed, self.finish_speed)
            speed = machining.spindle_speed(self.finish_speed, roughed)
            yield Operation(f"finish turn {name}", minutes * cuts, 1, speed, length, tools.finish_feed)
            if n in geometry.flats:
                yield Operation(f"mill the flats of {name}", (_FLATS_MINUTES + length / _FLATS_FEED) * cuts)
            if some(drilled := segment.bore * np.logical_not(blank.tube)):
                speed = machining.spindle_speed(self.rough_speed, drilled)
                minutes = machining.drilling_minutes(length, tools.drill_feed, speed)
                yield Operation(f"drill {name}", minutes, 1, speed, length, tools.drill_feed)

    def _welding(self) -> Iterator[Operation]:
        geometry = self.assembly.geometry
        for n, welded in self.assembly.stock.welds.items():
            minutes = _WELD_MINUTES + np.pi * np.minimum(*geometry.beside(n)) / _WELD_FEED
            yield Operation(f"weld {geometry.names[n - 1]} to {geometry.names[n]}", minutes * welded)

    def _keyways(self) -> Iterator[Operation]:
        tools = self.tools
        cut, feed, teeth = tools.keyway_depth, tools.keyway_feed, tools.keyway_teeth
        for name, key in self.assembly.keys.items():
            usual = machining.spindle_speed(self.rough_speed, key.width)
            speed = usual if tools.keyway_spindle is None else tools.keyway_spindle
            travel = key.length if tools.keyway_travel is None else tools.keyway_travel
            minutes = machining.keyway_minutes(travel, key.depth, cut, feed, teeth, speed) * key.stated.count
            passes = machining.passes(key.depth, cut)
            yield Operation(f"mill the keyway of {name}", minutes, passes, speed, travel, feed * teeth)

    def _mounting(self) -> Iterator[Operation]:
        """Estimates, which do not follow the tools."""
        for fitting in self.assembly.retainers:
            if some(fitting.minutes):
                thing = fitting.stretch
                cut = "groove" if thing.what == "circlip" else "thread"
                yield Operation(
                    f"cut the {cut} for the {thing.what} of {thing.owner}", fitting.minutes * fitting.present
                )
        for name, part in self.assembly.fitted.items():
            if part.joint and some(minutes := part.joint.minutes(part.hub, part.grip)):
                yield Operation(f"make the {part.joint.kind.replace('-', ' ')} joint of {name}", minutes)
        for name, notch in self.assembly.machine.notches.items():
            if notch.kind in _NOTCH_MINUTES:
                yield Operation(f"cut the {notch.kind.replace('-', ' ')} {name}", _NOTCH_MINUTES[notch.kind])
