"""From all the fixes that were found, a few that really differ."""

import numpy as np

from explorer.search.redesign.sifting import Sieve

_MOST_SINGLES = 8
_MOST_COMBINATIONS = 4
_EVERY_PART_UP_TO = 10


def shortlist(sieve: Sieve) -> list[int]:
    """The single changes, and then the combinations, each cheapest first. Each is tried with every part undone."""
    while chosen := _chosen(sieve):
        if not (spare := set(chosen) - set(sieve.needing_all(chosen, _EVERY_PART_UP_TO))):
            break
        sieve.fixes = [fix for fix in sieve.fixes if fix not in spare]
        sieve.sift(3)
    return chosen


def _chosen(sieve: Sieve) -> list[int]:
    space, rows = sieve.tried.space, sieve.tried.rows
    fixes = sieve.best().tolist()
    levers = {fix: [space.levers[n] for n in np.flatnonzero(rows[fix] != space.built)] for fix in fixes}
    changes = {fix: frozenset(lever.change for lever in levers[fix]) for fix in fixes}
    kinds = {fix: frozenset(lever.kind for lever in levers[fix]) for fix in fixes}
    work = dict(zip(fixes, space.shaft_work(rows[fixes]), strict=True))

    def adds_nothing(fix: int, cheaper: int) -> bool:
        if work[fix] < work[cheaper]:
            return False
        if len(changes[cheaper]) == 1:
            return changes[cheaper] <= changes[fix]
        more_of_it = kinds[cheaper] < kinds[fix] and len(changes[cheaper]) <= len(changes[fix])
        return kinds[cheaper] == kinds[fix] or more_of_it

    singles: list[int] = []
    combinations: list[int] = []
    for fix in fixes:
        if len(changes[fix]) == 1:
            singles += [fix] * (len(singles) < _MOST_SINGLES and all(changes[s] != changes[fix] for s in singles))
        elif not any(adds_nothing(fix, cheaper) for cheaper in (*singles, *combinations)):
            combinations.append(fix)
    shown = {*singles, *combinations[: 2 if sieve.saving else _MOST_COMBINATIONS]}
    if fixes and not sieve.saving:
        shown.add(min(fixes, key=lambda fix: len(changes[fix])))
        shown.update([fix for fix in fixes if work[fix] < 2][:1])
    return sorted(shown, key=lambda fix: (len(changes[fix]) > 1, fixes.index(fix)))
