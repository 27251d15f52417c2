"""What a check finds for a batch."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.evaluation.common.sheet import Sheet, one
from explorer.mechanics.arrays import Array, Num, some
from explorer.units import NUMBER, Dimension

Explain = Callable[[Sheet], None]

_ROUNDING = 1e-12  # so that a value equal to its limit passes, whatever units the two were written in
_NOT_FINITE = "its numbers are not finite. Look for a value that is far too large or too small."


@dataclass(frozen=True)
class Outcome:
    id: str
    title: str
    value: Num
    limit: Num
    dimension: Dimension
    utilisation: Num
    """At most 1 where the design passes. NaN where the check could not run, which never passes."""
    explain: Explain
    """Fills in the place and the working. For a single design only."""
    unless: str = _NOT_FINITE
    """Why the check could not run where it did not, and the mend."""
    graded: bool = True
    """False for a rule that is just met or broken: its utilisation is no measure of margin."""
    doubted: Callable[[], Num] | None = None
    """The designs that get a warning which other sizes could avoid. A search steers clear of them."""
    idle: Num = False
    """The designs in which it has nothing to judge. A single one does not list it."""

    def needing(self, mend: str) -> "Outcome":
        return replace(self, unless=mend)

    def where_broken(self) -> "Outcome":
        """Beside a check's main outcome, this one counts only where it fails."""
        return replace(self, utilisation=np.where(self.utilisation <= 1, 0.0, self.utilisation))

    def doubting(self, where: Callable[[], Num]) -> "Outcome":
        return replace(self, doubted=where)

    def as_rule(self) -> "Outcome":
        return replace(self, graded=False)


def _ratio(demand: Num, capacity: Num) -> Array:
    ratio = np.divide(demand, capacity)
    rounded = (ratio > 1) & (ratio < 1 + _ROUNDING)
    return np.where(rounded, 1.0, ratio) if some(rounded) else np.asarray(ratio)


def at_most(id: str, title: str, value: Num, limit: Num, dimension: Dimension, explain: Explain) -> Outcome:
    return Outcome(id, title, value, limit, dimension, _ratio(value, limit), explain)


def at_least(id: str, title: str, value: Num, limit: Num, dimension: Dimension, explain: Explain) -> Outcome:
    return Outcome(id, title, value, limit, dimension, _ratio(limit, np.maximum(value, 0)), explain)


def outside(id: str, title: str, value: Num, low: Num, high: Num, dimension: Dimension, explain: Explain) -> Outcome:
    """Clear of a band, on either side. Its limit is the nearer edge."""
    under, over = _ratio(value, low), _ratio(high, value)
    return Outcome(id, title, value, np.where(under < over, low, high), dimension, np.minimum(under, over), explain)


def none_of(id: str, title: str, excess: Num, scale: Num, dimension: Dimension, explain: Explain) -> Outcome:
    """A rule that there be no excess. A failure's utilisation grows with it, to lead a search back."""
    if not some(np.logical_not(none := excess <= 1e-6)):
        return Outcome(id, title, 0.0, 0.0, dimension, 0.0, explain, graded=False)
    utilisation = np.where(none, 0.0, 1 + np.divide(excess, scale))
    return Outcome(id, title, np.where(none, 0.0, excess), 0.0, dimension, utilisation, explain, graded=False)


def not_run(id: str, title: str, mend: str) -> Outcome:
    return Outcome(id, title, np.nan, np.nan, NUMBER, np.nan, lambda sheet: None, mend)


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    """One outcome of several for the same check: for each design, the most utilised.

    Those of a batch are let go one by one, with all the arrays that their working holds, so that memory is reused.
    """
    outcomes = iter(outcomes)
    first = next(outcomes)
    value, limit, utilisation = first.value, first.limit, first.utilisation
    singles = [first]
    for other in outcomes:
        worse = (other.utilisation > utilisation) | np.isnan(other.utilisation)
        if some(worse):
            value, utilisation = np.where(worse, other.value, value), np.maximum(other.utilisation, utilisation)
            limit = limit if other.limit is limit else np.where(worse, other.limit, limit)
        if worse.size == 1:
            singles.append(other)

    def explain(sheet: Sheet) -> None:
        singles[int(np.argmax([one(outcome.utilisation) for outcome in singles]))].explain(sheet)

    return replace(first, value=value, limit=limit, utilisation=utilisation, explain=explain)


def every(rules: Sequence[Outcome]) -> Outcome:
    """The worst of several rules, with the working of them all, and the mends of all that are broken."""

    def explain(sheet: Sheet) -> None:
        mends: list[str] = []
        for rule in sorted(rules, key=lambda rule: one(rule.utilisation)):
            rule.explain(sheet)
            mends.insert(0, sheet.mend)
            sheet.mend = ""
        sheet.mend = " ".join(dict.fromkeys(filter(None, mends)))

    return replace(worst(rules), explain=explain)


def also(outcome: Outcome, more: Explain) -> Outcome:
    def explain(sheet: Sheet) -> None:
        outcome.explain(sheet)
        more(sheet)

    return replace(outcome, explain=explain)
