"""What the commands share: their arguments, and how they print."""

import json
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Annotated, Any, NoReturn

import typer

from explorer.study.edits import read_assignment
from explorer.study.loading import load
from explorer.study.study import Study

if TYPE_CHECKING:
    from rich.console import Console
    from rich.table import Table

StudyArgument = Annotated[str, typer.Argument(metavar="STUDY", help="A study file, or the name of a bundled study.")]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="PATH=VALUE", help='Change a value first, such as "drive.power=11 kW". Repeatable.'),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object, in SI units, and nothing else.")]

_PIPE_WIDTH = 200


def open_study(name: str, assignments: list[str] | None) -> Study:
    return load(name, dict(map(read_assignment, assignments or ())))


def console(stderr: bool = False) -> "Console":
    """It reads no markup, so a user's text stays text. In a pipe, lines are not folded to 80 columns."""
    from rich.console import Console

    out = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not out.is_terminal:
        out.width = _PIPE_WIDTH
    return out


def table(*headers: str, numbers: Iterable[str] = ()) -> "Table":
    """A plain table whose `numbers` columns are set to the right."""
    from rich import box
    from rich.table import Table

    made, right = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True), set(numbers)
    for header in headers:
        made.add_column(header, justify="right" if header in right else "left", overflow="fold")
    return made


def print_notices(out: "Console", not_run: Mapping[str, str], warnings: Iterable[str]) -> None:
    for title, lines in (("Not run", [f"{id}: {why}" for id, why in not_run.items()]), ("Warnings", list(warnings))):
        if lines:
            out.print(f"\n{title}", style="bold yellow")
            for line in lines:
                out.print(f"- {line}")


def print_json(result: Mapping[str, Any]) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def finish(ok: bool) -> NoReturn:
    raise typer.Exit(0 if ok else 1)
