"""Static strength: nominal stress against yield, at the outer fibre and at the neutral axis."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from pydantic import Field

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.checks.check import Check
from explorer.evaluation.checks.lines import explain_moment
from explorer.evaluation.checks.words import name_the_neck
from explorer.evaluation.common.outcome import Outcome, at_least, worst
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.loaded import Response
from explorer.evaluation.response.sections import Peak, Sections
from explorer.evaluation.response.solved_case import SolvedCase
from explorer.mechanics.arrays import Array, Num
from explorer.mechanics.section import combined
from explorer.study.model.fields import Factor
from explorer.units import AREA, FORCE, MOMENT, NUMBER, STRESS

_FORMULAE = {
    "von-mises": "sqrt(sigma**2 + 3*tau**2)",
    "tresca": "sqrt(sigma**2 + 4*tau**2)",
    "rankine": "(sigma + sqrt(sigma**2 + 4*tau**2))/2",
}
_NAMES = {
    "von-mises": "von Mises (distortion energy)",
    "tresca": "Tresca (largest shear)",
    "rankine": "Rankine (largest normal stress)",
}


def equivalent_stress(theory: str, normal: Num, shear: Num) -> Array:
    root = combined(normal, shear, 3 if theory == "von-mises" else 4)
    return np.asarray((normal + root) / 2 if theory == "rankine" else root)


def _axis_shear(sections: Sections) -> Num:
    return sections.torsional_stress + sections.shear / sections.section.shear_area


class Static(Check):
    """Strength at the top of the running load."""

    key = "static"
    default = True

    safety: Factor = Field(2.0, description="The least factor.")
    theory: Literal["von-mises", "tresca", "rankine"] = Field("von-mises", description="Of failure.")

    def outcomes(self, assembly: Assembly, response: Response) -> Iterator[Outcome]:
        yield worst(o for case in response.cases for o in self._in_case(assembly, case))

    def strength(self, assembly: Assembly) -> Num:
        return assembly.metal.tensile if self.theory == "rankine" else assembly.metal.yield_strength

    def at_surface(self, sections: Sections) -> Array:
        return equivalent_stress(self.theory, sections.normal_stress, sections.torsional_stress)

    def at_axis(self, sections: Sections) -> Array:
        return equivalent_stress(self.theory, sections.axial_stress, _axis_shear(sections))

    def _in_case(self, assembly: Assembly, case: SolvedCase) -> Iterator[Outcome]:
        for sections in case.nominal(self.at_surface, holes=True):
            yield self._judged(assembly, sections.peak(self.at_surface(sections)), at_axis=False)
            yield self._judged(assembly, sections.peak(self.at_axis(sections)), at_axis=True)

    def _judged(self, assembly: Assembly, peak: Peak, at_axis: bool) -> Outcome:
        strength = self.strength(assembly)
        factor = strength / peak.value

        def explain(sheet: Sheet) -> None:
            here, pick = peak.sections, peak.pick
            sheet.source = f"{_NAMES[self.theory]}; Shigley, chapter 5"
            peak.explain_section(sheet)
            sheet.given("T", pick(here.torque), "torque", MOMENT)
            sheet.given("F_x", pick(here.axial), "axial force", FORCE)
            if at_axis:
                sheet.feature = "neutral axis"
                sheet.given("V", pick(here.shear), "shear force", FORCE)
                sheet.given("A_s", pick(here.section.shear_area), "area in shear, 3A/4 if solid", AREA)
                sheet.step("sigma", "F_x/A", pick(here.axial_stress), "normal stress", STRESS)
                sheet.step("tau", "T/(2*Z) + V/A_s", pick(_axis_shear(here)), "shear stress", STRESS)
            else:
                explain_moment(sheet, here, pick)
                sheet.step("sigma", "M/Z + F_x/A", pick(here.normal_stress), "normal stress", STRESS)
                sheet.step("tau", "T/(2*Z)", pick(here.torsional_stress), "shear stress", STRESS)
            sheet.step("sigma_e", _FORMULAE[self.theory], peak.value, "equivalent stress", STRESS)
            symbol, meaning = ("S_ut", "tensile") if self.theory == "rankine" else ("S_y", "yield")
            sheet.given(symbol, strength, f"{meaning} strength", STRESS)
            sheet.step("n", f"{symbol}/sigma_e", factor, "factor of safety")
            sheet.details["stress_MPa"] = one(peak.value)
            name_the_neck(sheet, assembly)

        return at_least("static", "Static strength", factor, self.safety, NUMBER, explain)
