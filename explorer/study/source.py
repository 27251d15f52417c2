"""A study's text, from a file or from the bundled ones."""

import tomllib
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import studies
from explorer.study.errors import refusal, suggestion


@dataclass(frozen=True)
class Source:
    """All that a study is built from. It holds no path, so it stays whole wherever it goes."""

    name: str
    text: str

    def parse(self) -> dict[str, Any]:
        try:
            return tomllib.loads(self.text)
        except tomllib.TOMLDecodeError as error:
            raise refusal(self.name, f"this is not valid TOML: {error}.") from None


def bundled() -> dict[str, Path]:
    return {file.stem: file for file in sorted(Path(studies.__file__).parent.glob("*.toml"))}


def source_from_bytes(name: str, content: bytes) -> Source:
    try:
        return Source(name, content.decode("utf-8-sig"))
    except UnicodeDecodeError:
        raise refusal(name, "this is not UTF-8 text. Save it as UTF-8.") from None


def read_source(study: str | PathLike[str]) -> Source:
    """A file, or else the bundled study of that name."""
    file = Path(study)
    if not file.is_file():
        if str(study) not in bundled():
            raise refusal(str(study), f"there is no such file or bundled study. {suggestion(str(study), bundled())}")
        file = bundled()[str(study)]
    try:
        return source_from_bytes(file.stem, file.read_bytes())
    except OSError as error:
        raise refusal(str(study), f"the file cannot be read: {error.strerror}.") from None
