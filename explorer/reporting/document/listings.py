"""The report's tables of one design, in the study's units."""

import math

from explorer import units
from explorer.evaluation.common.sheet import one
from explorer.evaluation.response.solved_case import SolvedCase
from explorer.evaluation.results.result import CheckResult
from explorer.mechanics.arrays import Num, some
from explorer.reporting import text
from explorer.reporting.document.grid import Grid, grid
from explorer.reporting.loads import COMPONENTS, applied, own_weights, reactions
from explorer.reporting.parts import parts_of

_CAUSES = {"pull": "belt pull", "drive": "from the drive", "load": "stated load"}


def _headed(result: CheckResult, title: str, dimension: units.Dimension) -> str:
    return f"{title} ({dimension.shown(result.study.machine.shown_units)[0]})"


def _number(result: CheckResult, value: Num, dimension: units.Dimension, digits: int = 4) -> str:
    """Without its unit; and empty if there is none."""
    number = one(value) / dimension.shown(result.study.machine.shown_units)[1]
    return "" if math.isnan(number) else units.show(round(number, 9), units.NUMBER, digits=digits).replace("-", "−")


def loads_grid(result: CheckResult, case: SolvedCase) -> Grid:
    design = result.design
    rows = [["On", "Cause", _headed(result, "x", units.LENGTH)]]
    rows[0] += [_headed(result, name.capitalize(), dimension) for name, dimension in COMPONENTS.items()]
    for load in (*applied(design, case), *own_weights(design), *reactions(design, case)):
        place = " to ".join(_number(result, x, units.LENGTH, 5) for x in dict.fromkeys((load.start, load.end)))
        sizes = {name: _number(result, size, COMPONENTS[name]) for name, size in load.components.items()}
        if load.varying:
            sizes = {name: f"±{size.lstrip('−')}" for name, size in sizes.items()}
        cause = ", ".join(filter(None, (_CAUSES.get(load.cause, load.cause), load.varying)))
        rows.append([load.name, cause, place, *(sizes.get(name, "") for name in COMPONENTS)])
    return grid(rows)


def places_grid(result: CheckResult, case: SolvedCase) -> Grid:
    """At each named place, from the worse side."""
    curves = {
        "shear": ("Shear", units.FORCE),
        "moment": ("Moment", units.MOMENT),
        "torque": ("Torque", units.MOMENT),
        "deflection": ("Deflection", units.LENGTH),
        "slope": ("Slope", units.SLOPE),
    }
    rows = [["At", _headed(result, "x", units.LENGTH), *(_headed(result, *curve) for curve in curves.values())]]
    places = ((one(result.design.geometry.middle(entry)), name) for _, name, entry in result.study.machine.placed())
    for x, name in sorted(places):
        here = case.around(x)
        values = ((getattr(here, curve), dimension) for curve, (_, dimension) in curves.items())
        sizes = ["0" if not some(value) else _number(result, value.max(), dimension) for value, dimension in values]
        rows.append([name, _number(result, x, units.LENGTH, 5), *sizes])
    return grid(rows)


def parts_grid(result: CheckResult) -> Grid:
    currency = result.study.machine.prices.currency

    def money(amount: float) -> str:
        return "" if math.isnan(amount) else text.shown(result.study, amount, units.MONEY).removesuffix(f" {currency}")

    rows = [
        [item.name, item.description, f"{item.quantity:g}", _number(result, item.mass, units.MASS, 3), money(item.cost)]
        for item in parts_of(result.design)
    ]
    header = ["Item", "Description", "Quantity", _headed(result, "Mass", units.MASS), f"Cost ({currency})"]
    return grid([header, *rows, ["Total", "", "", "", money(one(result.design.costing.total)) or "n/a"]], total=True)


def _minutes(minutes: Num) -> str:
    return f"{one(minutes):.2f}" if math.isfinite(one(minutes)) else "n/a"


def machining_grid(result: CheckResult) -> Grid:
    plan = result.design.costing.plan
    columns = {"Spindle speed": units.SPEED, "Travel": units.LENGTH, "Feed a turn": units.LENGTH}
    rows = [["Operation", "Passes", *(_headed(result, *column) for column in columns.items()), "Time (min)"]]
    for step in plan.operations:
        values = zip((step.passes, step.speed, step.travel, step.feed), (units.NUMBER, *columns.values()), strict=True)
        rows.append([step.name, *(_number(result, *value) for value in values), _minutes(step.minutes)])
    return grid([*rows, ["Total", *[""] * 4, _minutes(plan.minutes)]], total=True)
