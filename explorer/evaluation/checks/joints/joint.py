"""Whether each hub's joint holds. Each kind brings its own proof."""

from collections.abc import Iterator
from dataclasses import replace

from explorer.evaluation.assembly.fitted_part import FittedPart
from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.checks.check import Check, Unjudged
from explorer.evaluation.common.outcome import Outcome, also
from explorer.evaluation.common.sheet import Sheet, one
from explorer.mechanics.arrays import some
from explorer.units import FORCE


class JointCheck(Check):
    """Each other joint carries its torque and thrust at the peak."""

    key = "joint"
    default = True

    def outcomes(self, assembly: Assembly) -> Iterator[Outcome]:
        for part in assembly.fitted.values():
            if part.joint and (outcome := part.joint.judged(part.hub, part.grip)):
                yield _named(outcome, part)

    def unjudged(self, assembly: Assembly) -> Iterator[Unjudged]:
        for name, part in assembly.fitted.items():
            if part.unstated and assembly.machine.shaft.rotating and some(part.hub.torque > 0):
                mend = "A keyway's notch is assumed there. State key = true, or a joint."
                yield Unjudged(f"parts.{name}.joint", "none is stated", mend)


def _named(outcome: Outcome, part: FittedPart) -> Outcome:
    def explain(sheet: Sheet) -> None:
        assert part.joint is not None
        sheet.at = one(part.hub.at)
        sheet.details["kind"] = part.joint.kind
        if one(part.hub.of_rings):
            said = f"A bearing with no shoulder leans on this hub with {sheet.show(part.hub.of_rings, FORCE)}."
            sheet.notes.append(said)
            sheet.mend += f" {said} A shoulder, or its retained_by, would take that off."

    return also(replace(outcome, id=f"parts.{part.hub.name}.joint", title=f"Joint of {part.hub.name}"), explain)
