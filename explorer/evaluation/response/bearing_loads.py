"""The radial and axial load on each bearing."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.response.solved_case import SolvedCase
from explorer.mechanics import rolling
from explorer.mechanics.arrays import Array, Num, any_of, some


@dataclass(frozen=True)
class BearingLoad:
    case: SolvedCase
    radial: Num
    axial: Num


def _pairing(assembly: Assembly) -> tuple[dict[str, Num], dict[str, Num]]:
    """For each bearing, where it is the first and where the second of the two that push against each other.

    Those of a kind that holds one way are taken before the others, and the locating one comes first.
    """
    location = assembly.location
    order = {name: 2.0 * locates - 1e-3 * index for index, (name, locates) in enumerate(location.locating.items())}
    rank = {name: 4 * (location.ways[name] == 1) + order[name] + location.opposing[name] for name in order}
    paired = {name: sum(other > own for other in rank.values()) < 2 for name, own in rank.items()}
    later = {name: any_of(paired[other] & (order[other] > order[name]) for other in order) for name in order}
    return {name: paired[name] & ~later[name] for name in order}, {name: paired[name] & later[name] for name in order}


def opposed_pair(assembly: Assembly) -> tuple[str, ...] | None:
    """Of a single design."""
    if not any(bearing.may_be_opposed for bearing in assembly.bearings.values()):
        return None
    return tuple(name for member in _pairing(assembly) for name, is_it in member.items() if is_it)


def bearing_loads(assembly: Assembly, cases: list[SolvedCase]) -> dict[str, list[BearingLoad]]:
    """For every bearing, its loads in each case."""
    loads: dict[str, list[BearingLoad]] = {name: [] for name in assembly.machine.bearings}
    opposed = any_of(bearing.one_way for bearing in assembly.bearings.values() if bearing.may_be_opposed)
    for case in cases:
        radial = dict(zip(loads, case.radial_loads, strict=True))
        axial = _thrusts(assembly, case)
        if opposed.any():
            paired = _opposed_thrusts(assembly, radial, case.thrust, _thrust_reverses(cases))
            axial = paired if opposed.all() else {name: np.where(opposed, paired[name], axial[name]) for name in loads}
        for name in loads:
            loads[name].append(BearingLoad(case, radial[name], axial[name]))
    return loads


def _thrusts(assembly: Assembly, case: SolvedCase) -> dict[str, Num]:
    """Where two bearings hold the shaft one way each, each takes what pushes toward it."""
    if not some(case.thrust):
        return dict.fromkeys(assembly.machine.bearings, 0.0)
    location = assembly.location
    if not some(np.minimum(location.thrusts[-1], location.thrusts[1])):
        return {name: case.thrust * takes if takes.any() else 0.0 for name, takes in location.locating.items()}
    ahead, swing = -case.steady.thrust * location.direction, case.thrust - np.abs(case.steady.thrust)
    return {
        name: np.maximum(np.maximum((swing + ahead) * takes, (swing - ahead) * location.opposing[name]), 0)
        for name, takes in location.locating.items()
    }


def takes_thrust(assembly: Assembly, name: str, case: SolvedCase) -> Num:
    """The force along x of a bearing on the shaft, under the steady loads."""
    return case.steady.thrust * assembly.location.takers(-case.steady.thrust)[name]


def _opposed_thrusts(assembly: Assembly, radial: dict[str, Num], thrust: Num, reverses: Array) -> dict[str, Num]:
    first, second = _pairing(assembly)
    induced: dict[str, Num] = dict.fromkeys(radial, 0.0)
    induced |= {name: bearing.induced_thrust(radial[name]) for name, bearing in assembly.bearings.items()}
    by_first, by_second = (sum(np.where(is_it[name], induced[name], 0) for name in radial) for is_it in (first, second))
    locating = assembly.location.locating
    on_pair = thrust * any_of(first[name] & locating[name] for name in radial)
    on_second, on_first = rolling.opposed_thrusts(by_second, by_first, on_pair)
    on_second = np.where(reverses & (by_first > 0), np.maximum(on_second, by_first + on_pair), on_second)
    alone = {name: induced[name] + thrust * locating[name] for name in radial}
    return {name: np.where(first[name], on_first, np.where(second[name], on_second, alone[name])) for name in radial}


def _thrust_reverses(cases: list[SolvedCase]) -> Array:
    """Each of a pair holds one way only. So where the thrust changes direction, each is rated as if it took it all."""
    swings = [(case.steady.thrust, case.thrust - np.abs(case.steady.thrust)) for case in cases]
    rightward = reduce(np.logical_or, (steady + swing > 1e-6 for steady, swing in swings))
    leftward = reduce(np.logical_or, (steady - swing < -1e-6 for steady, swing in swings))
    return np.asarray(rightward & leftward)
