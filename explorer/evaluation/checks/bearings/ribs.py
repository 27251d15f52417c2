"""The thrust that the ribs of an NJ or NUP bearing may carry, as a rule of its static check."""

from collections.abc import Sequence

import numpy as np

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.checks.lines import explain_axial, explain_radial
from explorer.evaluation.common.outcome import Outcome, also, at_least, worst
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.bearing_loads import BearingLoad
from explorer.mechanics import rolling
from explorer.mechanics.arrays import Num, some
from explorer.units import FORCE, NUMBER

_SHOCK = 3.0  # times the steady limit, now and then (SKF)
_NO_THRUST = 1e-6


def with_ribs(static: Outcome, assembly: Assembly, name: str, loads: Sequence[BearingLoad]) -> Outcome:
    """The limit governs where it is broken. Else it is told beside the static safety."""
    if not (pushed := [load for load in loads if some(load.axial > _NO_THRUST)]):
        return static

    def tell(sheet: Sheet) -> None:
        load = min(pushed, key=lambda load: one(_safety(assembly, name, load)))
        limits = _limits(assembly, name, load)
        why = min(limits, key=lambda why: one(limits[why]))
        sheet.details["max_thrust_N"] = one(limits[why])
        said = f"It carries {sheet.show(load.axial, FORCE)} of thrust, and may carry {sheet.show(limits[why], FORCE)}"
        sheet.notes.append(f"{said}: {why}.")

    return also(worst([static, *(_ribs(assembly, name, load) for load in pushed)]), tell)


def _limits(assembly: Assembly, name: str, load: BearingLoad) -> dict[str, Num]:
    bearing, drive, case = assembly.bearings[name], assembly.drive, load.case.name
    if bearing.stated.max_thrust is not None:
        return {"its stated max_thrust": bearing.stated.max_thrust}
    limits = {"half its radial load": rolling.RIB_SHARE * load.radial, "what its ribs bear": bearing.rib_strength}
    speed = np.nan_to_num(drive.speed_in(case) if case in assembly.machine.cases else drive.speed)
    if some(speed):
        rating, bore, outer, width = (bearing[figure] for figure in ("static_rating", "bore", "outer", "width"))
        heat = rolling.rib_heat_limit(rating, bore, outer, width, speed, load.radial)
        limits["what its greased ribs bear without overheating (unconfirmed)"] = heat
    return limits


def _safety(assembly: Assembly, name: str, load: BearingLoad) -> Num:
    most = np.minimum.reduce(np.broadcast_arrays(*_limits(assembly, name, load).values()))
    judged = np.logical_and(assembly.bearings[name].of_kind("ribbed"), load.axial > _NO_THRUST)
    return np.where(judged, most / (_shock(assembly) * np.maximum(load.axial, _NO_THRUST)), np.inf)


def _shock(assembly: Assembly) -> Num:
    return np.maximum(assembly.machine.peak_factor / _SHOCK, 1.0)


def _ribs(assembly: Assembly, name: str, load: BearingLoad) -> Outcome:
    factor = _safety(assembly, name, load)

    def explain(sheet: Sheet) -> None:
        sheet.source, sheet.feature = "SKF's limits on the thrust of a cylindrical roller bearing", "thrust"
        sheet.case, sheet.at = load.case.name, one(assembly.geometry.middle(assembly.machine.bearings[name]))
        explain_radial(sheet, assembly, name, load)
        explain_axial(sheet, assembly, name, load)
        symbols = []
        for n, (why, limit) in enumerate(_limits(assembly, name, load).items(), 1):
            sheet.given(f"F_{n}", limit, why, FORCE)
            symbols.append(f"F_{n}")
        sheet.given("k", _shock(assembly), "a third of the peak factor, and at least 1")
        least = f"min({', '.join(symbols)})" if len(symbols) > 1 else symbols[0]
        sheet.step("s_a", f"{least}/(k*F_a)", factor, "safety under thrust")
        sheet.mend = "Its ribs cannot carry this thrust. Let a ball bearing locate, or state its maker's max_thrust."

    return at_least(f"bearings.{name}.static", "", factor, 1.0, NUMBER, explain).where_broken()
