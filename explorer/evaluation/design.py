"""A batch of designs: the stages, wired together. Everything is worked out once, when first asked for.

A varied value is an array that broadcasts against the batch, and each result has only the axes of the values that it
depends on. So a geometry that is crossed with materials and bearings on axes of their own is solved once.
Use a `Design` within `np.errstate(all="ignore")`: a design that is not possible shows as NaN, not as a warning.
"""

from collections.abc import Iterator
from functools import cached_property, reduce
from typing import cast

import numpy as np

from explorer.catalogue import Catalogue
from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.checks.check import Check, stages_read
from explorer.evaluation.common.outcome import Outcome
from explorer.evaluation.components.machinery import Machinery
from explorer.evaluation.costing.bill import Costing
from explorer.evaluation.life.lifetime import Lifetime
from explorer.evaluation.response.loaded import Response
from explorer.mechanics.arrays import Array, Num, some
from explorer.study.model import rules
from explorer.study.model.machine import Machine


class Design:
    def __init__(self, machine: Machine, catalogue: Catalogue, ndim: int = 0, in_range: Num = True) -> None:
        self.assembly = Assembly(machine, catalogue)
        self.machine, self.catalogue, self._in_range = self.assembly.machine, catalogue, in_range
        self.response = Response(self.assembly, ndim)
        self.costing = Costing(self.assembly)
        self.components = Machinery(self.assembly, self.response)
        self.lifetime = Lifetime(self.assembly, self.response)
        self.geometry = self.assembly.geometry
        self._outcomes: dict[str, list[Outcome]] = {}

    @cached_property
    def possible(self) -> Array:
        """Whether a file with these values would be accepted."""
        faults = (fault.where for fault in rules.faults(self.machine, self.geometry) if some(fault.where))
        return np.asarray(~reduce(np.logical_or, faults, np.logical_not(self._in_range)))

    @property
    def checks(self) -> list[Check]:
        """Those that the study runs."""
        return cast(list[Check], self.machine.checks.running())

    def outcomes_of(self, check: type[Check]) -> list[Outcome]:
        """With the study's settings, whether it runs this check or not."""
        if check.key not in self._outcomes:
            stages = (getattr(self, stage) for stage in stages_read(check))
            self._outcomes[check.key] = list(self.machine.checks.settings(check).outcomes(*stages))
        return self._outcomes[check.key]

    def outcomes(self) -> Iterator[Outcome]:
        for check in self.checks:
            yield from self.outcomes_of(type(check))

    @cached_property
    def finite(self) -> Array:
        loads = (load for case in self.response.cases for load in (*case.radial_loads, case.thrust))
        return np.asarray(np.isfinite(sum(loads, 0.0) + self.costing.shaft_mass))

    @cached_property
    def ok(self) -> Array:
        passes = sorted((outcome.utilisation <= 1 for outcome in self.outcomes()), key=np.size)
        return np.asarray(reduce(np.logical_and, passes, self.possible & self.finite))
