"""Forces, stresses and displacements at cross-sections of the shaft in one load case."""

from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from explorer.evaluation.common.sheet import Sheet
from explorer.evaluation.response.forces import CaseForces
from explorer.evaluation.response.structure import Effect, Terms
from explorer.mechanics.arrays import Array, Num, Rows, magnitude, summed
from explorer.mechanics.by_load import ByLoad
from explorer.mechanics.maxima import length_of, polynomial
from explorer.mechanics.section import BarSection, Form, RoundSection
from explorer.units import AREA, LENGTH, SECTION_MODULUS


class Sections:
    """Cross-sections at a distance `s` into intervals: into every interval, or into those that `rows` names.

    Steady parts are magnitudes of the resultant. Swings of unknown phase are added to them in full, so each `peak`
    is an upper bound where there are several.
    """

    def __init__(
        self, case: CaseForces, s: Array, rows: Rows | None = None, root: Num = np.inf, hole: Num | None = None
    ) -> None:
        """With `rows`, no section counts as thicker than `root`, and each has a cross hole of radius `hole`."""
        self.case, self.s, self.rows, self.root, self.hole = case, s, rows, root, hole
        self.stations = case.structure.stations

    def _here(self, by_interval: Array) -> Array:
        return self.rows.of(by_interval) if self.rows and by_interval.ndim else by_interval

    def _value(self, terms: Terms | None) -> Num:
        return polynomial([self._here(term) for term in terms], self.s) if terms else 0.0

    def components(self, response: Effect, curve: str) -> list[Num]:
        """Of the shear, moment, rotation or deflection, with their signs, in the two planes."""
        return [self._value(getattr(plane, f"{curve}_terms") if plane else None) for plane in response.planes]

    def _size(self, responses: Iterable[Effect], curve: str) -> Num:
        sizes = (length_of([self._value(getattr(p, f"{curve}_terms")) for p in r.planes if p]) for r in responses)
        return summed(sizes)

    @cached_property
    def x(self) -> Array:
        return np.asarray(self._here(self.stations.x[:-1]) + self.s)

    @cached_property
    def section(self) -> RoundSection:
        return self.case.structure.profile.section(self.s, self.rows, self.root, self.hole)

    @cached_property
    def steady_moment(self) -> Num:
        return self._size([self.case.steady], "moment")

    @cached_property
    def swinging_moment(self) -> Num:
        return self._size(self.case.swings, "moment")

    @cached_property
    def turning_moment(self) -> Num:
        return self._size(self.case.turning, "moment")

    @cached_property
    def moment(self) -> Num:
        return summed((self.steady_moment, self.swinging_moment, self.turning_moment))

    @cached_property
    def steady_torque(self) -> Num:
        """With its sign."""
        return self._value(self.case.torque)

    @cached_property
    def swinging_torque(self) -> Num:
        return self._torque_of(self.case.torque_swings)

    def _torque_of(self, swings: Iterable[tuple[Terms, Array]]) -> Num:
        # Where the stated swings do not balance, the rest may go to either end.
        lefts = ((self._value(terms), rest) for terms, rest in swings)
        return summed(np.maximum(np.abs(left), np.abs(left - rest)) for left, rest in lefts)

    @cached_property
    def torque(self) -> Num:
        return summed((magnitude(self.steady_torque), self.swinging_torque))

    @cached_property
    def steady_axial(self) -> Num:
        """Tension is positive."""
        return self._value(self.case.steady.axial)

    @cached_property
    def swinging_axial(self) -> Num:
        return summed(magnitude(self._value(response.axial)) for response in self.case.swings)

    @cached_property
    def axial(self) -> Num:
        return summed((magnitude(self.steady_axial), self.swinging_axial))

    @cached_property
    def reversing(self) -> ByLoad:
        """The part of each swing that comes from loads which reverse."""
        case = self.case
        axial = summed(magnitude(self._value(effect.axial)) for effect in case.reversals)
        return ByLoad(axial, self._size(case.reversals, "moment"), self._torque_of(case.torque_reversals))

    @cached_property
    def shear(self) -> Num:
        return self._size(self.case.responses, "shear")

    @property
    def deflection(self) -> Num:
        return self._size(self.case.responses, "deflection") * self.case.structure.shape_scale

    @property
    def slope(self) -> Num:
        return self._size(self.case.responses, "rotation") * self.case.structure.shape_scale

    @cached_property
    def axial_stress(self) -> Num:
        return self.axial / self.section.area if np.ndim(self.axial) else 0.0

    @cached_property
    def normal_stress(self) -> Num:
        """Nominal, at the outer fibre."""
        return summed((self.moment / self.section.modulus, self.axial_stress))

    @cached_property
    def torsional_stress(self) -> Num:
        return np.asarray(self.torque / self.section.polar_modulus)

    def peak(self, values: Num) -> "Peak":
        return Peak(self, values)


class Peak:
    """The largest of values at some sections."""

    def __init__(self, sections: Sections, values: Num) -> None:
        self.sections = sections
        # The gap between two events in one place holds only half of what happens there.
        self.values = np.asarray(values) * (
            sections.stations.real if sections.rows is None else np.ones_like(sections.s)
        )
        self.value: Array = self.values.max(axis=tuple(range(self.values.ndim - sections.stations.ndim)))

    @cached_property
    def pick(self) -> Callable[[Num], float]:
        """For a single design: another quantity of the same sections, at the one where this peaks."""
        shape = np.broadcast_shapes(self.values.shape, self.sections.s.shape)
        # Of sections that tie but for rounding, the first.
        flat = np.broadcast_to(self.values, shape).ravel()
        index = int(np.argmax(flat >= flat.max() * (1 - 1e-12)))
        return lambda values: float(np.broadcast_to(values, shape).ravel()[index])

    def locate(self, sheet: Sheet) -> None:
        sheet.case, sheet.at = self.sections.case.name, self.pick(self.sections.x)

    @property
    def form(self) -> Form | None:
        """For a single design: that of its section, if it has flats."""
        section = self.sections.section
        form = Form(*map(self.pick, section.form)) if isinstance(section, BarSection) else None
        return form if form and form.corners > 1 else None

    def explain_section(self, sheet: Sheet) -> None:
        self.locate(sheet)
        section, pick, form = self.sections.section, self.pick, self.form
        sheet.given("d", pick(section.diameter), "width across the flats" if form else "diameter", LENGTH)
        area, modulus = "pi*d**2/4", "pi*d**3/32"
        if form:
            sheet.notes.append("Bending peaks at a corner and torsion on a flat. They are added as if in one place.")
            area, modulus, polar = f"{form.area:.7g}*d**2", f"{form.modulus:.7g}*d**3", f"{form.polar_modulus}*d**3"
            sheet.step("Z_p", polar, pick(section.polar_modulus), "modulus in torsion", SECTION_MODULUS)
            sheet.respelt["(2*Z)"] = "Z_p"
        if pick(section.bore):
            sheet.given("d_i", pick(section.bore), "bore", LENGTH)
            area, modulus = "pi*(d**2 - d_i**2)/4", "pi*(d**4 - d_i**4)/(32*d)"
        if section.hole is not None:
            sheet.given("r_h", section.hole, "radius of the cross hole", LENGTH)
            loss = "r_h*(d**3 - d_i**3)/(3*d)" if pick(section.bore) else "r_h*d**2/3"
            sheet.step(
                "Z_p", f"2*{modulus} - {loss}", pick(section.polar_modulus), "net polar modulus", SECTION_MODULUS
            )
            area, modulus = f"{area} - 2*r_h*{'(d - d_i)' if pick(section.bore) else 'd'}", f"{modulus} - {loss}"
            sheet.respelt["(2*Z)"] = "Z_p"
        sheet.step("A", area, pick(section.area), "area", AREA)
        sheet.step("Z", modulus, pick(section.modulus), "section modulus", SECTION_MODULUS)
