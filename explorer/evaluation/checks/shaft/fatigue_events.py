"""The cycles that no load case holds: starts, reversals with their peak, changes of case, and those of a record."""

from collections.abc import Iterator

import numpy as np

from explorer.evaluation.checks.shaft.fatigue_cycle import (
    CHANGES,
    REVERSALS,
    STARTS,
    Cycle,
    alike,
    either,
    running_cycle,
    turns_in,
)
from explorer.evaluation.response.sections import Sections
from explorer.mechanics.arrays import Num, magnitude, some
from explorer.mechanics.by_load import ByLoad
from explorer.mechanics.maxima import length_of
from explorer.study.model.duty import Record

RECORD = "record"
_PEAK = "The peak is duty.start_factor times the running torque, or else peak_factor times."


def events(sections: Sections) -> Iterator[Cycle]:
    machine = sections.case.structure.assembly.machine
    duty = machine.duty
    factor = machine.peak_factor if duty.start_factor is None else duty.start_factor
    if duty.starts_per_hour is not None:
        top, turns = _top(sections, factor), turns_in(sections)
        half = ByLoad(*(part / 2 for part in top))
        amplitude = half._replace(bending=either(turns, top.bending - sections.turning_moment, half.bending))
        mean = half._replace(bending=either(turns, sections.turning_moment, half.bending))
        yield Cycle(
            sections,
            amplitude,
            mean,
            f"A start and its stop: from no torque to the peak. {_PEAK}",
            event=STARTS,
            peaked=True,
        )
    if duty.reversals_per_hour is not None and machine.drive.reversing:
        top, steady = _top(sections, factor), running_cycle(sections).mean.bending
        amplitude, mean = top._replace(bending=top.bending - steady), ByLoad(0.0, steady, 0.0)
        yield Cycle(
            sections, amplitude, mean, f"Forward and back: from peak to peak. {_PEAK}", event=REVERSALS, peaked=True
        )
    if duty.changes_per_hour is not None:
        for other in sections.case.duty:
            if (
                other.loads.stated != sections.case.loads.stated
                and other.loads.backward == sections.case.loads.backward
            ):
                yield _change(sections, alike(sections, other))
    if machine.record is not None:
        yield from _recorded(sections, machine.record)


def _top(sections: Sections, factor: Num) -> ByLoad:
    """Weights and a belt's pull do not grow with the torque."""
    driven = length_of(sections.components(sections.case.driven, "moment"))
    return ByLoad(factor * sections.axial, sections.moment + (factor - 1) * driven, factor * sections.torque)


def _change(own: Sections, other: Sections) -> Cycle:
    """There and back: the amplitude is half the step between the means, and the larger of the two swings."""
    ends = own, other
    first, second = (end.components(end.case.steady, "moment") for end in ends)
    step, middle = (length_of([a + sign * b for a, b in zip(first, second, strict=True)]) / 2 for sign in (-1, 1))
    swing = ByLoad(*map(np.maximum, *(running_cycle(end).amplitude for end in ends)))
    bending = swing.bending + step, middle
    if own.case.structure.assembly.machine.shaft.rotating:  # at rest, it may have stopped either way up
        turning = np.maximum(own.turning_moment, other.turning_moment)
        fixed = np.maximum(own.steady_moment + own.swinging_moment, other.steady_moment + other.swinging_moment)
        bending = fixed, turning
    axial, torque = (
        (largest + magnitude(a - b) / 2, magnitude(a + b) / 2)
        for largest, a, b in (
            (swing.axial, own.steady_axial, other.steady_axial),
            (swing.torsion, own.steady_torque, other.steady_torque),
        )
    )
    amplitude, mean = (ByLoad(*parts) for parts in zip(axial, bending, torque, strict=True))
    return Cycle(own, amplitude, mean, f"A change from this case to {other.case.name}, and back.", "", CHANGES)


def _recorded(sections: Sections, record: Record) -> Iterator[Cycle]:
    """Each class goes with the lightest case that reaches its top. Only as many cycles as there are turns, the
    largest, span a whole turn of the bending."""
    loads, running = sections.case.loads, running_cycle(sections)
    level, left = record.levels[loads.stated][0], sections.case.structure.assembly.clock.turns
    *_, heaviest = record.levels
    for swing, middle, per_hour in record.cycles:
        spanning = np.minimum(per_hour, left)
        left = left - spanning
        home = next((name for name, (size, _) in record.levels.items() if size >= swing + middle), heaviest)
        if home != loads.stated:
            continue
        rates = (
            rate / (1 + sections.case.structure.assembly.machine.drive.reversing)
            for rate in (spanning, per_hour - spanning)
        )
        axial, _, torque = (a + m * (swing / level) for a, m in zip(running.amplitude, running.mean, strict=True))
        mean = running.mean._replace(torsion=running.mean.torsion * (middle / level))
        for rate, bending in zip(rates, (running.amplitude.bending, 0.0), strict=True):
            if some(rate):
                amplitude = ByLoad(*(either(rate > 0, part, 0.0) for part in (axial, bending, torque)))
                means = ByLoad(*(either(rate > 0, part, 0.0) for part in mean))
                yield Cycle(sections, amplitude, means, "A cycle of the measured torque.", "", RECORD, rate)
