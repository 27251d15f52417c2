"""What cannot mend a failing check, and why."""

from collections.abc import Iterator

import numpy as np

from explorer.evaluation.common.sheet import one
from explorer.evaluation.results.result import CheckResult
from explorer.search.redesign.levers import ANY_STEEL
from explorer.search.redesign.moves import Moves
from explorer.search.redesign.space import Changes
from explorer.search.sizing.judge import is_stiffness
from explorer.search.space.lever import Kind
from explorer.search.space.tried import UNBUILDABLE, Tried
from explorer.study.errors import listed
from explorer.units import percent

_NO_HELP, _NO_HELP_AT_ALL = 0.965, 0.998
"""Of the utilisation as built."""
_ELASTIC = ("twist", "torsional_vibration")
_WORDS: dict[Kind, str] = {
    "material": "Another material",
    "diameter": "Another diameter",
    "fillet": "A larger fillet",
    "bearing": "Another bearing",
    "position": "Moving a bearing or a wheel as far as it may go",
}
_ALONG: dict[Kind, Kind] = {"diameter": "bearing"}


def dead_ends(before: CheckResult, best: dict[Kind, dict[str, float]]) -> Iterator[str]:
    """`best` is the least utilisation that each kind of change gives by itself."""
    of_the_drive = [check for check in before.failing if _of_the_drive(check)]
    stiffness = [
        check for check in before.failing if check != "buckling" and (is_stiffness(check) or check in _ELASTIC)
    ]
    modulus = one(before.design.assembly.metal.grade.only.get("modulus"))
    if stiffness:
        why = "all steels are about equally stiff" if modulus > ANY_STEEL else "only the modulus of elasticity counts"
        yield f"A stronger steel does nothing for {listed(stiffness, 'or')}: {why}."
    for kind, least in best.items():
        failing = {check: used for check, used in least.items() if used > 1}
        useless = [check for check, used in failing.items() if used >= _NO_HELP * before.verdicts[check].utilisation]
        if said := [check for check in useless if not (kind == "material" and check in stiffness)]:
            little = any(failing[check] < _NO_HELP_AT_ALL * before.verdicts[check].utilisation for check in said)
            nothing = "next to nothing" if little else "nothing"
            yield f"{_WORDS[kind]} does {nothing} for {listed(said, 'or')}{_why(before, kind, said)}."
        if short := [f"{check} (at best {percent(used)})" for check, used in failing.items() if check not in useless]:
            yield f"{_WORDS[kind]} is not enough by itself for {listed(short, 'or')}."
    if of_the_drive:
        yield f"No change to the shaft or its bearings helps {listed(of_the_drive, 'or')}: the drive must change."


def best_of_each_kind(tried: Tried, moves: Moves) -> dict[Kind, dict[str, float]]:
    space = moves.space
    numbers = np.unique(tried.add(moves.around(space.built)))
    numbers = numbers[numbers != UNBUILDABLE]
    changed, best = tried.rows[numbers] != space.built, {}
    for kind in _WORDS:
        others = np.setdiff1d(np.arange(len(space.levers)), space.of_kind(kind, _ALONG.get(kind, kind)))
        if len(own := numbers[changed[:, space.of_kind(kind)].any(axis=1) & ~changed[:, others].any(axis=1)]):
            hoped = (check for check in space.before.failing if _might_be_hoped(space, check, kind))
            best[kind] = {check: float(np.nan_to_num(tried.used[check][own], nan=np.inf).min()) for check in hoped}
    return best


def _of_the_drive(check: str) -> bool:
    return check.startswith("drive.stages.") or check == "speed"


def _might_be_hoped(space: Changes, check: str, kind: Kind) -> bool:
    """Nobody expects a fillet to help a bearing, so that is not worth a sentence."""
    if kind == "fillet":
        return check == "fatigue"
    if kind == "bearing":
        name = check.removeprefix("bearings.").rpartition(".")[0]
        # Bare bearings may not have been tried in place of an insert, so nothing is known of them.
        return name in space.shape.lever_of and not space.shape.seatings[name].housed.all()
    if kind == "diameter" and any(map(space.shape.is_held, range(len(space.shape.groups)))):
        return False  # one that is locked might help
    geometric = check.endswith((".fit", ".speed", ".retention", "assembly", "location")) or (
        kind == "position" and check.endswith(".key")
    )
    return not check.startswith(("drive.", "components.", "speed")) and (kind == "diameter" or not geometric)


def _why(before: CheckResult, kind: Kind, checks: list[str]) -> str:
    if kind == "fillet" and not before.verdicts["fatigue"].sheet.feature.startswith("shoulder"):
        return ": the weak place is no shoulder"
    if kind == "material" and all(check.startswith("bearings.") for check in checks):
        return ": the loads on the bearings stay the same"
    return ""


def nothing_found(tried: Tried, kept: list[str]) -> str:
    nearest = tried.short.argmin()
    left = [check for check, used in tried.used.items() if check and not used[nearest] <= 1]
    fixed = [f"the diameter of {segment.name}" for segment in tried.designs.shape.segments if segment.fixed]
    locked = f" Locked: {listed([*kept, *fixed])}." if kept or fixed else ""
    return f"No change that was tried mends {listed(left or ['every check'])} along with the rest.{locked}"
