"""What a search starts from: nothing, or a saved run."""

from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from explorer.search.archive import Archive
from explorer.search.engines import exhaustive
from explorer.search.options import DEFAULT_ROUNDS, Options, trials_a_round
from explorer.search.run import Record, Run
from explorer.search.saved.audit import audit, with_todays_rows
from explorer.search.saved.changes import require_same
from explorer.search.saved.folder import holds_run, require_free, unused
from explorer.search.saved.reading import read_run
from explorer.search.space.coded import Space
from explorer.study.errors import Problem, StudyError, refusal
from explorer.study.study import Study

_AT_ONCE = 50_000


class Start(NamedTuple):
    archive: Archive
    record: Record
    state: dict[str, Any]
    """The method's own, from which it goes on."""
    notices: tuple[str, ...]
    earlier: Path | None = None
    """If the run was scored again: where it is to be kept as it was."""


def start_of(study: Study, options: Options) -> Start:
    if options.out is None:
        return _fresh(study, options)
    folder = Path(options.out)
    if options.resume and holds_run(folder):
        return _resumed(study, options, folder)
    if options.resume and not folder.is_dir():
        raise refusal(str(folder), "there is no run here to resume. Check the folder's name, or leave out --resume.")
    require_free(folder)
    return _fresh(study, options)


def _require_sound_tables(study: Study, place: str, cause: str) -> None:
    """What is read at face value may be shown, but no new design is scored with it."""
    if objections := study.source.objections:
        mend = "Mend them, and start a new run in another folder."
        raise StudyError(Problem(place, f"{cause} {mend}"), *(Problem("", said) for said in objections))


def _fresh(study: Study, options: Options) -> Start:
    _require_sound_tables(study, "tables", "those of this saved study are now refused.")
    space = Space(study)
    space.design(list(space.nearest(study)[:, None]))  # refuses early
    method = options.method
    if method == "auto":
        method = "exhaustive" if options.storage is None and exhaustive.is_quick(space) else "optuna"
    elif method == "exhaustive":
        exhaustive.require_finite_time(space)
    unbounded = options.trials is None and options.seconds is None
    usual = DEFAULT_ROUNDS * trials_a_round(len(space.axes))
    record = Record(
        method,
        int(options.seed),
        started=datetime.now(UTC).isoformat(timespec="seconds"),
        version=version("shaft-explorer"),
        budget_trials=None if method == "exhaustive" else usual if unbounded else _whole(options.trials),
        budget_seconds=options.seconds and float(options.seconds),
    )
    return Start(Archive(space, options.keep), record, {}, ())


def _whole(trials: int | None) -> int | None:
    return None if trials is None else int(trials)


def _resumed(study: Study, options: Options, folder: Path) -> Start:
    run, state, pinned = read_run(folder)
    archive, record = run.archive, run.record
    _require_sound_tables(run.study, str(folder), "this run cannot be resumed, as its own tables are now refused.")
    require_same(run, study, folder)
    if options.method not in ("auto", record.method):
        raise refusal("method", f"the run in {folder} used {record.method}. Leave the method out, or start a new run.")
    if options.seed not in (0, record.seed):
        raise refusal("seed", f"the run in {folder} used seed {record.seed}. Leave the seed out, or start a new run.")
    if options.storage is not None and record.method == "exhaustive":
        raise refusal("storage", f"the run in {folder} is exhaustive, and so has no trials to store. Leave it out.")
    seconds = None if options.seconds is None else record.seconds + float(options.seconds)
    if record.method == "exhaustive":
        finished, record = record.state == "finished", replace(record, budget_seconds=seconds)
    elif options.trials is None and seconds is None:
        finished = record.state == "finished"
    else:
        finished = record.state == "finished" and options.trials is not None and options.trials <= record.trials
        record = replace(record, budget_trials=_whole(options.trials), budget_seconds=seconds)
    found, now = audit(run, pinned, most=None), version("shaft-explorer")
    if finished and not found.stale:
        more = "" if record.method == "exhaustive" else " To search on, give more trials or seconds."
        return Start(archive, run.record, state, (f"This run had already finished.{more}",))
    record = replace(record, state="running", exact=False, thinned_from=None)
    if not found.stale and record.version == now:
        return Start(archive, record, state, ())
    earlier = unused(folder, "earlier")
    began = [f"Version {record.version} began this run."] * (record.version != now)
    done = f"So it was scored again with today's checks and tables. The run as it was is kept in {earlier}."
    state = state if record.method == "optuna" else {}
    return Start(
        _rescored(run), replace(record, version=now), state, (" ".join((*began, *found.findings, done)),), earlier
    )


def _rescored(run: Run) -> Archive:
    """With no stored score in it. A sweep starts afresh and counts each design itself, so it needs just the front."""
    space = run.space
    with suppress(StudyError):  # a row that it names may be gone
        space = with_todays_rows(space)
    archive, steered = Archive(space, run.archive.sample.most), run.method == "optuna"
    designs = (run.kept if steered else run.archive.front).matrix()
    for part in np.array_split(designs, len(designs) // _AT_ONCE + 1):
        archive.add(space.score(part), counted=steered)
    return archive
