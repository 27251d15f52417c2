"""What cannot mend a failing check, and why. Each finding comes from designs that were tried."""

from collections.abc import Iterator

import numpy as np

from explorer.search.redesign.lever import Kind
from explorer.search.redesign.moves import Moves
from explorer.search.redesign.tried import Tried
from explorer.search.redesign.words import listed, percent
from explorer.search.sizing.judge import is_stiffness

_NO_HELP = 0.965
"""Steels differ by so much in stiffness."""
_NO_HELP_AT_ALL = 0.998
_TRIALS: tuple[tuple[str, tuple[Kind, ...], tuple[Kind, ...]], ...] = (
    ("Another material", ("material",), ()),
    ("Another diameter", ("diameter",), ("bearing",)),
    ("A larger fillet", ("fillet",), ()),
    ("Another bearing", ("bearing",), ()),
    ("Moving a bearing", ("position",), ()),
    ("Another belt drive", ("pulleys", "belts"), ()),
)
"""The words for a kind of change, its levers, and those that it may bring along."""


def dead_ends(tried: Tried, moves: Moves) -> Iterator[str]:
    space, before = tried.space, tried.space.before
    rows = np.unique(moves.around(space.built), axis=0)
    rows = rows[space.buildable(rows)]
    used, changed = np.nan_to_num(tried.scored(rows)[0], nan=np.inf), rows != space.built
    of_the_drive = [check for check in before.failing if check.startswith("drive.") or check == "speed"]
    for words, kinds, along in _TRIALS:
        others = np.setdiff1d(np.arange(len(space.levers)), space.of_kind(*kinds, *along))
        if not (own := changed[:, space.of_kind(*kinds)].any(axis=1) & ~changed[:, others].any(axis=1)).any():
            continue
        checks = [c for c in before.failing if _might_be_hoped(c, kinds[0], c in of_the_drive)]
        best = {check: least for check in checks if (least := used[own, tried.checks.index(check)].min()) > 1}
        useless = [check for check in best if best[check] > _NO_HELP * before.verdicts[check].utilisation]
        stiffness = [check for check in best if is_stiffness(check) and kinds == ("material",)]
        if alike := [check for check in stiffness if check in useless]:
            yield f"A stronger steel does nothing for {listed(alike, 'or')}: all steels are about equally stiff."
        if rest := [check for check in useless if check not in alike]:
            little = any(best[check] < _NO_HELP_AT_ALL * before.verdicts[check].utilisation for check in rest)
            yield f"{words} does {'next to ' * little}nothing for {listed(rest, 'or')}{_why(tried, kinds[0], rest)}."
        if short := [f"{check} (at best {percent(best[check])})" for check in best if check not in useless]:
            why = " Its strength does nothing for stiffness; only its modulus counts." * (stiffness != alike)
            yield f"{words} alone is not enough for {listed(short, 'or')}.{why}"
    if of_the_drive:
        yield f"No change to the shaft or its bearings helps {listed(of_the_drive, 'or')}: the drive must change."


def _might_be_hoped(check: str, kind: Kind, of_the_drive: bool) -> bool:
    """Nobody expects a fillet to help a bearing, so that is not worth a sentence."""
    if kind == "pulleys":
        return of_the_drive
    if kind == "fillet":
        return check == "fatigue"
    if kind == "bearing":
        return check.startswith("bearings.")
    return not of_the_drive and not (kind == "position" and check.endswith((".fit", ".speed", ".key")))


def _why(tried: Tried, kind: Kind, checks: list[str]) -> str:
    feature = tried.space.before.verdicts[checks[0]].sheet.feature
    if kind == "fillet":
        return ": there is no room for one" if feature.startswith("shoulder") else ": the weak place is no shoulder"
    if kind == "material" and all(check.startswith("bearings.") for check in checks):
        return ": the loads on the bearings stay the same"
    return ""


def nothing_found(tried: Tried, kept: list[str]) -> str:
    nearest = tried.rows[tried.short.argmin()][None]
    used = dict(zip(tried.checks, tried.scored(nearest)[0][0], strict=False))
    left = [check for check, utilisation in used.items() if not utilisation <= 1 and check not in tried.waived]
    fixed = [f"the diameter of {segment.name}" for segment in tried.space.segments if segment.fixed]
    locked = f" Locked: {listed([*kept, *fixed])}." if kept or fixed else ""
    return f"No change that was tried mends {listed(left or ['every check'])} along with the rest.{locked}"
