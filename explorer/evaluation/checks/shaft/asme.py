"""The ASME code for transmission shafting (1927, withdrawn): a static method with shock factors."""

from collections.abc import Iterator
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.checks.check import Check
from explorer.evaluation.checks.lines import explain_moment
from explorer.evaluation.checks.words import name_the_neck
from explorer.evaluation.common.outcome import Outcome, at_most, worst
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.loaded import Response
from explorer.evaluation.response.sections import Sections
from explorer.mechanics.arrays import Num, some
from explorer.study.model.fields import Factor, FactorFromOne, Stress
from explorer.units import FORCE, LENGTH, MODULUS, MOMENT, SECOND_MOMENT, STRESS

_SLENDER = 115.0


class Asme(Check):
    """The ASME shaft code of 1927."""

    key = "asme"

    km: FactorFromOne = Field(1.5, description="The shock factor in bending.")
    kt: FactorFromOne = Field(1.0, description="The shock factor in torsion.")
    theory: Literal["tresca", "rankine"] = Field("tresca", description="Of failure.")
    allowable_shear: Stress | None = Field(None, description="With tresca. From the material unless stated.")
    allowable_normal: Stress | None = Field(None, description="With rankine. From the material unless stated.")
    keyway: bool | None = Field(None, description="Takes a quarter off. Unless stated, true if a part has a key.")
    end_fixity: Factor = Field(1.6, description="C in the column factor.")

    @model_validator(mode="after")
    def _allowable_suits_theory(self) -> Self:
        if (self.allowable_shear if self.theory == "rankine" else self.allowable_normal) is not None:
            raise ValueError('allowable_shear goes with theory = "tresca", and allowable_normal with "rankine".')
        return self

    def outcomes(self, assembly: Assembly, response: Response) -> Iterator[Outcome]:
        def stress(sections: Sections) -> Num:
            return self._stress(assembly, response, sections)[-1]

        yield worst(
            [self._judged(assembly, response, sections) for case in response.cases for sections in case.nominal(stress)]
        )

    def _column_factor(self, assembly: Assembly, response: Response, sections: Sections) -> Num:
        compressed = sections.steady_axial - sections.swinging_axial < 0
        if not some(compressed):
            return 1.0
        slenderness = response.structure.longest_span * np.sqrt(sections.section.area / sections.section.second_moment)
        euler = assembly.metal.yield_strength * slenderness**2 / (self.end_fixity * np.pi**2 * assembly.metal.modulus)
        return np.where(
            compressed, np.where(slenderness < _SLENDER, 1 / (1 - 0.0044 * slenderness), np.maximum(euler, 1)), 1.0
        )

    def _stress(self, assembly: Assembly, response: Response, sections: Sections) -> tuple[Num, Num, Num]:
        """The column factor, the factored moment and the stress."""
        section, column = sections.section, self._column_factor(assembly, response, sections)
        moment = self.km * sections.moment + column * sections.axial * section.modulus / section.area
        root = np.sqrt(moment**2 + (self.kt * sections.torque) ** 2)
        return column, moment, (moment + root if self.theory == "rankine" else root) / (2 * section.modulus)

    def _judged(self, assembly: Assembly, response: Response, sections: Sections) -> Outcome:
        column, moment, stress = self._stress(assembly, response, sections)
        peak, metal, rankine = sections.peak(stress), assembly.metal, self.theory == "rankine"
        keyed = any(part.key for part in assembly.parts.values()) if self.keyway is None else self.keyway
        share = (0.75 if keyed else 1.0) * (2 if rankine else 1)
        stated = self.allowable_normal if rankine else self.allowable_shear
        allowed = share * np.minimum(0.3 * metal.yield_strength, 0.18 * metal.tensile) if stated is None else stated

        def explain(sheet: Sheet) -> None:
            pick, symbol = peak.pick, "sigma" if rankine else "tau"
            sheet.source = "ASME code for the design of transmission shafting, 1927"
            peak.explain_section(sheet)
            name_the_neck(sheet, assembly)
            explain_moment(sheet, sections, pick)
            sheet.given("T", pick(sections.torque), "torque", MOMENT)
            sheet.given("F_x", pick(sections.axial), "axial force", FORCE)
            sheet.given("K_m", self.km, "shock factor in bending")
            sheet.given("K_t", self.kt, "shock factor in torsion")
            self._explain_column(sheet, assembly, response, pick(column), pick(sections.section.second_moment))
            sheet.step("M_f", "K_m*M + alpha*F_x*Z/A", pick(moment), "factored moment", MOMENT)
            root = "sqrt(M_f**2 + (K_t*T)**2)"
            sheet.step(
                symbol, f"(M_f + {root})/(2*Z)" if rankine else f"{root}/(2*Z)", peak.value, "factored stress", STRESS
            )
            if stated is None:
                sheet.given("S_y", metal.yield_strength, "yield strength", STRESS)
                sheet.given("S_ut", metal.tensile, "tensile strength", STRESS)
                meaning = "allowable stress" + (", less a quarter for the keyway" if keyed else "")
                formula = ("" if share == 1 else f"{share:g}*") + "min(0.3*S_y, 0.18*S_ut)"
                sheet.step(f"{symbol}_a", formula, allowed, meaning, STRESS)
            else:
                sheet.given(f"{symbol}_a", allowed, "allowable stress, as stated", STRESS)

        return at_most("asme", "ASME code stress", peak.value, allowed, STRESS, explain)

    def _explain_column(
        self, sheet: Sheet, assembly: Assembly, response: Response, column: float, second_moment: float
    ) -> None:
        if column == 1:
            sheet.given("alpha", column, "column factor")
            return
        span = one(response.structure.longest_span)
        area = next(line.value for line in sheet.lines if line.symbol == "A")
        sheet.given("L", span, "longest span", LENGTH)
        sheet.given("I", second_moment, "second moment of area", SECOND_MOMENT)
        if span * np.sqrt(area / second_moment) < _SLENDER:
            sheet.step("alpha", "1/(1 - 0.0044*L*sqrt(A/I))", column, "column factor")
            return
        sheet.given("S_y", assembly.metal.yield_strength, "yield strength", STRESS)
        sheet.given("E", assembly.metal.modulus, "modulus of elasticity", MODULUS)
        sheet.given("c", self.end_fixity, "end fixity")
        sheet.step("alpha", "S_y*L**2*A/(c*pi**2*E*I)", column, "column factor of a slender shaft")
