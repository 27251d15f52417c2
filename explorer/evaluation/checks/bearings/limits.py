"""A rolling bearing's static safety (ISO 76), slope and speed."""

from collections.abc import Iterator

import numpy as np
from pydantic import Field

from explorer.evaluation.assembly.bearings import FittedBearing
from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.checks.bearings.life import turning, unrated
from explorer.evaluation.checks.bearings.ribs import with_ribs
from explorer.evaluation.checks.check import Check
from explorer.evaluation.checks.lines import explain_axial, explain_peak, explain_radial
from explorer.evaluation.checks.shaft.critical_speed import NO_SPEED
from explorer.evaluation.checks.shaft.deflection import limit_at
from explorer.evaluation.common.outcome import Outcome, at_least, at_most, worst
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.bearing_loads import BearingLoad
from explorer.evaluation.response.loaded import Response
from explorer.mechanics.arrays import Num, some
from explorer.study.model.fields import Factor
from explorer.units import FORCE, LENGTH, NUMBER, SPEED


class BearingStatic(Check):
    """Each rolling bearing's static safety and thrust, at the peak load."""

    key = "bearing_static"
    default = True

    safety: Factor | None = Field(None, description="1 for balls and 1.5 for rollers unless stated.")
    """Unless stated, 1 for balls and 1.5 for rollers."""

    def outcomes(self, assembly: Assembly, response: Response) -> Iterator[Outcome]:
        for name, bearing in assembly.bearings.items():
            limit = np.where(bearing.of_kind("roller"), 1.5, 1.0) if self.safety is None else self.safety
            loads = response.bearing_loads[name]
            found = [_static(assembly, name, load, limit) for load in loads]
            if np.isfinite(bearing.of_kind("thrust_share")).any():
                found += [_thrust(assembly, name, load) for load in loads if some(load.axial)]
            if some(bearing.of_kind("ribbed")):
                yield with_ribs(worst(found), assembly, name, loads).needing(unrated(bearing))
            else:
                yield worst(found).needing(unrated(bearing))


def _static(assembly: Assembly, name: str, load: BearingLoad, limit: Num) -> Outcome:
    bearing, peak = assembly.bearings[name], assembly.machine.peak_factor
    equivalent = bearing.equivalent(load.radial, load.axial)
    factor = np.divide(bearing["static_rating"], peak * equivalent.static)

    def explain(sheet: Sheet) -> None:
        sheet.source = "ISO 76"
        sheet.case, sheet.at = load.case.name, one(assembly.geometry.middle(bearing.stated))
        explain_radial(sheet, assembly, name, load)
        explain_axial(sheet, assembly, name, load)
        sheet.given("X_0", equivalent.x0, "radial factor")
        sheet.given("Y_0", equivalent.y0, "axial factor")
        formula = explain_peak(sheet, assembly.machine) + "max(F_r, X_0*F_r + Y_0*F_a)"
        sheet.step("P_0", formula, peak * equivalent.static, "static equivalent load", FORCE)
        sheet.given("C_0", bearing["static_rating"], "static rating", FORCE)
        sheet.step("s_0", "C_0/P_0", factor, "static safety")

    return at_least(f"bearings.{name}.static", f"Static safety of bearing {name}", factor, limit, NUMBER, explain)


def _thrust(assembly: Assembly, name: str, load: BearingLoad) -> Outcome:
    """Under too much thrust the balls ride over the edge of their groove."""
    bearing, peak = assembly.bearings[name], assembly.machine.peak_factor
    most = bearing.thrust_share * bearing["static_rating"]
    factor = np.divide(most, peak * load.axial)

    def explain(sheet: Sheet) -> None:
        sheet.source, sheet.feature = "SKF's limit on the thrust of a radial ball bearing", "thrust"
        sheet.case, sheet.at = load.case.name, one(assembly.geometry.middle(bearing.stated))
        explain_axial(sheet, assembly, name, load)
        sheet.given("C_0", bearing["static_rating"], "static rating", FORCE)
        sheet.given("k", bearing.thrust_share, "share of it that may be thrust")
        sheet.step("s_a", f"k*C_0/({explain_peak(sheet, assembly.machine)}F_a)", factor, "safety under thrust")
        sheet.mend = (
            f"It takes {sheet.show(most, FORCE)} of thrust. Take a heavier series, or an angular or tapered pair."
        )

    return at_least(f"bearings.{name}.static", "", factor, 1.0, NUMBER, explain).where_broken()


class BearingSlope(Check):
    """The slope that a bearing's kind allows.

    A bearing with its own `max_slope` is held to that instead, by the local limits.
    """

    key = "bearing_slope"
    default = True

    def outcomes(self, assembly: Assembly, response: Response) -> Iterator[Outcome]:
        for name, bearing in assembly.bearings.items():
            if bearing.stated.max_slope is None:
                yield limit_at(assembly, response, f"bearings.{name}", "slope", bearing.of_kind("max_slope"))


class BearingSpeed(Check):
    """The speed that a bearing's kind allows."""

    key = "bearing_speed"
    default = True

    def outcomes(self, assembly: Assembly) -> Iterator[Outcome]:
        for name, bearing in turning(assembly, self).items():
            mend = unrated(bearing) if assembly.machine.has_speed else NO_SPEED.format(self.key)
            yield _speed(assembly, name, bearing).needing(mend)


def _speed(assembly: Assembly, name: str, bearing: FittedBearing) -> Outcome:
    # An insert bearing's figure is for its own seals already.
    halved = np.logical_and(bearing.sealed, np.logical_not(bearing.of_kind("housed")))
    factor = bearing.of_kind("max_speed_factor") * np.where(halved, 0.5, 1.0)
    limit = factor / bearing.mean_diameter

    def explain(sheet: Sheet) -> None:
        sheet.source = "An estimate of n·dm, fitted to makers' limiting speeds"
        sheet.at = one(assembly.geometry.middle(bearing.stated))
        sheet.given("d", bearing["bore"], "bore", LENGTH)
        sheet.given("D", bearing["outer"], "outside diameter", LENGTH)
        sheet.step("d_m", "(d + D)/2", bearing.mean_diameter, "mean diameter", LENGTH)
        sheet.given("A_n", factor, "largest n·dm of this kind, in rpm·mm" + (", sealed" if halved else ""))
        sheet.step("n_max", "A_n/d_m", limit, "limiting speed", SPEED, fixed=True)
        sheet.given("n", assembly.drive.fastest, "highest speed", SPEED)

    return at_most(f"bearings.{name}.speed", f"Speed of bearing {name}", assembly.drive.fastest, limit, SPEED, explain)
