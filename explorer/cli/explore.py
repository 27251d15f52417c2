"""`shaft-explorer explore`."""

from contextlib import suppress
from typing import Annotated

import typer

from explorer.cli.common import JsonOption, SetOption, StudyArgument, console, finish, open_study, print_json
from explorer.cli.progress import watched
from explorer.search.clock import limited

Method = Annotated[str, typer.Option(metavar="auto|optuna|exhaustive", help="auto is exhaustive for a small space.")]
Seed = Annotated[int, typer.Option(metavar="N", help="The same seed and trials give the same front.")]
Trials = Annotated[int | None, typer.Option(metavar="N", help="Stop Optuna after this many trials in all.")]
Seconds = Annotated[float | None, typer.Option(metavar="S", help="Stop after this long.")]
Out = Annotated[str | None, typer.Option(metavar="FOLDER", help="Save the run here, not in a new folder under runs.")]
Resume = Annotated[bool, typer.Option("--resume", help="Go on with the run in --out, or else the study's latest.")]
Storage = Annotated[str | None, typer.Option(metavar="URL", help="Also put Optuna's trials into this database.")]
Workers = Annotated[int | None, typer.Option(metavar="N", help="Processes. A long exhaustive search takes every core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Use a Dask cluster that is running.")]


def explore(
    study: StudyArgument,
    method: Method = "auto",
    seed: Seed = 0,
    trials: Trials = None,
    seconds: Seconds = None,
    out: Out = None,
    resume: Resume = False,
    storage: Storage = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    assignments: SetOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the best trade-offs among the designs that pass, and save them. Ctrl-C keeps the front so far.

    Example: shaft-explorer explore impact-crusher --seconds 10
    """
    from explorer.cli.explore_text import print_run
    from explorer.search.options import Options
    from explorer.search.saved.folder import latest_folder, new_folder
    from explorer.search.searching import Progress, Search

    opened = open_study(study, assignments)
    folder = out or (latest_folder if resume else new_folder)(opened.source.name)
    latest = ""

    def note(now: Progress) -> None:
        nonlocal latest
        latest = f"{now.fraction:.0%} done, {now.scored:,} scored, front {now.front}"

    # A first Ctrl-C that comes just as the search ends must not cost the answer.
    with limited(None):
        try:
            options = Options(method, seed, trials, seconds, folder, resume, storage, workers, scheduler)
            with watched(lambda: latest):
                run = Search(opened, options).run(note)
        except BaseException:
            if not isinstance(folder, str):
                with suppress(OSError):  # only if they are empty
                    folder.rmdir()
                    folder.parent.rmdir()
            raise
        if as_json:
            print_json(run.to_dict())
            if run.behind:
                console(stderr=True).print(f"The run could not be saved in full in {run.folder}. See its warnings.")
        else:
            print_run(console(), run, [study, *(word for pair in assignments or () for word in ("--set", pair))])
    finish(run.ok)
