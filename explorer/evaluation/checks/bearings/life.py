"""Rating life of each rolling bearing by ISO 281, with the load cases combined by their time shares."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Annotated

import numpy as np
from pydantic import Field

from explorer.evaluation.assembly.bearings import FittedBearing
from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.checks.bearings.life_working import explain_life_factor, explain_lubrication
from explorer.evaluation.checks.check import Check, Unjudged
from explorer.evaluation.checks.lines import explain_axial, explain_radial
from explorer.evaluation.checks.shaft.critical_speed import NO_SPEED
from explorer.evaluation.common.outcome import Outcome, at_least, not_run
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.bearing_loads import BearingLoad
from explorer.evaluation.response.loaded import Response
from explorer.mechanics import rolling
from explorer.mechanics.arrays import Array, Axes, Num, any_of, least_along, some, summed, times
from explorer.study.model.fields import Factor, Measure, Quantity
from explorer.units import FORCE, LIFE, NUMBER, SPEED

_SLOW = 50e3  # rpm·mm: below this, inertia and drag are too small to make a rolling element skid
_OUTER_RING_TURNS = 1.2  # Sularso's V


def unrated(bearing: FittedBearing) -> str:
    """Why a check of this bearing may not run, and the mend."""
    if bearing.series is not None and np.isnan(bearing["bore"]).any():
        return "the series has no bearing for this seat. Change the seat or the series."
    if some(bearing.celsius > rolling.HOTTEST):
        return "no rating holds above 250 °C. If it runs cooler than the shaft, state the bearing's temperature."
    return "a rating that its load needs is not given. Add static_rating and e."


def turning(assembly: Assembly, check: Check) -> dict[str, FittedBearing]:
    """None on a shaft that stands still, which has the static proof alone; unless a named check lacks a speed."""
    machine = assembly.machine
    asked = machine.checks.named(type(check)) and not machine.has_speed
    return {} if assembly.drive.stands_still and not asked else assembly.bearings


@dataclass(frozen=True)
class _Life:
    """In one load case."""

    load: BearingLoad
    speed: Num
    equivalent: rolling.EquivalentLoad
    factored: Num
    basic: Num
    lubrication: rolling.LifeModification | None
    rated: Num
    """Hours at a reliability of 90 %."""

    @property
    def share(self) -> Num:
        return self.load.case.loads.time_share


def _combined(lives: list[_Life], hours: list[Num]) -> Num:
    """By Miner."""
    if len(lives) == 1:
        return hours[0]
    return np.divide(1, summed(np.divide(life.share, h) for life, h in zip(lives, hours, strict=True)))


class BearingLife(Check):
    """The rating life of each rolling bearing."""

    key = "bearing_life"
    default = True

    min: Annotated[Quantity, Measure(LIFE, above=0)] = Field(20000.0, description="The life that is wanted.")
    reliability: Annotated[Quantity, Measure(NUMBER, least=0.9, most=0.9995)] = Field(0.9, description="Up to 0.9995.")
    load_factor: Factor = Field(1.0, description="fw, on the loads of rolling bearings.")
    a1: Factor | None = Field(None, description="In place of the reliability's.")

    def outcomes(self, assembly: Assembly, response: Response) -> Iterator[Outcome]:
        if not assembly.bearings and assembly.machine.checks.named(BearingLife):
            mend = 'no bearing has ratings. Give one a series, such as series = "62", or remove checks.bearing_life.'
            yield not_run(self.key, "Bearing life", mend)
        for name, bearing in turning(assembly, self).items():
            mend = unrated(bearing) if assembly.machine.has_speed else NO_SPEED.format(self.key)
            yield self._judged(assembly, response, name, bearing).needing(mend)

    def unjudged(self, assembly: Assembly) -> Iterator[Unjudged]:
        for name, bearing in assembly.machine.bearings.items():
            if not bearing.rolling and bearing.kind is None:
                yield Unjudged(f"bearings.{name}.life", "no bearing is chosen", 'Add one, such as series = "62".')
            elif bearing.rolling and not assembly.machine.has_speed and not turning(assembly, self):
                yield Unjudged(f"bearings.{name}.life", "the axle stands still", "If a wheel turns, add drive.speed.")

    @property
    def _a1(self) -> Num:
        return rolling.reliability_factor(self.reliability) if self.a1 is None else self.a1

    def _life(self, assembly: Assembly, bearing: FittedBearing, load: BearingLoad, axes: Axes = ()) -> _Life:
        stated, speed = bearing.stated, assembly.drive.speed_in(load.case.loads.stated)
        equivalent = bearing.equivalent(times(_rotation_factor(assembly), load.radial), load.axial)
        factored = least_along(times(self.load_factor, equivalent.dynamic), axes)
        basic = rolling.basic_life(bearing.of_kind("roller"), bearing.hot_rating, factored, speed)
        if stated.viscosity is None or stated.cleanliness is None:
            return _Life(load, speed, equivalent, factored, basic, None, times(stated.a2 * stated.a3, basic))
        oil = (bearing["static_rating"], bearing.mean_diameter, speed, stated.viscosity, stated.cleanliness)
        limit = bearing["fatigue_limit"]
        steps = bearing.kind.numbers(
            lambda kind: list(vars(rolling.life_modification(kind, factored, *oil, limit)).values())
        )
        lubrication = rolling.LifeModification(*steps)
        return _Life(load, speed, equivalent, factored, basic, lubrication, basic * lubrication.factor)

    def rated_life(self, assembly: Assembly, response: Response, name: str, axes: Axes = ()) -> Num:
        """Hours at a reliability of 90 %, over all the cases; with each load at its least along these axes."""
        lives = [self._life(assembly, assembly.bearings[name], load, axes) for load in response.bearing_loads[name]]
        return _combined(lives, [life.rated for life in lives])

    def longest(self, assembly: Assembly, response: Response, axes: Axes) -> Num:
        """No design along these axes has a longer least life, since life falls as the equivalent load rises."""
        lives = [self.rated_life(assembly, response, name, axes) for name in turning(assembly, self)]
        return self._a1 * reduce(np.minimum, lives) if lives else np.nan

    def _judged(self, assembly: Assembly, response: Response, name: str, bearing: FittedBearing) -> Outcome:
        lives = [self._life(assembly, bearing, load) for load in response.bearing_loads[name]]
        hours = times(self._a1, _combined(lives, [life.rated for life in lives]))

        def explain(sheet: Sheet) -> None:
            moving = [life for life in lives if one(life.speed)]
            shortest = min(moving, key=lambda life: one(life.rated))
            sheet.source = "ISO 281"
            sheet.case, sheet.at = shortest.load.case.name, one(assembly.geometry.middle(bearing.stated))
            sheet.details["basic_life_h"] = one(_combined(lives, [life.basic for life in lives]))
            self._explain_bearing(sheet, assembly, bearing, shortest)
            for n, life in enumerate(moving, 1):
                if n == 1 or life.speed != moving[n - 2].speed:
                    _explain_speed(sheet, bearing, life, any(other.speed != life.speed for other in moving))
                self._explain_case(sheet, assembly, name, life, str(n) if len(lives) > 1 else "")
            if len(lives) > 1:
                for n, life in enumerate(moving, 1):
                    sheet.given(f"t_{n}", life.share, f"share of the time in case {life.load.case.name}")
                formula = " + ".join(f"t_{n}/L_{n}" for n in range(1, len(moving) + 1))
                sheet.step("L_h", f"1/({formula})", hours, "life over all cases", LIFE)
            else:
                needed = one(bearing["dynamic_rating"]) * np.divide(one(self.min), one(hours)) ** (
                    1 / rolling.life_exponent(bearing.kind.only)
                )
                sheet.details["needed_rating_N"] = needed if shortest.lubrication is None else None
            if bearing.rows and bearing.stated.dynamic_rating is None:
                listed = "Listed ratings are the lowest among makers: for yours, give designation and dynamic_rating."
                sheet.mend = f"{sheet.mend} {listed}".strip()
            if not bearing.of_kind("ways") and any(life.load.axial > 1e-6 for life in lives):
                sheet.mend = "A cylindrical roller bearing takes no axial load. Let another one locate."
            _warn(sheet, f"bearings.{name}", bearing, moving)

        return at_least(f"bearings.{name}.life", f"Life of bearing {name}", hours, self.min, LIFE, explain).doubting(
            lambda: _may_skid(bearing, lives) | _is_overloaded(bearing, lives) | _runs_on_one_row(bearing, lives)
        )

    def _explain_bearing(self, sheet: Sheet, assembly: Assembly, bearing: FittedBearing, life: _Life) -> None:
        which = f" of {bearing.designation}" if bearing.designation else ""
        if one(bearing.hot_rating) == one(bearing["dynamic_rating"]):
            sheet.given("C", bearing["dynamic_rating"], f"dynamic rating{which}", FORCE)
        else:
            sheet.given("C_r", bearing["dynamic_rating"], f"dynamic rating{which}", FORCE)
            sheet.given("f_t", rolling.temperature_factor(bearing.celsius), f"factor for {one(bearing.celsius):.4g} °C")
            sheet.step("C", "f_t*C_r", bearing.hot_rating, "dynamic rating when hot", FORCE)
            sheet.mend = "Heat lowers its rating. If it runs cooler than the shaft, state the bearing's temperature."
        sheet.given("f_w", self.load_factor, "load factor")
        sheet.given("a_1", self._a1, "factor for reliability")
        if life.lubrication is None:
            sheet.given("a_23", bearing.stated.a2 * bearing.stated.a3, "factors for material and conditions")

    def _explain_case(self, sheet: Sheet, assembly: Assembly, name: str, life: _Life, n: str) -> None:
        """`n` ends the symbols of this load case."""
        kind, equivalent, index = assembly.bearings[name].kind.only, life.equivalent, f"_{n}" if n else ""
        explain_radial(sheet, assembly, name, life.load, n)
        radial = f"F_r{n}" if assembly.machine.shaft.rotating else f"{_OUTER_RING_TURNS}*F_r{n}"
        if one(life.load.axial):
            explain_axial(sheet, assembly, name, life.load, n)
            sheet.given(f"e{index}", equivalent.e, "value of Fa/Fr at which X and Y change")
            sheet.given(f"X{index}", equivalent.x, "radial factor, from the standard's table")
            sheet.given(f"Y{index}", equivalent.y, "axial factor")
            formula, meaning = f"f_w*(X{index}*{radial} + Y{index}*F_a{n})", "equivalent load"
        else:
            formula, meaning = f"f_w*{radial}", "equivalent load, with no thrust"
        sheet.step(f"P{index}", formula, life.factored, meaning, FORCE)
        formula = f"1e6/(60*n)*(C/P{index})**{'3' if rolling.is_ball(kind) else '(10/3)'}"
        sheet.step(f"L_10h{index}", formula, life.basic, "basic rating life", LIFE)
        if life.lubrication:
            explain_life_factor(sheet, kind, life.lubrication, one(life.factored), index)
        factor = f"a_ISO{index}" if life.lubrication else "a_23"
        sheet.step(f"L{index}", f"a_1*{factor}*L_10h{index}", self._a1 * life.rated, "life", LIFE)


def _explain_speed(sheet: Sheet, bearing: FittedBearing, life: _Life, differs: bool) -> None:
    sheet.given("n", life.speed, f"speed in case {life.load.case.name}" if differs else "speed", SPEED)
    if life.lubrication:
        explain_lubrication(sheet, bearing, life.lubrication, one(life.speed))


def _rotation_factor(assembly: Assembly) -> float:
    return 1.0 if assembly.machine.shaft.rotating else _OUTER_RING_TURNS


def _least_load(bearing: FittedBearing) -> Num:
    return np.where(bearing.of_kind("roller"), 0.02, 0.01) * bearing["dynamic_rating"]


def _may_skid(bearing: FittedBearing, lives: list[_Life]) -> Array:
    least, size = _least_load(bearing), bearing.mean_diameter
    return any_of((life.equivalent.dynamic < least) & (life.speed * size > _SLOW) for life in lives)


def _runs_on_one_row(bearing: FittedBearing, lives: list[_Life]) -> Array:
    two_rows = bearing.of_kind("takes_sleeve")
    return np.asarray(np.logical_and(two_rows, any_of(life.load.axial > life.load.radial for life in lives)))


def _is_overloaded(bearing: FittedBearing, lives: list[_Life]) -> Array:
    return any_of(
        (life.factored > bearing["dynamic_rating"] / 2) & (life.factored < np.inf) & (life.speed != 0) for life in lives
    )


def _warn(sheet: Sheet, path: str, bearing: FittedBearing, lives: list[_Life]) -> None:
    kind, least, light = bearing.kind.only, _least_load(bearing), _may_skid(bearing, lives)
    sheet.warn_if(
        light,
        f"{path}: its load is below {sheet.show(least, FORCE)}, so it may skid. Take a lighter series, or preload it.",
    )
    if bearing.stated.fatigue_limit is not None:
        idle = bearing.stated.viscosity is None
        sheet.warn_if(idle, f"{path}.fatigue_limit has no effect: a_ISO needs viscosity and cleanliness too.")
        high = bearing.stated.fatigue_limit > rolling.MOST_FATIGUE_SHARE * bearing["static_rating"]
        sheet.warn_if(high, f"{path}.fatigue_limit: it is over a quarter of the static rating. Check its unit.")
    if _is_overloaded(bearing, lives):
        sheet.warnings.append(f"{path}: its load is over half its dynamic rating, where ISO 281 no longer holds.")
    sheet.warn_if(
        _runs_on_one_row(bearing, lives),
        f"{path}: its thrust is more than its radial load, so one of its two rows runs idle. Take an angular pair.",
    )
    for life in lives:
        beyond = np.logical_not(
            rolling.thrust_in_range(kind, life.load.axial, bearing["static_rating"], bearing.stated.f0)
        )
        sheet.warn_if(
            beyond & (life.load.axial > 0),
            f"{path}: its axial load is beyond ISO 281's table. Take a kind made for thrust.",
        )
        dry = life.lubrication is not None and not life.lubrication.in_range
        sheet.warn_if(dry, f"{path}: κ is below 0.1, where a_ISO does not apply; 0.1 is used. Take a thicker oil.")
