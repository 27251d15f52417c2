"""Whether a saved run's scores are still those that today's checks and tables give."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from explorer.catalogue import builtin
from explorer.catalogue.snapshot import restored, rows_by_name
from explorer.mechanics.arrays import Array
from explorer.search.run import Run
from explorer.search.saved.standards import Tables, changed, standards
from explorer.search.scored import Scored, joined
from explorer.search.space.coded import Space, space_from
from explorer.study.errors import StudyError
from explorer.study.study import build

MOST_OF_THE_FRONT = 1000
_OTHERS = 200
_MOST_NAMED = 4
_TOLERANCE = 1e-4
"""Above single precision, in which utilisations are stored, and above that to which a critical speed is found."""


class Audit(NamedTuple):
    findings: tuple[str, ...]
    stale: bool
    """Whether new scores must not be mixed with the stored ones."""

    @property
    def notices(self) -> tuple[str, ...]:
        if not self.stale:
            return self.findings
        advice = (
            "The run is shown as it was saved. Check a design before you use it, or score the run again by --resume."
        )
        return (" ".join((*self.findings, advice)),)


def notices_on_opening(run: Run, pinned: Tables) -> tuple[str, ...]:
    found = audit(run, pinned)
    if not (objections := run.study.source.objections):
        return found.notices
    advice = "The run is shown as it was saved, but cannot be resumed. Mend its tables, and start a new run."
    return (" ".join(("This run's own tables are now refused.", *objections, *found.findings, advice)),)


def audit(run: Run, pinned: Tables, most: int | None = MOST_OF_THE_FRONT) -> Audit:
    """It scores the front, or `most` designs of it, and a sample of the others."""
    front, findings = _spread(run.archive.front, most), []
    if tables := changed(pinned, standards()):
        findings.append(f"Built-in tables have changed since this run was scored: {tables}.")
    ((_, kept),) = run.archive.sample.settled().pieces
    stored = joined([front, run.archive.misses, _spread(kept, _OTHERS)])
    try:
        today = run.space.score(stored.matrix())
    except StudyError as error:
        return Audit((*findings, f"Today's checks refuse this run's designs: {error.problems[0]}"), True)
    if names := disagreements(stored, today):
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        said = f"Today's checks disagree with this run's stored scores, in {', '.join(names[:_MOST_NAMED])}{more}."
        findings.append(f"{said} {_failing(run, today.ok[: len(front)])}".strip())
    rows = audit_rows(run, most)
    return Audit((*findings, *rows.findings), bool(findings) or rows.stale)


def audit_rows(run: Run, most: int | None = None) -> Audit:
    """A run keeps its own catalogue, but a rating that has since been corrected must not go on passing unremarked."""
    own = run.study.source.catalogue
    before = {} if own is None else rows_by_name(restored(own))
    # A row that has been added since is no change to this run.
    now = {
        table: {name: row for name, row in rows.items() if name in before.get(table, ())}
        for table, rows in rows_by_name(builtin()).items()
    }
    if not (rows := changed(before, now)):
        return Audit((), False)
    said = f"The catalogue has changed since this run began: {rows}."
    try:
        ok = with_todays_rows(run.space).score(_spread(run.archive.front, most).matrix()).ok
    except StudyError:  # a row that it names is gone, so its own are all that there is
        ok = np.ones(0, bool)
    if ok.all():
        return Audit((f"{said} The run keeps its own rows, so check may differ.",), False)
    return Audit((f"{said} With today's rows: {_failing(run, ok)}",), True)


def with_todays_rows(space: Space) -> Space:
    return space_from(build(replace(space.study.source, catalogue=None), space.study.edits), space.to_dict())


def disagreements(stored: Scored, today: Scored) -> list[str]:
    """The checks and objectives in which two scorings of the same designs differ. Those that now fail come first."""
    before, after = ({**scored.utilisations, **scored.objectives} for scored in (stored, today))
    blank = np.full(len(stored), np.nan)
    names = [
        name
        for name in {**after, **before}
        if not np.allclose(before.get(name, blank), after.get(name, blank), _TOLERANCE, 1e-9, equal_nan=True)
    ]
    names.sort(key=lambda name: not (today.utilisations.get(name, blank)[stored.ok] > 1).any())
    return names or ["the verdict"] * bool((stored.ok != today.ok).any())


def _spread(scored: Scored, most: int | None) -> Scored:
    if most is None or len(scored) <= most:
        return scored
    return scored.take(np.linspace(0, len(scored) - 1, most).astype(np.intp))


def _failing(run: Run, ok: Array) -> str:
    if not len(ok):
        return ""
    which = f"of the {len(ok):,} on its front" + " that were tried" * (len(ok) < len(run.archive.front))
    failing = int((~ok).sum())
    return (
        f"{failing:,} {which} no longer {'passes' if failing == 1 else 'pass'}."
        if failing
        else f"Each {which} still passes."
    )
