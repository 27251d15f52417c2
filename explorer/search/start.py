"""What a search starts from: nothing, or a saved run."""

from dataclasses import replace
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from explorer.search import exhaustive
from explorer.search.archive import Archive
from explorer.search.options import DEFAULT_TRIALS, Options
from explorer.search.run import Record
from explorer.search.saved.changes import require_same
from explorer.search.saved.folder import holds_run, require_free
from explorer.search.saved.reading import read_run
from explorer.search.space import Space
from explorer.study.errors import refusal
from explorer.study.study import Study


class Start(NamedTuple):
    archive: Archive
    record: Record
    state: dict[str, Any]
    """The method's own, from which it goes on."""
    notices: tuple[str, ...]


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


def _fresh(study: Study, options: Options) -> Start:
    space = Space(study)
    space.design([space.nearest(study)[index : index + 1] for index in range(len(space.axes))])  # refuses early
    method = options.method
    if method == "auto":
        method = "exhaustive" if options.storage is None and exhaustive.is_quick(space) else "optuna"
    elif method == "exhaustive":
        exhaustive.require_finite_time(space)
    unbounded = options.trials is None and options.seconds is None
    record = Record(
        method,
        int(options.seed),
        started=datetime.now(UTC).isoformat(timespec="seconds"),
        version=version("shaft-explorer"),
        budget_trials=None if method == "exhaustive" else DEFAULT_TRIALS if unbounded else _whole(options.trials),
        budget_seconds=options.seconds and float(options.seconds),
    )
    return Start(Archive(space, options.keep), record, {}, ())


def _whole(trials: int | None) -> int | None:
    return None if trials is None else int(trials)


def _resumed(study: Study, options: Options, folder: Path) -> Start:
    run, state = read_run(folder)
    archive, record = run.archive, run.record
    notices = require_same(run.study, study, folder)
    if options.method not in ("auto", record.method):
        raise refusal("method", f"the run in {folder} used {record.method}. Leave the method out, or start a new run.")
    if options.seed not in (0, record.seed):
        raise refusal("seed", f"the run in {folder} used seed {record.seed}. Leave the seed out, or start a new run.")
    if options.storage is not None and record.method == "exhaustive":
        raise refusal("storage", f"the run in {folder} is exhaustive, and so has no trials to store. Leave it out.")
    seconds = None if options.seconds is None else record.seconds + float(options.seconds)
    if record.method == "exhaustive":
        finished, record = record.exact, replace(record, budget_seconds=seconds)
    elif options.trials is None and seconds is None:
        finished = record.state == "finished"
    else:
        finished = record.state == "finished" and options.trials is not None and options.trials <= record.trials
        record = replace(record, budget_trials=_whole(options.trials), budget_seconds=seconds)
    if finished:
        more = "" if record.exact else " To search on, give more trials or seconds."
        return Start(archive, run.record, state, (*notices, f"This run had already finished.{more}"))
    if record.version != (now := version("shaft-explorer")):
        archive, state, record = Archive(run.space, archive.sample.most), {}, replace(record, version=now)
        archive.add(run.space.score(run.archive.front.matrix()))
        notices.append(
            f"Version {run.record.version} began this run. Its front was scored again, and the rest dropped."
        )
    return Start(archive, replace(record, state="running", thinned_from=None), state, tuple(notices))
