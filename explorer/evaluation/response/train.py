"""The drive train in torsion: from the motor, through the stages and a coupling, along the shaft."""

from collections.abc import Iterator
from functools import cached_property, reduce
from operator import mul

import numpy as np

from explorer.evaluation.assembly.disc import plain_disc
from explorer.evaluation.assembly.loop import End
from explorer.evaluation.assembly.parts.rotor import Coupling
from explorer.evaluation.response.structure import Structure
from explorer.mechanics import torsion
from explorer.mechanics.arrays import Array, Num, some, stack
from explorer.mechanics.pieces import TONNE_MM2, TONNES
from explorer.study.model.drive import Stage, WheelStage

_COUPLING_OUTSIDE = 2.5  # bores
_FIRST_GUESS = 30.0  # Hz

Links = tuple[list[Num], list[Num]]
"""Inertias in kg·m², and the compliances between them, as the shaft feels them."""


def _compliance(stiffness: Num | None) -> Num:
    return 0.0 if stiffness is None else 1 / stiffness


class Train:
    def __init__(self, structure: Structure) -> None:
        self._structure, self._assembly = structure, structure.assembly
        self._drive = self._assembly.machine.drive

    @cached_property
    def missing(self) -> list[str]:
        """The keys without which no frequency can be given."""
        drive, found = self._drive, []
        if drive.input is not None and drive.motor_inertia is None:
            found.append("drive.inertia")
        soft = (stage for stage in drive.stages if isinstance(stage, WheelStage) and stage.torsional_stiffness is None)
        found += [f"drive.stages.{stage.name}.torsional_stiffness" for stage in soft]
        for name, part in self._assembly.parts.items():
            if isinstance(part, Coupling):
                drives_on = name != drive.input and "torque_share" in part.model_fields_set
                if (
                    drives_on
                    and part.driven_inertia is None
                    and (part.torsional_stiffness is not None or not self._known(name))
                ):
                    found.append(f"parts.{name}.driven_inertia")
            elif not self._known(name) and name != drive.input:
                idle_wheel = name in self._assembly.room.wheels or part.mass is None
                if "torque_share" in part.model_fields_set or not idle_wheel:
                    found.append(f"parts.{name}.polar_inertia")
        return found

    def _known(self, name: str) -> bool:
        return name in self._assembly.discs and self._assembly.discs[name].polar_known

    def assumptions(self) -> Iterator[str]:
        for stage in self._drive.stages:
            if stage.torsional_stiffness is None:
                yield f"drive.stages.{stage.name} has no torsional_stiffness, and counts as rigid"
            for key in ("driver_inertia", "driven_inertia"):
                if getattr(stage, key) is None and (key == "driver_inertia" or not self._is_input(stage)):
                    how = "that of a plain disc" if stage.name in self._assembly.drive.loops else "left out"
                    yield f"the {key} of drive.stages.{stage.name} is {how}"
        for name, part in self._assembly.parts.items():
            if isinstance(part, Coupling) and part.torsional_stiffness is None:
                yield f"parts.{name} has no torsional_stiffness, and counts as rigid"
            own = self._drive.stage_at(name)
            if not self._known(name) and not (own and own.driven_inertia is not None) and some(self._polar(name)):
                yield f"the polar_inertia of parts.{name} is that of a plain disc"

    def _is_input(self, stage: Stage) -> bool:
        """Whether its driven wheel is the part through which the torque enters."""
        return self._drive.input is not None and stage is self._drive.stage_at(self._drive.input)

    def _polar(self, name: str) -> Num:
        assembly, stage = self._assembly, self._drive.stage_at(name)
        if self._known(name):
            return assembly.discs[name].polar
        if stage and stage.driven_inertia is not None:
            return stage.driven_inertia
        bore, wheel = assembly.seats[name].diameter, assembly.room.wheels.get(name)
        return plain_disc(assembly.loading.part_masses[name], wheel.outer if wheel else _COUPLING_OUTSIDE * bore, bore)

    def _wheel(self, stage: Stage, which: End) -> Num:
        stated: Num | None = getattr(stage, f"{which}_inertia")
        if stated is not None or (loop := self._assembly.drive.loops.get(stage.name)) is None:
            return 0.0 if stated is None else stated
        return plain_disc(loop.wheel_mass(which), getattr(loop, which), 0.0)

    @cached_property
    def gearing(self) -> dict[str, Num]:
        """The speed of each shaft of the train over that of this one: the motor's first."""
        ratios = self._assembly.drive.ratios
        names = ["the motor", *(f"the shaft after {name}" for name in ratios)][:-1]
        return {name: reduce(mul, list(ratios.values())[n:], 1.0) for n, name in enumerate([*names, "the shaft"])}

    def _from_motor(self, inlet: str) -> Links:
        speeds, motor = list(self.gearing.values()), self._drive.motor_inertia
        assert motor is not None
        inertias, compliances = [motor * speeds[0] ** 2], list[Num]()
        for stage, before, after in zip(self._drive.stages, speeds, speeds[1:], strict=False):
            driver = self._wheel(stage, "driver") * before**2
            driven = 0.0 if self._is_input(stage) else self._wheel(stage, "driven") * after**2
            # A belt is the spring between its wheels. Gears are one body, with the spring on their fast side.
            first = driver if isinstance(stage, WheelStage) else (driver + driven) * (after > before)
            inertias[-1:] = [inertias[-1] + first, driver + driven - first]
            compliances.append(_compliance(stage.torsional_stiffness) / np.maximum(before, after) ** 2)
        part = self._assembly.parts[inlet]
        coupling = _compliance(part.torsional_stiffness) if isinstance(part, Coupling) else 0.0
        return [*inertias, 0.0], [*compliances, coupling]

    def _branches(self) -> Iterator[tuple[str, Links]]:
        for name, part in self._assembly.parts.items():
            if name == self._drive.input:
                yield name, self._from_motor(name)
            elif isinstance(part, Coupling) and part.driven_inertia is not None:
                yield name, ([part.driven_inertia, 0.0], [_compliance(part.torsional_stiffness)])

    @cached_property
    def _model(self) -> tuple[torsion.Line, list[torsion.Branch], tuple[int, ...]]:
        structure, metal = self._structure, self._assembly.metal
        stations, along = structure.stations, structure.profile.along
        carried = structure.loading((name, self._polar(name) * TONNE_MM2) for name in self._assembly.parts)
        carried.own = along(lambda section: section.second_moment) * (2 * TONNES * metal.density)
        compliance = stations.width * along(lambda section: 1 / section.torsion_constant) / metal.shear_modulus
        lines = [[stations.at_stations(carried.points), compliance, stations.width * carried.intensity(stations)]]
        for name, (inertias, compliances) in self._branches():
            springs, there = stack(compliances, stations.ndim), stations.at_stations([(structure.events[name][0], 1.0)])
            lines.append([stack(inertias, stations.ndim) * TONNE_MM2, springs, 0 * springs, there])
        shape = np.broadcast_shapes(*(rows.shape[1:] for line in lines for rows in line))
        shaft, *others = ([np.broadcast_to(r, (len(r), *shape)).reshape(len(r), -1) for r in line] for line in lines)
        return torsion.Line(*shaft), [(torsion.Line(*line[:3]), line[3]) for line in others], shape

    def frequencies(self, modes: int) -> Array:
        """In Hz, with the modes on the leading axis."""
        shaft, branches, shape = self._model
        orders = np.arange(1, modes + 1)[:, None] + np.zeros(shaft.inertia.shape[1], int)
        return torsion.frequencies(shaft, branches, orders, _FIRST_GUESS * orders**3).reshape(modes, *shape)

    def modes_below(self, hertz: float) -> int:
        """The most that any design has."""
        shaft, branches, _ = self._model
        trial = np.full(shaft.inertia.shape[1], (2 * np.pi * hertz) ** 2)
        return int(np.nan_to_num(torsion.count_below(shaft, branches, trial)[0], posinf=0).max())
