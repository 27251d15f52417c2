"""The critical speeds, against the running speed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np
from pydantic import Field

from explorer.evaluation.assembly.loading import LoadCase
from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.checks.check import Check
from explorer.evaluation.common.outcome import Outcome, at_least, outside, worst
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.loaded import Response
from explorer.evaluation.response.modes import Modes
from explorer.study.errors import listed
from explorer.study.model.fields import Factor, Share
from explorer.study.model.kinds import Fault
from explorer.study.model.machine import Machine
from explorer.units import INERTIA, SPEED

NO_SPEED = 'the speed is not given. Add drive.speed = "1450 rpm" ("0 rpm" if it never turns), or set checks.{} = false.'
_BETWEEN_MODES = 1.26  # with `below`, the margins of API 617 for a rotor that has little damping
_CROSSED = "it runs above {}, which it crosses at each start and stop. Get through quickly; that sway is not checked."


class CriticalSpeed(Check):
    """Whirl, against the running speed."""

    key = "critical_speed"
    default = True

    ratio: Factor = Field(
        1.25,
        description="The least ratio of the next critical speed to the greatest speed; 1 or more. Unless stated, it is"
        " 1.26 above the first mode.",
    )
    pass_through: Literal[0, 1, 2, 3, 4] = Field(
        0, description="How many modes may lie below the speed. It then warns that they are crossed at each start."
    )
    below: Share = Field(0.84, description="Such a mode, over the least speed, at most.")

    def faults(self, machine: Machine, path: str) -> Iterator[Fault]:
        mend = "To run at 80 % of the critical speed at most, give 1.25."
        yield Fault(f"{path}.ratio", self.ratio < 1, f"under 1, it would pass a shaft that runs at resonance. {mend}")

    def outcomes(self, assembly: Assembly, response: Response) -> Iterator[Outcome]:
        machine = assembly.machine
        if (assembly.drive.stands_still or not machine.shaft.rotating) and not machine.checks.named(CriticalSpeed):
            return
        cases = {
            (id(response.modes[c.name]), id(machine.cases[c.stated].speed)): c for c in assembly.loading.cases[::-1]
        }
        modes = range(self.pass_through + 1)
        outcome = worst([self._apart(assembly, response, case, n) for case in reversed(cases.values()) for n in modes])
        yield outcome.needing(NO_SPEED.format(self.key)) if not machine.has_speed else outcome

    def _apart(self, assembly: Assembly, response: Response, case: LoadCase, mode: int) -> Outcome:
        speeds, (least, most) = response.whirl_speeds(case.name), assembly.drive.speeds_in(case.stated)
        ratio = _BETWEEN_MODES if mode and "ratio" not in self.model_fields_set else self.ratio
        low, high, critical, modes = self.below * least, ratio * most, speeds[mode], response.modes[case.name]
        may_pass = mode < self.pass_through

        def explain(sheet: Sheet) -> None:
            sheet.case = case.name
            if np.isnan(one(critical)):
                sheet.source, sheet.feature = "Exact stability of the stepped beam", "it has buckled"
                sheet.mend = "A shaft that has buckled has no critical speed. Thicken it, or take the thrust off it."
                return
            _explain_model(sheet, assembly, modes, bool(assembly.discs or self.pass_through))
            sheet.given(
                "n_c", critical, f"critical speed of mode {mode + 1}" if mode else "first critical speed", SPEED
            )
            sheet.given("n", most, "running speed", SPEED)
            sheet.given("k", ratio, "least ratio")
            sheet.step("n_min", "k*n", high, "least critical speed", SPEED)
            if may_pass:
                sheet.given("n_1", least, "least running speed", SPEED)
                sheet.given("k_1", self.below, "greatest ratio of a mode below it")
                sheet.step("n_max", "k_1*n_1", low, "or else, the greatest critical speed", SPEED)
                sheet.mend = f"Bring it under {sheet.show(low, SPEED)}, or over {sheet.show(high, SPEED)}."
            elif one(critical) <= one(low):
                allow = f"checks.critical_speed.pass_through = {mode + 1}"
                sheet.mend = f"It runs above this mode. If it is made to, as a small mixer is, set {allow}."
            elif modes.axial and np.min(modes.axial[0]) < 0:
                sheet.mend = "Its compression counts, and lowers the mode. Thicken the shaft, or shorten it."
            if self.pass_through:
                sheet.feature = f"mode {mode + 1}"
                crossed = [sheet.show(speed, SPEED) for speed in speeds[:-1] if one(speed) < one(least)]
                sheet.details["modes_below"] = len(crossed)
                if crossed:
                    sheet.warnings.append(f"critical_speed: {_CROSSED.format(listed(crossed))}")

        judged = at_least(self.key, "Critical speed", critical, high, SPEED, explain)
        if may_pass:
            judged = outside(self.key, judged.title, critical, low, high, SPEED, explain)
        if modes.axial and np.isnan(critical).any():
            return replace(judged, utilisation=np.where(modes.buckled, np.inf, judged.utilisation))
        return judged


def _explain_model(sheet: Sheet, assembly: Assembly, modes: Modes, whirling: bool) -> None:
    sheet.source = "Transfer matrices of the stepped beam, with its own and the carried masses"
    if whirling:
        sheet.notes.append("Forward whirl, with the rotary inertia of the shaft and of each part that states its own.")
    else:
        sheet.notes.append("Each part is a point mass. For a large disc or a drum, state its inertias.")
    if modes.axial:
        sheet.notes.append("The axial force counts, at its least: tension raises the speed, and compression lowers it.")
    for n, (name, disc) in enumerate(assembly.discs.items(), 1):
        sheet.given(f"I_p{n}", disc.polar, f"polar inertia of {name}", INERTIA)
        sheet.given(f"I_d{n}", disc.diametral, f"diametral inertia of {name}", INERTIA)
        massless = not one(assembly.loading.part_masses[name]) and one(disc.diametral) > 0
        sheet.warn_if(
            massless, f"critical_speed: {name} has an inertia but no mass, so the speed is too high. Add mass."
        )
        if not disc.diametral_known:
            sheet.notes.append(f"{name} has no diametral_inertia and no width, so it gains nothing from its spin.")
