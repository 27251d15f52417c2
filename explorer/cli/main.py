"""The `shaft-explorer` command."""

import sys
from importlib import import_module

import typer

from explorer.study.errors import StudyError

COMMANDS = ("check", "size", "redesign", "explore", "dashboard", "report", "evaluate", "catalogue", "new", "schema")
"""Each is the function of that name in the module of that name."""


def about() -> None:
    """Check, size, redesign and explore power-transmission shafts."""


def application(asked: str | None = None) -> typer.Typer:
    """With the command that is asked for alone, so that it does not wait for the others' imports."""
    app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(about)
    for name in [asked] if asked in COMMANDS else COMMANDS:
        app.command()(getattr(import_module(f"explorer.cli.{name}"), name))
    return app


def main() -> None:
    try:
        application(next(iter(sys.argv[1:]), None))(prog_name="shaft-explorer")
    except StudyError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
