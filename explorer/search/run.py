"""The result of a search."""

from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from explorer.evaluation.checks.check import Unjudged
from explorer.evaluation.results.notebook import Tabular
from explorer.evaluation.results.result import RESULT_FORMAT, CheckResult, check, plain
from explorer.search.advice.reasons import Seen, against
from explorer.search.advice.shortlist import MOST, rows_worth_a_look
from explorer.search.archive import Archive
from explorer.search.picks import picks_of
from explorer.search.scored import Scored, joined
from explorer.study.errors import StudyError

if TYPE_CHECKING:
    import optuna
    import pandas as pd

Table = Literal["front", "designs", "misses"]


@dataclass(frozen=True)
class Record:
    """How a run was searched."""

    method: str
    seed: int = 0
    trials: int = 0
    """Those of Optuna."""
    seconds: float = 0.0
    workers: int = 1
    state: str = "running"
    """`running` (or killed), `stopped` by the user or a fault, or `finished`."""
    exact: bool = False
    started: str = ""
    """In ISO 8601."""
    version: str = ""
    """Of Shaft Explorer."""
    thinned_from: int | None = None
    """The size of a continuous front before it was thinned."""
    budget_trials: int | None = None
    budget_seconds: float | None = None
    history: tuple[tuple[float, int, int], ...] = ()
    """The seconds, the designs scored and the size of the front, from time to time."""


@dataclass(frozen=True)
class Shortlisted:
    index: int
    """Its row of the front."""
    set: dict[str, Any]
    objectives: dict[str, float]
    why: str


class Run(Tabular):
    """The front of a search, with the designs that were scored on the way."""

    def __init__(
        self,
        archive: Archive,
        record: Record,
        folder: Path | None = None,
        notices: tuple[str, ...] = (),
        behind: bool = False,
    ) -> None:
        self.behind = behind
        """Whether the folder holds less than this, because the last checkpoint could not be written."""
        self.archive, self.record, self.folder = archive, record, folder
        self.notices = notices
        """About its saving, and about what has changed since it was saved."""
        self.space, self.study, self.objectives = archive.space, archive.space.study, archive.objectives
        self.method, self.exact = record.method, record.exact
        self.ok = len(archive.front) > 0
        self.scored = archive.scored
        self._checked: dict[tuple[int, Table], CheckResult] = {}
        self.rejected = dict(sorted(archive.rejected.items(), key=lambda item: (-item[1], item[0])))

    @cached_property
    def front(self) -> "pd.DataFrame":
        """A column for each varied path, then those that `evaluate` gives. In the order of the first objective."""
        return self.space.frame(self.archive.front)

    @cached_property
    def designs(self) -> "pd.DataFrame":
        """The front (or the nearest misses) in its own order, then the other scored designs or a sample of them."""
        return self.space.frame(self.kept)

    @cached_property
    def misses(self) -> "pd.DataFrame":
        """If no design passes, those that come closest, nearest first."""
        return self.space.frame(self.archive.misses)

    @cached_property
    def picks(self) -> dict[str, int]:
        """Rows of the front by name: `cheapest`, `lightest`, `longest-lived`, `knee`, and each objective's best."""
        return picks_of(self.archive.front, self.objectives)

    @cached_property
    def shortlist(self) -> list[Shortlisted]:
        """At most 12 designs of the front that really differ. The first is the cheapest, and the others are told
        against it."""
        front, aims = self.archive.front, self.objectives
        rows = rows_worth_a_look(front, aims)
        seen = [Seen(self.check(row).design, {n: float(v[row]) for n, v in front.objectives.items()}) for row in rows]
        reasons = [against(other, seen[0], aims, aims.enough) for other in seen[1:]]
        first = "The cheapest that passes" if "cost" in aims else "The cheapest on the front"
        if rows and (built := self.as_built) is not None:
            said = against(seen[0], Seen(built.design, built.objectives), aims, aims.enough)
            first += f". Against the shaft as built{'' if built.ok else ', which does not pass'}: {said}" * bool(said)
        return [
            Shortlisted(
                row, self.values(row), {name: own.objectives[name] for name in aims}, f"{why[:1].upper()}{why[1:]}."
            )
            for row, own, why in zip(rows, seen, [first, *reasons], strict=False)
        ]

    @cached_property
    def as_built(self) -> CheckResult | None:
        with suppress(StudyError):  # it may have no diameters yet
            return check(self.study)
        return None

    @property
    def whole(self) -> bool:
        """Whether `designs` holds every design of the space."""
        return len(self.kept) == self.space.count and not self.space.partial

    def values(self, row: int, of: Table = "front") -> dict[str, Any]:
        """A row's values as written in a study, for `Study.with_values` or `--set`."""
        table: Scored = self.kept if of == "designs" else getattr(self.archive, of)
        return self.space.values([int(codes[row]) for codes in table.codes])

    def check(self, row: int, of: Table = "front") -> CheckResult:
        """The full check of a row."""
        if (row, of) not in self._checked:
            self._checked = {
                **dict(list(self._checked.items())[-2 * MOST :]),
                (row, of): check(self.study.with_values(self.values(row, of))),
            }
        return self._checked[row, of]

    @property
    def _advised(self) -> dict[int, str]:
        """The rows of the shortlist and of `picks`, each with a name."""
        named = {row: name for name, row in reversed(self.picks.items())}
        return dict(sorted(({entry.index: f"design {entry.index}" for entry in self.shortlist} | named).items()))

    @cached_property
    def kept(self) -> Scored:
        """The rows of `designs`, as arrays."""
        best = joined([self.archive.front, self.archive.misses])
        ((keys, sample),) = self.archive.sample.settled().pieces
        return joined([best, sample.take(np.flatnonzero(~np.isin(keys, self.space.keys(best.codes))))])

    @cached_property
    def not_run(self) -> dict[str, str]:
        """If no design passes, the checks that could not run on the nearest miss."""
        return self.check(0, "misses").not_run if len(self.archive.misses) else {}

    @cached_property
    def unjudged(self) -> list[Unjudged]:
        """Of the designs in `shortlist` and `picks`."""
        return list(dict.fromkeys(left for row in self._advised for left in self.check(row).unjudged))

    @property
    def not_judged(self) -> dict[str, str]:
        return {left.id: left.why for left in self.unjudged}

    @property
    def notes(self) -> list[str]:
        """The warnings of the search itself, and of no one design."""
        return [*self.notices, *self.study.warnings, *self.space.notes]

    @cached_property
    def warnings(self) -> list[str]:  # type: ignore[override]
        """Of the search, and of the designs in `shortlist` and `picks`. `check` gives those of any other design."""
        rows = list(names := self._advised)
        of_rows: dict[str, list[int]] = {}
        for row in rows:
            for warning in self.check(row).warnings:
                of_rows.setdefault(warning, []).append(row)
        of_picks = (
            warning if found == rows else f"{warning} ({', '.join(names[row] for row in found)})"
            for warning, found in of_rows.items()
        )
        return list(dict.fromkeys((*self.notes, *of_picks)))

    def to_frame(self) -> "pd.DataFrame":
        """The front, with the varied paths and the objectives of the search alone."""
        return self.front[[*self.space.paths, *self.objectives]]

    def to_optuna(self) -> "optuna.Study":
        """A study whose `best_trials` are the front, with up to 1,000 other scored designs, for Optuna's own plots."""
        from explorer.search.as_optuna import study_of

        return study_of(self.space, self.archive.front, self.kept)

    def to_dict(self) -> dict[str, Any]:
        """What `explore --json` prints."""
        front, misses = self.archive.front, self.archive.misses
        whole: dict[str, Any] = plain(
            {
                "format": RESULT_FORMAT,
                "ok": self.ok,
                **{key: value for key, value in asdict(self.record).items() if key in _REPORTED},
                "space": self.space.count,
                "scored": self.scored,
                "objectives": self.objectives,
                "enough": self.objectives.enough,
                "shortlist": [asdict(entry) for entry in self.shortlist],
                "front": [self._entry(front, row, "front") for row in range(len(front))],
                "picks": self.picks,
                "misses": [
                    {**self._entry(misses, row, "misses"), "failing": failing(misses, row)}
                    for row in range(len(misses))
                ],
                "rejected": self.rejected,
                "folder": self.folder and str(self.folder),
                "not_run": self.not_run,
                "not_judged": self.not_judged,
                "warnings": self.warnings,
            }
        )
        return whole

    def _entry(self, table: Scored, row: int, of: Table) -> dict[str, Any]:
        return {"set": self.values(row, of), "objectives": {n: table.objectives[n][row] for n in self.objectives}}

    def __repr__(self) -> str:
        kind = "exact" if self.exact else "best found"
        return f"<Run of {self.study.title!r}: a front of {len(self.archive.front)}, {kind}>"


_REPORTED = ("method", "exact", "state", "seed", "trials", "seconds", "thinned_from")


def failing(table: Scored, row: int) -> dict[str, float]:
    """The checks that a design fails, with their utilisations, worst first."""
    over = {id: float(used[row]) for id, used in table.utilisations.items() if used[row] > 1}
    return dict(sorted(over.items(), key=lambda item: -item[1]))
