"""What a redesign may change, beyond the diameters and the bearings' series."""

from collections.abc import Iterator

import numpy as np

from explorer.evaluation.assembly.parts.rotor import Coupling
from explorer.evaluation.batch import varies_in_batch
from explorer.evaluation.common.sheet import one
from explorer.evaluation.results.result import CheckResult
from explorer.search.redesign import mends
from explorer.search.redesign.places import bearing_places, wheel_places
from explorer.search.space.drive_choices import CHOSEN_KEYS
from explorer.search.space.drives import drive_levers
from explorer.search.space.end_discs import disc_levers
from explorer.search.space.fillets import standard_radii
from explorer.search.space.lever import Lever, Locks, named, numeric
from explorer.search.space.rounding import rounded
from explorer.search.space.steels import material_lever
from explorer.study.model.paths import slot
from explorer.study.model.shaft import diameters_of
from explorer.study.model.variables import Variable, read_variables
from explorer.study.text.edits import written_at

_LARGEST_FILLET = 0.25  # of the diameter
_LONGEST_JOURNAL = 2.0  # diameters: a longer one bears on its edges
_OF_STRENGTH = ("static", "fatigue", "asme", "sularso", "key", "joint", "mass", "cost", "buckling")
ANY_STEEL = 195e3
"""With a modulus above this, no other steel is much stiffer."""
_SAMPLES_OF_A_RANGE = 13
_OTHER_COUPLINGS = (0.25, 0.4, 0.63, 1.6, 2.5, 4.0)


def levers_of(before: CheckResult, locks: Locks) -> list[Lever]:
    study = before.study
    stated = {
        path: variable
        for variable in read_variables(study.machine, study.catalogue)
        for path in (variable.path, *variable.tied)
    }
    usual = [
        *_material(before, stated),
        *_fillets(before),
        *_journals(before),
        *_places(before, stated),
        *_keys(before),
        *_couplings(before),
        *(disc_levers(study) if "end_discs" in before.failing else ()),
    ]
    taken = ["shaft.material", *(lever.name for lever in usual)]
    others = [_other(before, v) for path, v in stated.items() if not v.tied and not _is_taken(path, taken)]
    free = [lever for lever in (*usual, *others) if lever and not locks.hold(lever.name)]
    return [*free, *drive_levers(study, locks), *mends.levers(before, locks)]


def _is_taken(path: str, taken: list[str]) -> bool:
    """The shape has the diameters and the bearings, and each belt or chain is one choice."""
    keys = path.split(".")
    of_the_shape = keys[-1] in ("diameter", "end_diameter") or (
        keys[0] == "bearings" and keys[2:] in ([], ["series"], ["designation"])
    )
    of_a_drive = keys[:2] == ["drive", "stages"] and keys[-1] in CHOSEN_KEYS
    return of_the_shape or of_a_drive or any(f"{path}.".startswith(f"{entry}.") for entry in taken)


def _material(before: CheckResult, stated: dict[str, Variable]) -> Iterator[Lever]:
    """Steels differ by a few per cent in stiffness, on paper. That is no reason to buy another."""
    too_weak = any(check in _OF_STRENGTH or check.endswith((".key", ".joint")) for check in before.failing)
    if too_weak or one(before.design.assembly.metal.grade.only.get("modulus")) < ANY_STEEL:
        listed = stated["shaft.material"].options if "shaft.material" in stated else ()
        yield material_lever(before.study, listed, mending=True)


def _fillets(before: CheckResult) -> Iterator[Lever]:
    """Larger against fatigue; smaller for a bearing's ring to clear."""
    assembly, segments = before.design.assembly, before.study.machine.shaft.segments
    seats = {int(one(assembly.seats[name].index)) for name in assembly.bearings}
    for index, segment in enumerate(segments if len(segments) > 1 else ()):
        path, most = f"shaft.segments.{segment.name}.fillet", _LARGEST_FILLET * one(assembly.geometry.diameters[index])
        radii = standard_radii(before.study, path)
        larger = (radii > segment.fillet) & (radii <= most) & (radii >= most / 25) & ("fatigue" in before.failing)
        yield numeric(path, "fillet", segment.fillet, radii[larger | ((radii < segment.fillet) & (index in seats))])


def _journals(before: CheckResult) -> Iterator[Lever]:
    """A plain bearing that is overloaded may be longer."""
    for name, bearing in before.study.machine.bearings.items():
        if bearing.width is not None and {f"bearings.{name}.pressure", f"bearings.{name}.pv"} & set(before.failing):
            land, x = before.design.assembly.room.lands[name], before.design.geometry.middle(bearing)
            longest = min(
                _LONGEST_JOURNAL * one(before.design.assembly.seats[name].diameter),
                2 * one(x - land[0]),
                2 * one(land[1] - x),
            )
            widths = (size for size in diameters_of("bearing") if bearing.width < size <= longest)
            yield numeric(f"bearings.{name}.width", "other", bearing.width, widths)


def _places(before: CheckResult, stated: dict[str, Variable]) -> Iterator[Lever]:
    machine, position = before.study.machine, before.design.geometry.position
    found = {
        f"bearings.{name}.at": (b.at, bearing_places(before, name))
        for name, b in machine.bearings.items()
        if not b.clamped
    }
    found |= {f"parts.{n}.at": (p.at, wheel_places(before, n)) for n, p in machine.parts.items() if p.at is not None}
    for path, (place, places) in found.items():
        if path in stated:
            places = [one(position(other)) for other in _values(before, stated[path])]
        yield numeric(path, "position", one(position(place)), places)


def _keys(before: CheckResult) -> Iterator[Lever]:
    """A key of no stated length grows by itself."""
    for name, key in before.design.assembly.keys.items():
        if f"parts.{name}.key" in before.failing:
            if key.stated.length is not None:
                fitting = (length for length in key.table.lengths.tolist() if length <= one(key.room))
                yield numeric(f"parts.{name}.key.length", "key", key.stated.length, fitting)
            yield numeric(f"parts.{name}.key.count", "key", key.stated.count, [2])


def _couplings(before: CheckResult) -> Iterator[Lever]:
    """Makers offer inserts from soft to hard, and the next size of coupling."""
    for name, part in before.design.assembly.parts.items() if "torsional_vibration" in before.failing else ():
        if isinstance(part, Coupling) and part.torsional_stiffness is not None:
            path = f"parts.{name}.torsional_stiffness"
            others = (
                rounded(before.study, path, times * one(part.torsional_stiffness), 2) for times in _OTHER_COUPLINGS
            )
            yield numeric(path, "other", part.torsional_stiffness, others)


def _values(before: CheckResult, variable: Variable) -> list[float]:
    if variable.bounds is None:
        return list(before.study.read(variable.path, variable.options))
    low, high = variable.bounds
    between = (rounded(before.study, variable.path, v, 4) for v in np.linspace(low, high, _SAMPLES_OF_A_RANGE)[1:-1])
    return [*(value for value in between if low < value < high), low, high]


def _other(before: CheckResult, variable: Variable) -> Lever | None:
    """Whatever else `[explore.vary]` says may change. A limit is not for a redesign to ease."""
    study, path = before.study, variable.path
    built = slot(study.machine, path).value
    if path.startswith(("checks.", "prices.")) or built is None:
        return None
    if isinstance(built, float) and all(isinstance(value, float) for value in _values(before, variable)):
        return numeric(path, "other", built, _values(before, variable))
    options = (written_at(study.document, path), *variable.options)
    return (
        named(path, "other", options[0], options[1:]) if options[0] and varies_in_batch(study, path, options) else None
    )
