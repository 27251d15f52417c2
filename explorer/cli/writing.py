"""`--write` and `--force`: saving a changed study."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from explorer.study.errors import refusal
from explorer.study.study import Study

WriteOption = Annotated[
    Path | None, typer.Option("--write", metavar="FILE", help="Save the changed study, with its comments and units.")
]
ForceOption = Annotated[bool, typer.Option("--force", help="Let --write replace a file that exists.")]


def require_writable(file: Path | None, force: bool) -> None:
    """Before the work, so that none is wasted."""
    if file is None:
        return
    if file.is_dir():
        raise refusal(f"--write {file}", "this is a folder. Name a file in it.")
    if file.exists() and not force:
        raise refusal(f"--write {file}", "the file exists. Choose another name, or add --force to replace it.")
    if not file.parent.is_dir():
        raise refusal(f"--write {file}", f"there is no folder {file.parent}. Make it first.")


def write_study(study: Study, file: Path, force: bool) -> None:
    """A write that fails leaves the old file whole."""
    require_writable(file, force)
    target = file.resolve()
    draft = target.with_name(f"{target.name}.{os.getpid()}.part")
    try:
        # Bytes keep the file's own line endings on every system.
        draft.write_bytes(study.to_toml().encode("utf-8"))
        draft.replace(target)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise refusal(f"--write {file}", f"the file cannot be written: {error.strerror}.") from None
    if missing := [name for name, _ in study.source.tables if not (target.parent / name.replace("\\", "/")).is_file()]:
        print(f"{file} names its tables from its own folder. Copy there: {', '.join(missing)}.", file=sys.stderr)
