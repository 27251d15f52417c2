"""A V-belt stage: its standard length, the number of belts, their pull, and its pulleys."""

from functools import cached_property
from typing import Any, Self

import numpy as np

from explorer.catalogue import BeltSection, Catalogue
from explorer.catalogue.standards import BELT_LENGTHS
from explorer.catalogue.tables import row_of
from explorer.evaluation.assembly.loop import Duty, End, Lengths, RatedLoop, Ware
from explorer.evaluation.common.choice import choice
from explorer.evaluation.common.sheet import Sheet, one
from explorer.mechanics import belts
from explorer.mechanics.arrays import Num
from explorer.study.model.drive import VBelt
from explorer.units import ANGLE, FORCE, LENGTH, POWER, SPEED, VELOCITY

SOURCE = "Handbook method for V-belts; ratings fitted to published tables"
MOST_BELTS = 12.0
"""More belts than this do not share the load evenly."""
_USUAL_MOST_BELTS = 6
ASSUMED_CENTRES = 1.5  # times the large pulley
_R20 = np.array(BELT_LENGTHS)
_INCHES = np.arange(10, 1000) * 25.4
_RATING_CONSTANTS = ("k1", "k2", "k3", "k4", "ratio_kw", "length_slope", "unit_length")


def rim_excess(stage: VBelt, catalogue: Catalogue) -> Num:
    """A pulley's outside diameter less its datum diameter. Wedge belts have none: they are rated on the outside."""
    if stage.outside_offset is not None:
        return stage.outside_offset
    return np.nan_to_num(
        choice(stage.section).number(lambda name: catalogue.belt(name).outside_offset if name else 0.0)
    )


def datum_diameters(stage: VBelt, catalogue: Catalogue) -> tuple[Num, Num]:
    """Of the driver and of the driven pulley. NaN where the groove is deeper than the pulley."""
    if stage.diameters == "datum":
        return stage.driver, stage.driven
    excess = rim_excess(stage, catalogue)
    driver, driven = (np.where(size > excess, size - excess, np.nan) for size in (stage.driver, stage.driven))
    return driver, driven


class BeltDrive(RatedLoop):
    count_key = "belts"
    stage: VBelt

    def __init__(self, stage: VBelt, duty: Duty, catalogue: Catalogue) -> None:
        self.stage, self.power = stage, duty.power
        self.section = choice(stage.section).map(lambda name: catalogue.belt(name) if name else None)
        self.driver, self.driven = datum_diameters(stage, catalogue)
        self.rim_excess = rim_excess(stage, catalogue)
        self.small, self.large = np.minimum(self.driver, self.driven), np.maximum(self.driver, self.driven)
        self.small_speed = duty.speed * self.driver / self.small
        self.speed = belts.belt_speed(self.small, self.small_speed)
        self.touching = (self.small + self.large) / 2
        self.planned_centres = ASSUMED_CENTRES * self.large if stage.centre_distance is None else stage.centre_distance

    @staticmethod
    def ratio(stage: Any, catalogue: Catalogue) -> Num:
        driver, driven = datum_diameters(stage, catalogue)
        return driven / driver

    def listed(self, name: str) -> Num:
        """A figure of the section; NaN if the stage names none."""
        return self.section.number(lambda section: getattr(section, name, np.nan))

    @cached_property
    def planned_length(self) -> Num:
        return belts.belt_length(self.small, self.large, self.planned_centres)

    @cached_property
    def length(self) -> Num:
        """The nearest standard length, or the next longer where the nearest would pull the pulleys together."""
        if self.stage.length is not None:
            return self.stage.length
        sizes = _R20 if self.stage.lengths == "r20" else _INCHES
        index = np.clip(row_of(sizes, self.planned_length), 1, len(sizes) - 1)
        shorter, longer = sizes[index - 1], sizes[index]
        clear = belts.centre_distance(self.small, self.large, shorter) > self.touching + self.rim_excess
        nearest = np.where((self.planned_length <= (shorter + longer) / 2) & clear, shorter, longer)
        return np.where(self.planned_length > sizes[-1], self.planned_length, nearest)

    @cached_property
    def centres(self) -> Num:
        """The true centre distance. A belt too short to go round counts as one pulley inside the other's rim."""
        return np.fmax(belts.centre_distance(self.small, self.large, self.length), self.large / 2)

    @cached_property
    def wrap(self) -> Num:
        return belts.wrap_angle(self.small, self.large, self.centres)

    @cached_property
    def rating(self) -> belts.Rating:
        def rated(section: BeltSection | None) -> list[Num]:
            constants = {name: getattr(section, name, np.nan) for name in _RATING_CONSTANTS}
            family = section.family if section else "classical"
            found = belts.rating(family, self.small, self.large, self.small_speed, self.length, self.wrap, **constants)
            return list(vars(found).values())

        return belts.Rating(*self.section.numbers(rated))

    @property
    def rating_is_tabled(self) -> Num:
        """Whether the rating is stated, or lies within the tables that it was fitted to."""
        if self.stage.table_rating is not None or self.stage.rating_per_belt is not None:
            return True
        pulleys, rpms, lengths = (
            (self.listed(least), self.listed(most))
            for least, most in (
                ("min_pulley", "fit_max_pulley"),
                ("fit_min_rpm", "fit_max_rpm"),
                ("shortest", "longest"),
            )
        )
        return np.asarray(
            belts.rating_in_range(
                self.small, self.small_speed, self.length, pulleys=pulleys, rpms=rpms, lengths=lengths
            )
        )

    @property
    def per_belt(self) -> Num:
        if self.stage.table_rating is not None:
            return self.stage.table_rating * self.rating.wrap_factor * self.rating.length_factor
        return self.rating.per_belt if self.stage.rating_per_belt is None else self.stage.rating_per_belt

    @property
    def has_usual_count(self) -> Num:
        return self.count <= _USUAL_MOST_BELTS

    @property
    def needed(self) -> Num:
        """With nothing to rate them by, one."""
        needed: Num = np.nan_to_num(belts.belts_needed(self.power, self.per_belt), nan=1.0)
        return needed

    @cached_property
    def count(self) -> Num:
        return np.minimum(self.needed, MOST_BELTS) if self.stage.belts is None else self.stage.belts

    @cached_property
    def mass_per_metre(self) -> Num:
        return np.nan_to_num(self.listed("mass_per_metre"))

    @cached_property
    def tension(self) -> belts.InstalledPull | belts.FrictionPull:
        if self.stage.friction is None:
            return belts.installed_pull(self.power, self.speed, self.wrap, self.count, self.mass_per_metre)
        return belts.friction_pull(
            self.power, self.speed, self.wrap, self.stage.friction, self.count, self.mass_per_metre
        )

    @property
    def pull(self) -> Num:
        return self.tension.pull if self.stage.pull is None else self.stage.pull

    @cached_property
    def rim_width(self) -> Num:
        """With no section named, that of a B belt."""
        pitch, edge = np.nan_to_num(self.listed("groove_pitch"), nan=19.0), np.nan_to_num(self.listed("edge"), nan=11.5)
        return belts.rim_width(self.count, pitch, edge)

    def wheel_mass(self, end: End) -> Num:
        return belts.pulley_mass(getattr(self, end), self.rim_width)

    def needs_other_wheels(self, old: Self) -> Num:
        return np.logical_or(self.section.number(lambda section: section != old.section.only), self.count > old.count)

    def wheel_described(self, end: End, show: Lengths) -> str:
        grooves = " ".join(filter(None, (f"{one(self.count):g}", "×", self.stage.section, "groove")))
        return f"datum Ø{show(getattr(self, end))}, {grooves}"

    def ware(self) -> Ware:
        def described(show: Lengths) -> str:
            return " ".join(filter(None, ("V-belt", self.stage.section))) + f", datum length {show(self.length)}"

        amounts = {"belt_each": self.count, "belt_per_kg": self.count * self.mass_per_metre * self.length / 1000}
        return Ware("belts", described, None, amounts, self.count)

    def figures(self) -> dict[str, Any]:
        return {
            "belts": int(one(self.count)),
            "driver_datum_mm": self.driver,
            "driven_datum_mm": self.driven,
            "belt_speed_m_s": self.speed,
            "planned_length_mm": self.planned_length,
            "planned_wrap_deg": np.degrees(belts.wrap_angle(self.small, self.large, self.planned_centres)),
            "length_mm": self.length,
            "centre_distance_mm": self.centres,
            "wrap_deg": np.degrees(self.wrap),
            "rating_per_belt_kW": self.per_belt,
            "pull_N": self.pull,
        }

    def brief(self, sheet: Sheet) -> str:
        sizes = "/".join(sheet.show(size, LENGTH) for size in (self.stage.driver, self.stage.driven))
        return f"{one(self.count):g} × {self.stage.section or 'belt'} on {sizes}"

    def described(self, sheet: Sheet) -> str:
        kind = " ".join(filter(None, (self.stage.section, sheet.show(self.length, LENGTH))))
        centres, pull = sheet.show(self.centres, LENGTH), sheet.show(self.pull, FORCE)
        return f"{one(self.count):g} x {kind}, centres {centres}, pull {pull}"

    def chosen(self, sheet: Sheet) -> dict[str, tuple[str, str]]:
        return {
            "section": ("belt section", self.stage.section or "none"),
            "driver": ("driving pulley", sheet.show(self.stage.driver, LENGTH)),
            "driven": ("driven pulley", sheet.show(self.stage.driven, LENGTH)),
            "centre_distance": ("centre distance", sheet.show(self.planned_centres, LENGTH)),
            "belts": ("number of belts", sheet.show(self.count)),
        }

    def explain(self, sheet: Sheet) -> None:
        self.explain_geometry(sheet)
        if self.stage.length is None:
            self.warn_of_assumed(sheet, self.planned_centres)
        self._explain_pull(sheet)

    def explain_geometry(self, sheet: Sheet) -> None:
        sheet.source = SOURCE
        sheet.given("d", self.small, "small pulley", LENGTH)
        sheet.given("D", self.large, "large pulley", LENGTH)
        sheet.given("C_0", self.planned_centres, "planned centre distance", LENGTH)
        sheet.step("L_0", "2*C_0 + pi*(D + d)/2 + (D - d)**2/(4*C_0)", self.planned_length, "length for it", LENGTH)
        sheet.given("L", self.length, "length of the belt", LENGTH)
        sheet.given("C", self.centres, "true centre distance, for that length", LENGTH)
        sheet.step("alpha", "pi - 2*asin((D - d)/(2*C))", self.wrap, "wrap on the small pulley", ANGLE)

    def explain_speed(self, sheet: Sheet) -> None:
        sheet.source = SOURCE
        sheet.given("d", self.small, "small pulley", LENGTH)
        sheet.given("n", self.small_speed, "its speed", SPEED)
        sheet.step("v", "pi*d*n/60000", self.speed, "belt speed", VELOCITY, fixed=True)

    def _explain_pull(self, sheet: Sheet) -> None:
        if self.stage.pull is not None:
            sheet.given("F", self.pull, "pull on the shaft, as stated", FORCE)
            warn_of_low_pull(sheet, f"drive.stages.{self.stage.name}", self.pull, 1000 * self.power / self.speed)
            return
        tension = self.tension
        self.explain_speed(sheet)
        sheet.given("P_d", self.power, "design power, in the heaviest load case", POWER)
        sheet.given("alpha", self.wrap, "wrap on the small pulley", ANGLE)
        sheet.given("z", self.count, "number of belts")
        sheet.given("m", self.mass_per_metre, "mass of a belt, in kg/m")
        if isinstance(tension, belts.InstalledPull):
            sheet.step("K_alpha", "1.25*(1 - 5**(-alpha/pi))", self.rating.wrap_factor, "factor for the wrap")
            formula = "500*(2.5/K_alpha - 1)*P_d/(z*v) + m*v**2"
            sheet.step("F_0", formula, tension.tension, "installed tension in each strand", FORCE, fixed=True)
            sheet.step("F", "2*z*F_0*sin(alpha/2)", self.pull, "pull on the shaft", FORCE)
        elif self.stage.friction is not None:
            explain_strands(sheet, self.stage.friction, tension, "z*m*v**2 + ")


def explain_strands(sheet: Sheet, friction: Num, tension: belts.FrictionPull, centrifugal: str) -> None:
    sheet.given("mu", friction, "friction")
    sheet.step("F_e", "1000*P_d/v", tension.effective, "driving force", FORCE, fixed=True)
    sheet.step("F_2", f"{centrifugal}F_e/(exp(mu*alpha) - 1)", tension.slack, "slack strand", FORCE, fixed=True)
    sheet.step("F_1", "F_2 + F_e", tension.tight, "tight strand", FORCE)
    sheet.step("F", "sqrt(F_1**2 + F_2**2 - 2*F_1*F_2*cos(alpha))", tension.pull, "pull on the shaft", FORCE)


def warn_of_low_pull(sheet: Sheet, path: str, pull: Num, driving: Num) -> None:
    if pull < driving:
        shown = sheet.show(driving, FORCE)
        sheet.warnings.append(f"{path}.pull: it is below the driving force alone, {shown}. Give both strands' sum.")
