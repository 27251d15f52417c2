"""What a search can aim for."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from explorer import units
from explorer.evaluation.checks.bearings.life import BearingLife
from explorer.evaluation.checks.shaft.fatigue import Fatigue
from explorer.evaluation.checks.shaft.static import Static
from explorer.evaluation.common.outcome import Outcome
from explorer.evaluation.design import Design
from explorer.mechanics.arrays import Axes, Num
from explorer.study.model.machine import Machine

CHANCE = "chance_of_failure"


@dataclass(frozen=True)
class Objective:
    title: str
    dimension: units.Dimension
    maximise: bool
    of: Callable[[Design], Num]
    """In internal units, which for these are also the units of JSON and tables."""
    bound: Callable[[Design], Num] | None = None
    """What it is at best, where that is far quicker to find."""
    best_along: Callable[[Design, Axes], Num] | None = None
    """Likewise, but one bound for all the designs along some axes."""

    def at_best(self, design: Design) -> Num:
        return (self.bound or self.of)(design)

    @property
    def spans_decades(self) -> bool:
        return self.dimension in (units.LIFE, units.CHANCE)


def _least(outcomes: Iterable[Outcome]) -> Num:
    values = [outcome.value for outcome in outcomes]
    return reduce(np.minimum, values) if values else np.nan


def _life(design: Design) -> Num:
    return _least(design.outcomes_of(BearingLife))


def _longest_life(design: Design, axes: Axes) -> Num:
    return design.machine.checks.settings(BearingLife).longest(design.assembly, design.response, axes)


def _safety(design: Design) -> Num:
    strength = [check for check in (Static, Fatigue) if design.machine.checks.runs(check)] or [Static]
    return _least(outcome for check in strength for outcome in design.outcomes_of(check))


def _deflection(design: Design) -> Num:
    largest = reduce(np.maximum, (case.deflection.value for case in design.response.cases))
    return np.asarray(largest * design.response.structure.shape_scale)


def _chance(design: Design) -> Num:
    return design.lifetime.chance if CHANCE in objectives_of(design.machine) else np.nan


OBJECTIVES = {
    "cost": Objective("Cost", units.MONEY, False, lambda d: d.costing.total, lambda d: d.costing.floor),
    "mass": Objective("Mass", units.MASS, False, lambda design: design.costing.mass),
    "diameter": Objective("Largest diameter", units.LENGTH, False, lambda design: design.geometry.largest),
    "deflection": Objective("Deflection", units.LENGTH, False, _deflection),
    "bearing_life": Objective("Bearing life", units.LIFE, True, _life, best_along=_longest_life),
    "safety": Objective("Factor of safety", units.NUMBER, True, _safety),
    "critical_speed": Objective("Critical speed", units.SPEED, True, lambda design: design.response.critical_speed),
    CHANCE: Objective("Chance of failure", units.CHANCE, False, _chance),
}


def objectives_of(machine: Machine) -> list[str]:
    """The chance of failure costs as much as the checks, so only a study that aims for it has it."""
    return [name for name in OBJECTIVES if name != CHANCE or name in (machine.explore.objectives or ())]
