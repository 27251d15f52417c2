"""Warnings about a single design that belong to no one check."""

from collections.abc import Iterator

import numpy as np

from explorer import units
from explorer.evaluation.assembly.bearings import BORE_SLACK
from explorer.evaluation.assembly.metal import Grade, strengths
from explorer.evaluation.assembly.notches import undercuts
from explorer.evaluation.checks.bearings.fit import BearingFit
from explorer.evaluation.checks.bearings.life import BearingLife
from explorer.evaluation.checks.drive.pull import Pull
from explorer.evaluation.checks.shaft.buckling import Buckling
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.design import Design
from explorer.evaluation.response.bearing_loads import opposed_pair
from explorer.mechanics import temperature
from explorer.mechanics.arrays import Num, any_of, settled, some

_NEAR_BUCKLING = 10.0
_STEEPEST = np.tan(np.radians(10))
_LARGE_SLOPE = 0.05
NONE_LOCATES = "bearings: none is said to locate"
_STRENGTH_CHECKS = ("static", "fatigue", "asme", "sularso")
_NARROW_MARGIN = 0.7  # a thick bar of steel loses up to a third of its yield strength


def warnings_of(design: Design) -> Iterator[str]:
    if not any(design.outcomes()):
        yield "checks: none is on, so a pass says nothing about this shaft."
    yield from design.costing.plan.cautions()
    for source in (_material, _stated_strength, _bar, _drive, _speeds, _bearings, _supports, _beam, _without_effect):
        yield from source(design)


def avoidable(design: Design) -> Iterator[tuple[str, Num]]:
    """The warnings that other sizes could avoid, for a whole batch: a name, and the designs that get it."""
    yield "shaft.material", _may_be_weaker(design)
    yield "partner", sum(settled(bearing.one_way) for bearing in design.assembly.bearings.values()) % 2 == 1
    yield from ((outcome.id, outcome.doubted()) for outcome in design.outcomes() if outcome.doubted)


def _may_be_weaker(design: Design) -> Num:
    """A thick bar of a metal that has no law for its size, with a narrow margin."""

    def listed(grade: Grade) -> float:
        unscaled = grade.base and grade.base.k1_class is None
        stated = grade.stated.tensile is not None and grade.stated.yield_strength is not None
        return grade.base.sizes[-1].up_to if grade.base and unscaled and not stated else np.inf

    if not some(thick := design.geometry.largest > design.assembly.metal.grade.number(listed)):
        return False
    used = (outcome.utilisation for outcome in design.outcomes() if outcome.id in _STRENGTH_CHECKS)
    return thick & any_of((share > _NARROW_MARGIN) & (share <= 1) for share in used)


def _material(design: Design) -> Iterator[str]:
    grade, celsius = design.assembly.metal.grade.only, one(design.assembly.metal.celsius)
    if grade.base and grade.base.typical and grade.stated.yield_strength is None:
        yield f"shaft.material: the strengths of {grade.base.name} are typical, not guaranteed. State your own."
    if grade.base and (unsure := [key for key in grade.unconfirmed if key != "machinability"]):
        said = f"the {' and the '.join(unsure)} strength of {grade.base.name} could not be confirmed"
        yield f"shaft.material: {said}. State {' and '.join(unsure)} from your bar's certificate."
    if grade.base and _may_be_weaker(design):
        size = units.show(grade.base.sizes[-1].up_to, units.LENGTH, design.machine.shown_units)
        yield (
            f"shaft.material: the strengths of {grade.base.name} are not lowered for a bar over {size}, "
            "and the margin is narrow. State those of your bar."
        )
    if not temperature.in_range(celsius):
        yield "shaft.temperature: it is outside the data (−40 to 400 °C). Creep and brittleness are not checked."
    elif celsius > 50 and not (grade.base.family == "steel" if grade.base else grade.is_steel):
        yield "shaft.temperature: the loss of strength is that of carbon steel. State this metal's hot strengths."


def _stated_strength(design: Design) -> Iterator[str]:
    grade, largest = design.assembly.metal.grade.only, design.assembly.metal.diameter
    if grade.base:
        used, wanted = (
            one(design.assembly.metal.cold[1]),
            grade.stated.yield_strength or one(strengths(grade.base, largest)[1]),
        )
        if used < wanted:
            shown = units.show(used, units.STRESS, design.machine.shown_units)
            yield f"shaft.material: the yield strength is lowered to {shown}, to suit the tensile strength. State both."


def _bar(design: Design) -> Iterator[str]:
    """Where the bar falls in a weaker range of sizes than the shaft, and a check fails by no more than that."""
    metal, system = design.assembly.metal, design.machine.shown_units
    gain = max(one(a / b) for a, b in zip(metal.grade.only.strengths(design.geometry.largest), metal.cold, strict=True))
    if any(1 < one(outcome.utilisation) <= gain for outcome in design.outcomes() if outcome.id in _STRENGTH_CHECKS):
        yield (
            f"shaft.material: its strength is that of the {units.show(one(metal.diameter), units.LENGTH, system)} bar "
            "that it is turned from. If the bar is thinner, state machining.bar_diameter."
        )


def _supports(design: Design) -> Iterator[str]:
    machine, assembly = design.machine, design.assembly
    for name in assembly.supports.side_by_side:
        stiffness = units.show(1 / one(assembly.supports.compliance[name]), units.STIFFNESS, machine.shown_units, 2)
        yield (
            f"bearings.{name}: it stands beside another, where rigid points would clamp the shaft, so its stiffness is "
            f'estimated: {stiffness}. State its stiffness, or "rigid".'
        )
    places = {name: one(design.geometry.middle(bearing)) for name, bearing in machine.bearings.items()}
    for name, bearing in machine.bearings.items():
        gap = min(abs(x - places[name]) for other, x in places.items() if other != name) if len(places) > 1 else np.inf
        if not bearing.rolling and bearing.stiffness is None and gap < 2 * assembly.seats[name].diameter:
            yield f'bearings.{name}: rigid supports this close clamp the shaft. Give it a stiffness, or "estimated".'
    silent = [name for name, bearing in machine.bearings.items() if bearing.locating is None]
    told = any(bearing.locating for bearing in machine.bearings.values())
    pushed = any(one(case.thrust) > 1e-6 for case in design.response.cases)
    if pushed and not told and len(silent) > 1 and any(name in assembly.bearings for name in silent):
        yield (
            f"{NONE_LOCATES}, so the first that can, {assembly.location.name}, takes the thrust. Set "
            "locating = true on the one that does."
        )


def _drive(design: Design) -> Iterator[str]:
    drive, train = design.machine.drive, design.assembly.drive
    if drive.peak_torque is not None and drive.load != "peak-torque":
        over = one(drive.peak_torque / (train.motor.torque * design.machine.overload))
        if over > one(design.machine.peak_factor) * 1.001:
            yield (
                f"drive.peak_torque: it is {over:.3g} times the torque that loads the shaft. To prove the shaft "
                "against it, give that as checks.fatigue.peak_factor."
            )
    if not design.machine.checks.runs(Pull):
        for outcome in design.outcomes_of(Pull):
            yield f"{outcome.id}: checks.pull is off, but {outcome.unless}"
    sheet = Sheet(design.machine.shown_units)
    for loop in train.loops.values():
        loop.explain(sheet)
    for name, part in design.assembly.parts.items():
        part.explain(sheet, train, name)
    for working in design.components.workings.values():
        working.warn(sheet)
    yield from sheet.warnings


def _speeds(design: Design) -> Iterator[str]:
    """What a case's own speed does not settle."""
    machine, train = design.machine, design.assembly.drive
    for name, case in machine.cases.items():
        if not case.speed or not machine.drive.speed or case.speed == machine.drive.speed:
            continue
        ratio = one(case.speed / machine.drive.speed)
        if abs(np.log(case.speed / train.speed)) < min(abs(np.log(ratio)) / 2, 0.4):
            shown = units.show(one(train.speed_in(name)), units.SPEED, machine.shown_units)
            yield f"cases.{name}.speed: it is the motor's, so the shaft turns at {shown}. Check that this is meant."
        if machine.drive.powered and "torque_factor" not in case.model_fields_set and (ratio < 1 or train.demands):
            other = f"At the same power it would be {1 / ratio:.3g} times that" if ratio < 1 else "Its demand may grow"
            yield f"cases.{name}: its torque is taken as at drive.speed. {other}. State its torque_factor."
        if ratio > 1 and train.demands:
            yield f"cases.{name}: the motor and the demands are checked at drive.speed, and this case is faster."
    if machine.record and machine.drive.service_factor != 1:
        yield "drive.service_factor multiplies the record too. If the record holds the worst of the duty, make it 1."


def _bearings(design: Design) -> Iterator[str]:
    pair = opposed_pair(design.assembly) or ()
    opposed = [name for name, bearing in design.assembly.bearings.items() if bearing.may_be_opposed]
    slides = any(outcome.id == "location" and one(outcome.utilisation) > 1 for outcome in design.outcomes())
    for name, bearing in design.assembly.bearings.items():
        if name in opposed and (len(opposed) == 1 or name not in pair) and not slides:
            yield f"bearings.{name}: this kind holds thrust one way only, and has no partner. Fit an opposed pair."
        if bearing.stated.max_thrust is not None and not bearing.of_kind("ribbed"):
            yield f"bearings.{name}.max_thrust has no effect: it is for an NJ or NUP bearing."
        fits = abs(one(bearing["bore"]) - one(bearing.bore_wanted)) <= BORE_SLACK
        if not fits and not design.machine.checks.runs(BearingFit):
            yield f"bearings.{name}: it does not fit its seat, and checks.bearing_fit is off."


def _beam(design: Design) -> Iterator[str]:
    structure = design.response.structure
    if not design.machine.checks.runs(Buckling) and any(
        f < _NEAR_BUCKLING for f in design.response.buckling_factors.values()
    ):
        yield "shaft: the compression is over a tenth of the buckling load, and checks.buckling is off."
    for index, end in design.geometry.cones.items():
        segment = design.machine.shaft.segments[index]
        if abs(end - design.geometry.diameters[index]) > 2 * _STEEPEST * segment.length and segment.length > end / 4:
            yield f"shaft.segments.{segment.name}: its half angle is over 10°, where beam theory makes it too stiff."
    for case in design.response.cases:
        if case.deflection.value * structure.shape_scale > _LARGE_SLOPE * design.geometry.length:
            yield "shaft: it bends too far for beam theory to hold. Check the units of its sizes and loads."


def _without_effect(design: Design) -> Iterator[str]:
    """What a study states, but has less effect than its author may expect."""
    machine = design.machine
    if not machine.drive.powered:
        factors = {f"cases.{name}.torque_factor": case.torque_factor for name, case in machine.cases.items()}
        for path, factor in {"drive.service_factor": machine.drive.service_factor, **factors}.items():
            if factor != 1:
                yield f"{path} has no effect: it scales drive.power, which is not given. Scale the loads themselves."
    for name, part in machine.parts.items():
        if "toward" in part.model_fields_set and name != machine.drive.input and part.torque_share == 0:
            yield f"parts.{name}: no torque leaves here, so it puts no force on the shaft. Give an idler's as [loads]."
    for name, load in machine.loads.items():
        if load.mx and load.at is not None and design.geometry.is_step(design.geometry.middle(load)):
            yield f"loads.{name}: its torque acts exactly at a step. Move it onto the segment that carries its hub."
    steps = range(1, len(machine.shaft.segments))
    cut = {id(found.stated) for index in steps for found in undercuts(machine, design.geometry, index)}
    for name, notch in machine.notches.items():
        if notch.kind == "undercut" and id(notch) not in cut:
            yield f"notches.{name} has no effect, as the shaft does not step up there. Name the thinner segment."
    if design.assembly.bearings and machine.checks.runs(BearingLife):
        if {"a1", "reliability"} <= machine.checks.settings(BearingLife).model_fields_set:
            yield "checks.bearing_life.reliability has no effect, since a1 is stated."
        for name, share in design.assembly.loading.time_shares.items():
            if share < 1e-9 and machine.cases[name].time_share is None:
                yield f"cases.{name}: the other cases take all the time, so it costs no bearing life. Give time_share."
