"""What acts on the shaft in each load case."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import cast

import numpy as np

from explorer.evaluation.assembly.action import Action
from explorer.evaluation.assembly.drive import DriveTrain
from explorer.evaluation.assembly.parts.rotor import Rotor
from explorer.mechanics.arrays import Num, settled, some, summed
from explorer.study.model.fields import PerLength
from explorer.study.model.geometry import Geometry
from explorer.study.model.machine import Load, Machine
from explorer.units import GRAVITY

DOWNWARD = {"-y": (0.0, -1.0), "-x": (-1.0, 0.0), "+x": (1.0, 0.0), "none": (0.0, 0.0)}
"""The x and y parts of gravity's direction."""


@dataclass(frozen=True)
class LoadCase:
    name: str
    stated: str
    """The study's case. A reversing drive makes two load cases of each."""
    time_share: Num
    steady: list[Action]
    swings: list[list[Action]]
    """Amplitudes. The actions in one list swing together; between lists the phase is unknown."""
    backward: bool = False
    turning: list[Action] = field(default_factory=list)
    """Forces that turn with the shaft."""

    def times(self, factor: Num) -> "LoadCase":
        steady, *swings = ([action.times(factor) for action in actions] for actions in (self.steady, *self.swings))
        return replace(self, steady=steady, swings=swings)


class Loading:
    """The masses, forces and torques that the study puts on the shaft. None of it needs the beam."""

    def __init__(self, machine: Machine, geometry: Geometry, drive: DriveTrain) -> None:
        self.machine, self.geometry, self.drive = machine, geometry, drive
        self.parts = cast(dict[str, Rotor], machine.parts)

    def total(self, load: Load, value: Num | PerLength) -> Num:
        if not isinstance(value, PerLength):
            return value
        start, end = self.geometry.extent(load)
        return value.value * (end - start)

    @cached_property
    def part_masses(self) -> dict[str, Num]:
        return {name: part.carried_mass(self.drive, name) for name, part in self.parts.items()}

    def masses(self, case: str) -> dict[str, Num]:
        """All that the shaft carries in a case, by name."""
        loads = {name: self.total(load, load.mass) for name, load in self.machine.loads.items() if load.acts_in(case)}
        return {name: mass for name, mass in {**self.part_masses, **loads}.items() if some(mass)}

    @cached_property
    def time_shares(self) -> dict[str, Num]:
        """Cases with no share of their own split what is left."""
        stated = {name: case.time_share for name, case in self.machine.cases.items() if case.time_share is not None}
        given: Num = sum(stated.values())
        if rest := [name for name in self.machine.cases if name not in stated]:
            return {**stated, **dict.fromkeys(rest, np.maximum(1 - given, 0) / len(rest))}
        return {name: share / given for name, share in stated.items()}

    def largest_torque(self, name: str) -> Num:
        """The most that passes through a part's hub: its share of the drive's, and the stated torques in its place."""
        machine, geometry = self.machine, self.geometry
        start, end = geometry.extent(machine.parts[name])
        there = [
            (load, np.abs(load.mx) * (1 + load.alternating) * ((place >= start - 1e-6) & (place <= end + 1e-6)))
            for load in machine.loads.values()
            if some(load.mx)
            for place in [geometry.middle(load)]
        ]
        driven = np.abs(self.drive.torques[name]) * (1 + machine.drive.alternating)
        by_case = (
            driven * case.torque_factor + sum(torque for load, torque in there if load.acts_in(key))
            for key, case in machine.cases.items()
        )
        return reduce(np.maximum, by_case) * machine.load_factor

    def largest_thrust(self, name: str) -> Num:
        """The most that passes along the shaft through a part's hub: its own, and the stated forces in its place."""
        start, end = self.geometry.extent(self.machine.parts[name])
        places = {key: self.geometry.middle(load) for key, load in self.machine.loads.items()}
        there = {name: True, **{key: (x >= start - 1e-6) & (x <= end + 1e-6) for key, x in places.items()}}
        each_way = self._thrusts(lambda action: action.fx * there.get(action.owner, False), 0.0)
        return np.maximum(each_way[-1], each_way[1])

    def thrusts(self, own_mass: Num) -> dict[int, Num]:
        """The most that pushes the shaft toward −x and toward +x, at the peak."""
        down = DOWNWARD[self.machine.model.gravity][0] * self.machine.model.self_weight
        found = self._thrusts(lambda action: action.fx, own_mass * GRAVITY * down if down else 0.0)
        return {
            way: settled(np.where(push > 1e-6, push * self.machine.peak_factor, 0.0)) for way, push in found.items()
        }

    def _thrusts(self, of: Callable[[Action], Num], own: Num) -> dict[int, Num]:
        def total(actions: list[Action]) -> Num:
            return summed(of(action) for action in actions if some(action.fx))

        sums = [(own + total(case.steady), summed(np.abs(total(a)) for a in case.swings)) for case in self.cases]
        return {way: reduce(np.maximum, [0.0, *(way * steady + swing for steady, swing in sums)]) for way in (-1, 1)}

    @cached_property
    def cases(self) -> list[LoadCase]:
        cases = [load_case for name in self.machine.cases for load_case in self._cases_of(name)]
        return cases if self.machine.failure is None else [case.times(self.machine.load_factor) for case in cases]

    def _cases_of(self, name: str) -> Iterator[LoadCase]:
        machine = self.machine
        senses = {"": 1.0, " (reversed)": -1.0} if machine.drive.reversing else {"": 1.0}
        down_x, down_y = DOWNWARD[machine.model.gravity]
        weights = {
            owner: Action(owner, fx=mass * (GRAVITY * down_x), fy=mass * (GRAVITY * down_y), cause="weight")
            for owner, mass in self.masses(name).items()
        }
        loads = [
            (load, [*([weights.pop(key)] if key in weights else []), self._stated(key, load)])
            for key, load in machine.loads.items()
            if load.acts_in(name)
        ]
        steady = [*weights.values(), *(action for load, actions in loads if not load.reversing for action in actions)]
        swings = [
            [replace(action.times(load.alternating + load.reversing), reverses=load.reversing) for action in actions]
            for load, actions in loads
            if load.reversing or some(load.alternating)
        ]
        for suffix, sense in senses.items():
            driven = list(self._driven(sense * machine.cases[name].torque_factor))
            shaking = [action.times(machine.drive.alternating) for action in driven if action.cause == "drive"]
            all_swings = swings if not some(machine.drive.alternating) or not shaking else [*swings, shaking]
            yield LoadCase(
                name + suffix, name, self.time_shares[name] / len(senses), steady + driven, all_swings, sense < 0
            )

    def _stated(self, name: str, load: Load) -> Action:
        fx, fy, fz = (self.total(load, force) for force in (load.fx, load.fy, load.fz))
        return Action(name, fx, fy, fz, load.mx, load.my, load.mz)

    def _driven(self, factor: Num) -> Iterator[Action]:
        for name, part in self.parts.items():
            torque = self.drive.torques[name] * factor
            if some(torque):
                yield Action(name, mx=torque, cause="drive")
            yield from part.actions(self.drive, name, torque)
