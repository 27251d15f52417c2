"""A crane's wheel on its rail: R ≤ 5.6·c1·c2·c3·D·(k − 2·r1) (DIN 15070)."""

from collections.abc import Iterator
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from explorer.evaluation.common.working import Working
from explorer.evaluation.components.element import Element
from explorer.evaluation.components.sources import FORCE_HELP, ForceSource, Sources, described, force_faults
from explorer.mechanics.arrays import Num, some
from explorer.study.model.fields import Count, Efficiency, Factor, Force, Length, Stress, Velocity
from explorer.study.model.kinds import Fault
from explorer.study.model.machine import Machine
from explorer.units import FORCE, LENGTH, SPEED, VELOCITY

_RAILS = {"A45": 37.0, "A55": 45.0, "A65": 55.0}
_DIAMETERS = (200.0, 250.0, 315.0, 400.0, 500.0, 630.0, 710.0, 800.0, 900.0, 1000.0, 1120.0, 1250.0)
_LAST_CONFIRMED = 630.0
_STRENGTHS, _C1 = np.array([410.0, 490, 590, 740]), np.array([0.5, 0.63, 0.8, 1, 1.25])
_RPM = (5, 10, 16, 25, 31.5, 50, 63, 100, 125, 160, 200)
_C2 = (1.17, 1.13, 1.09, 1.03, 1, 0.94, 0.91, 0.82, 0.77, 0.72, 0.66)
_SHARES, _C3 = np.array([0.16, 0.25, 0.4, 0.63]), np.array([1.25, 1.12, 1, 0.9, 0.8])
_LEAST_RAIL, _HARD_RAIL = 590.0, 690.0
_UNLESS = "the wheel turns at over 200 rpm, where the table ends. Take a larger one, or state speed_factor."


class RailWheel(Element):
    """The wheels of a trolley or a bridge, on a rail."""

    kind: str = "rail-wheel"
    force: ForceSource = Field(description=f"The most on all the wheels. {FORCE_HELP}")
    wheels: Count = Field(1.0, description="That share it evenly. R is one's share.")
    speed: Velocity = Field(description="Of the wheel.")
    rail: Literal["A45", "A55", "A65"] | None = Field(
        None, description="Its head, less the corner radii, is b: 37, 45 or 55 mm."
    )
    rail_width: Length | None = Field(None, description="b of any other rail.")
    diameter: Length | None = Field(None, description="D. The least standard one that serves, unless stated.")
    tensile: Stress = Field(description="The wheel's strength.")
    running_share: Efficiency = Field(0.4, description="Of each hour.")
    least_force: Force | None = Field(
        None, description="For a bridge: with the trolley away. R is then (Rmin + 2·Rmax)/3."
    )
    rail_tensile: Stress = Field(_LEAST_RAIL, description="The rail's strength.")
    material_factor: Factor | None = Field(None, description="c1, in place of the table's.")
    speed_factor: Factor | None = Field(None, description="c2, in place of the table's.")
    duty_factor: Factor | None = Field(None, description="c3, in place of the table's.")

    @model_validator(mode="after")
    def _has_one_rail(self) -> Self:
        if (self.rail is None) == (self.rail_width is None):
            raise ValueError('give either rail = "A45", "A55" or "A65", or the rail_width that bears.')
        return self

    def faults(self, machine: Machine, path: str) -> Iterator[Fault]:
        yield from force_faults(machine, f"{path}.force", self.force)
        if self.least_force is not None and not isinstance(self.force, str):
            yield Fault(f"{path}.least_force", self.least_force > self.force, "is more than force. Swap them.")
        if self.material_factor is None:
            message = "the table is for rails of 590 MPa or more. State material_factor for a softer one."
            yield Fault(f"{path}.rail_tensile", self.rail_tensile < _LEAST_RAIL, message)

    def _rpm(self, diameter: Num) -> Num:
        return 60000 * self.speed / (np.pi * diameter)

    def _c2(self, diameter: Num) -> Num:
        listed = np.interp(self._rpm(diameter), _RPM, _C2, right=np.nan)
        return listed if self.speed_factor is None else self.speed_factor

    def _load(self, sources: Sources, w: Working) -> Num:
        most = w.given("F", sources.force(self.force), described("force on the wheels", self.force), FORCE)
        w.given("z", self.wheels, "wheels")
        if self.least_force is None:
            return w.step("R", "F/z", most / self.wheels, "load on a wheel", FORCE, "force")
        mean = (w.given("F_min", self.least_force, "least force on them", FORCE) + 2 * most) / (3 * self.wheels)
        return w.step("R", "(F_min + 2*F)/(3*z)", mean, "mean load on a wheel", FORCE, "force")

    def _c1(self, w: Working) -> Num:
        """The next lower row's."""
        listed = np.minimum(
            _C1[_STRENGTHS.searchsorted(self.tensile + 1e-6)], np.where(self.rail_tensile >= _HARD_RAIL, np.inf, 1.0)
        )
        if self.material_factor is None and not some(listed > 1):
            return w.given("c_1", listed, "factor for the wheel's strength")
        return w.recalled("c_1", self.material_factor, listed, "factor for the wheel's strength", "material_factor")

    def work(self, sources: Sources, w: Working) -> None:
        w.source = "DIN 15070"
        load = self._load(sources, w)
        width = _RAILS[str(self.rail)] if self.rail_width is None else self.rail_width
        w.given("b", width, "width of the rail that bears", LENGTH)
        by_share = _C3[_SHARES.searchsorted(self.running_share - 1e-9)]
        c3 = w.recalled("c_3", self.duty_factor, by_share, "factor for the running time", "duty_factor")
        per_mm = 5.6 * self._c1(w) * c3 * width
        diameter: Num = _DIAMETERS[-1] if self.diameter is None else self.diameter
        if self.diameter is None:
            for size in _DIAMETERS[::-1]:
                diameter = np.where(per_mm * self._c2(size) * size >= load, size, diameter)
            w.warn_if(diameter > _LAST_CONFIRMED, "standard sizes over 630 mm are unconfirmed (†). State its diameter.")
        w.given("D", diameter, "wheel" + ", the least standard one" * (self.diameter is None), LENGTH, "diameter")
        w.given("v", self.speed, "travelling speed", VELOCITY)
        w.step("n", "60000*v/(pi*D)", self._rpm(diameter), "speed of the wheel", SPEED, "speed", fixed=True)
        c2 = w.recalled("c_2", self.speed_factor, self._c2(diameter), "factor for it", "speed_factor", "speed_factor")
        w.step("R_a", "5.6*c_1*c_2*c_3*D*b", per_mm * c2 * diameter, "allowed load", FORCE, "capacity", fixed=True)
        w.at_most("load", "load", "R", "R_a", _UNLESS, graded=self.diameter is not None)
        w.notes.append("A wheel on a beam's flange also bends the flange, which is not checked.")
