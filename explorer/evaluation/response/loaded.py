"""The shaft under its loads. Each result is worked out when first asked for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, reduce

import numpy as np

from explorer.evaluation.assembly.action import Action, along
from explorer.evaluation.assembly.loading import LoadCase
from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.response.bearing_loads import BearingLoad, bearing_loads
from explorer.evaluation.response.modes import Modes
from explorer.evaluation.response.solved_case import SolvedCase, solved
from explorer.evaluation.response.structure import Structure
from explorer.evaluation.response.train import Train
from explorer.mechanics.arrays import Array, Num, some
from explorer.study.model.kinds import CHECKS

MATTERS = 50.0
"""Compression counts from this fraction of the buckling load, where it adds 2 % to the bending."""
_MOST_GROWTH = 10.0


class Response:
    def __init__(self, assembly: Assembly, ndim: int) -> None:
        self._assembly, self._ndim = assembly, ndim

    @cached_property
    def structure(self) -> Structure:
        return Structure(self._assembly, self._ndim)

    @cached_property
    def cases(self) -> list[SolvedCase]:
        loads = (replace(case, turning=list(self._unbalances(case))) for case in self._assembly.loading.cases)
        return solved(self.structure, loads, self.growth)

    @cached_property
    def bearing_loads(self) -> dict[str, list[BearingLoad]]:
        return bearing_loads(self._assembly, self.cases)

    @cached_property
    def modes(self) -> dict[str, Modes]:
        """By load case. Those with the same masses and no axial force share theirs."""
        shared: dict[tuple[str, ...], Modes] = {}
        found = {}
        for case in self._assembly.loading.cases:
            own = Modes(self.structure, masses := self._assembly.loading.masses(case.stated), case)
            found[case.name] = own if own.squeezed else shared.setdefault(tuple(masses), own)
        return found

    @cached_property
    def critical_speed(self) -> Array:
        return reduce(np.minimum, (modes.first for modes in self.modes.values()))

    @property
    def lowest_modes(self) -> Modes:
        """Of a single design: those of the case with the lowest critical speed."""
        return min(self.modes.values(), key=lambda modes: float(np.nan_to_num(modes.first)))

    def whirl_speeds(self, case: str) -> list[Array]:
        """The forward ones that the study lets lie below its speed, and the next."""
        passed = self._assembly.machine.checks.value("critical_speed.pass_through")
        return list(self.modes[case].forward(passed + 1)) if passed else [self.modes[case].first]

    @cached_property
    def buckling_factors(self) -> dict[str, Array]:
        """In each case with an axial force. Unless the check is named, one that is too large to matter is infinite."""
        named = self._assembly.machine.checks.named(CHECKS["buckling"])
        pressed = {name: modes for name, modes in self.modes.items() if modes.squeezed}
        return {name: modes.buckling_factor(np.inf if named else MATTERS) for name, modes in pressed.items()}

    @cached_property
    def growth(self) -> dict[str, Num]:
        """Of all bending, 1/(1 − 1/λ), in each case where the compression matters and buckling is checked."""
        if not self._assembly.machine.checks.runs(CHECKS["buckling"]):
            return {}
        return {
            name: np.where(factor < MATTERS, 1 / np.maximum(1 - 1 / factor, 1 / _MOST_GROWTH), 1.0)
            for name, factor in self.buckling_factors.items()
            if some(factor < MATTERS)
        }

    @cached_property
    def torsion(self) -> Train:
        return Train(self.structure)

    def _unbalances(self, case: LoadCase) -> Iterator[Action]:
        """F = U·ω², times the largest undamped magnifier of the modes, which bounds it below the first."""
        parts = self._assembly.parts
        unbalanced = {name: part.unbalance for name, part in parts.items() if part.unbalance is not None}
        if not unbalanced:
            return
        swept: list[Num] = []
        for speed in self._assembly.drive.speeds_in(case.stated):
            magnifiers = (1 / np.abs(1 - (speed / critical) ** 2) for critical in self.whirl_speeds(case.name))
            swept.append(1e-3 * (speed * np.pi / 30) ** 2 * reduce(np.fmax, magnifiers, np.ones(())))
        for name, unbalance in unbalanced.items():
            angle = parts[name].angle
            fy, fz = along(0.0 if angle is None else angle, unbalance * np.maximum(swept[0], swept[1]))
            yield Action(name, fy=fy, fz=fz, cause="unbalance", phased=angle is not None)
