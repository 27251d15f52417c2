"""`shaft-explorer report`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from explorer.cli.common import (
    JsonOption,
    SetOption,
    console,
    finish,
    open_study,
    print_json,
    print_notices,
    print_verdict,
)
from explorer.evaluation.results.result import RESULT_FORMAT
from explorer.reporting import text
from explorer.study.errors import refusal

if TYPE_CHECKING:
    from explorer.reporting.subject import Subject

_STUDY = "A study file, the name of a bundled study, or the folder of a saved run."
_OUTPUT = "The ending chooses: .html (the report), .xlsx, .csv, .dxf or .svg. Default: NAME-report.html."
_PICK = "Of a saved run: the design to work through, such as knee, or a row of the front. Default: the first listed."
_BEARINGS = "With --size: choose the bearings too, for the least cost."


def report(
    study: Annotated[str, typer.Argument(metavar="STUDY", help=_STUDY)],
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=_OUTPUT)] = None,
    assignments: SetOption = None,
    size: Annotated[bool, typer.Option("--size", help="Size the shaft, and report before and after.")] = False,
    bearings: Annotated[bool, typer.Option("--bearings", help=_BEARINGS)] = False,
    redesign: Annotated[bool, typer.Option("--redesign", help="Find fixes, and report before and after.")] = False,
    pick: Annotated[str | None, typer.Option("--pick", metavar="NAME", help=_PICK)] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file even if it is not an export.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Write a calculation report, a spreadsheet or a drawing.

    Example: shaft-explorer report hoist-crane --redesign -o hoist.html
    """
    from explorer.reporting.exports.files import ending_of, write

    file = Path(f"{Path(study).stem or 'shaft'}-report.html") if output is None else output.expanduser()
    ending_of(file)
    if bearings and not size:
        raise refusal("--bearings", "it chooses the bearings of a sizing. Add --size, or leave it out.")
    if _is_run(study):
        if assignments or size or redesign:
            raise refusal(study, "a saved run is reported as it was searched. Leave out --set, --size and --redesign.")
        subject = _of_run(study, pick)
    elif pick is not None:
        raise refusal("--pick", "it chooses a design of a saved run. Give the run's folder, or leave it out.")
    else:
        subject = _of_study(study, assignments, size, bearings, redesign)
    files = write(subject, file, force)
    if as_json:
        print_json(_as_dict(subject, files))
    else:
        _print(subject, files)
    finish(subject.checked.ok)


def _is_run(study: str) -> bool:
    """A folder that merely has the name of a bundled study is not one."""
    if not os.path.isdir(study):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        return False
    from explorer.search.saved.folder import holds_run

    return holds_run(Path(study))


def _of_run(folder: str, pick: str | None) -> "Subject":
    from explorer.reporting.subject import picked
    from explorer.search.saved import open_run

    return picked(open_run(folder), pick)


def _of_study(name: str, assignments: list[str] | None, size: bool, bearings: bool, redesign: bool) -> "Subject":
    import explorer
    from explorer.reporting.subject import changed

    study = open_study(name, assignments)
    sizing = explorer.size(study, bearings=bearings) if size else None
    return changed(study, sizing, explorer.redesign(study) if redesign else None)


def _as_dict(subject: "Subject", files: list[Path]) -> dict[str, Any]:
    result = subject.checked
    found = {"size": subject.sizing, "redesign": subject.redesign}
    return {
        "format": RESULT_FORMAT,
        "ok": result.ok,
        "files": list(map(str, files)),
        "result": result.to_dict(),
        **{name: search.to_dict() for name, search in found.items() if search is not None},
        "not_run": result.not_run,
        "not_judged": result.not_judged,
        "warnings": subject.warnings,
    }


def _print(subject: "Subject", files: list[Path]) -> None:
    out, result = console(), subject.checked
    title = ", ".join(filter(None, (result.study.title, subject.origin)))
    print_verdict(out, text.verdict_line(result, subject.warnings), title, text.headline(result)[1])
    if subject.before is not None:
        out.print(f"As it was given: {'. '.join(text.headline(subject.before))}")
    print_notices(out, result.not_run, subject.warnings)
    out.print()
    for file in files:
        out.print(f"Wrote {file}", soft_wrap=True)
