"""The bending of a plate between a tube and its stub, which beam theory does not see."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from pydantic import Field

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.assembly.stock import EndDisc
from explorer.evaluation.checks.check import Check
from explorer.evaluation.checks.words import up
from explorer.evaluation.common.outcome import Outcome, at_most, worst
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.loaded import Response
from explorer.evaluation.response.solved_case import SolvedCase
from explorer.mechanics.arrays import Num, some
from explorer.mechanics.end_disc import stress_factor
from explorer.study.model.fields import Stress
from explorer.units import LENGTH, MOMENT, STRESS

_NO_STEEL = "its limit is for welds in steel. State checks.end_discs.amplitude for this metal."


class EndDiscs(Check):
    """A plate that closes a tube."""

    key = "end_discs"
    default = True

    # Half the fatigue limit of EN 1993-1-9's hot-spot detail 90, for a fillet weld that carries the load.
    amplitude: Stress = Field(33.0, description="The swing of stress that the toe of its weld bears for ever.")

    def outcomes(self, assembly: Assembly, response: Response) -> Iterator[Outcome]:
        if discs := assembly.stock.end_discs:
            yield worst([o for disc in discs for case in response.cases for o in self._bent(assembly, disc, case)])
        elif len(assembly.geometry.bores) > 2 and any(map(some, assembly.geometry.bores)):
            # Other sizes of this shaft may have one, and a search needs the same checks of them all.
            yield replace(at_most(self.key, "End discs", 0.0, self.amplitude, STRESS, lambda _: None), idle=True)

    def _bent(self, assembly: Assembly, disc: EndDisc, case: SolvedCase) -> Iterator[Outcome]:
        geometry, machine = assembly.geometry, assembly.machine
        faces = geometry.ends[disc.plate : disc.plate + 2]
        sections, thickness, tube = case.at(faces, [1.0, -1.0]), faces[1] - faces[0], geometry.bores[disc.tube]
        stub = geometry.diameter_at(disc.stub, faces[disc.stub > disc.plate])
        factor = stress_factor(stub / tube)
        swing = sections.swinging_moment + (sections.steady_moment if machine.shaft.rotating else 0.0)
        strength = assembly.metal.yield_strength / machine.checks.value("static.safety")

        def judged(moment: Num, limit: Num, meaning: str, allowed: str) -> Outcome:
            stress = np.where(disc.present, 2 * factor * moment / (tube * thickness * thickness), 0.0)

            def explain(sheet: Sheet) -> None:
                name = geometry.names[disc.plate]
                sheet.source = "Thin-plate theory, for a couple on a rigid centre; EN 1993-1-9"
                sheet.case, sheet.at, sheet.feature = case.name, one(faces[disc.stub > disc.plate]), name
                sheet.given("M", moment, meaning, MOMENT)
                sheet.given("D", tube, "bore of the tube", LENGTH)
                sheet.given("d", stub, "stub", LENGTH)
                sheet.given("t", thickness, "thickness of the disc", LENGTH)
                sheet.given("beta", factor, "factor for d/D, with the rim free to tilt")
                sheet.step("sigma", "2*beta*M/(D*t**2)", stress, "radial stress beside the stub", STRESS)
                sheet.given("sigma_a", limit, allowed, STRESS)
                needed = up(sheet, thickness * np.sqrt(stress / limit))
                sheet.mend = (
                    f"Make `{name}` {needed} long, or bring the bearing nearer. "
                    "If the stub runs through a second disc, set checks.end_discs = false."
                )

            return at_most(self.key, "End discs", stress, limit, STRESS, explain)

        peak = sections.peak(sections.moment).value * machine.peak_factor
        known = np.logical_or(assembly.metal.is_steel, "amplitude" in self.model_fields_set) | ~disc.present
        allowed = np.where(known, self.amplitude, np.nan)
        yield judged(sections.peak(swing).value, allowed, "swing of the moment", "allowed at a weld's toe").needing(
            _NO_STEEL
        )
        yield judged(peak, strength, "peak moment", "yield strength over the static safety")
