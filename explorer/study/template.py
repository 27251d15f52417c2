"""The text of a new study."""

import json
from pathlib import Path

from explorer.study.errors import refusal, suggestion
from explorer.study.source import bundled


def new_study_text(title: str = "New shaft", start: str | None = None) -> str:
    """A commented study that passes, with this title; or else the bundled study `start`, as it is."""
    if start is None:
        text = (Path(__file__).parent / "template.toml").read_text(encoding="utf-8")
        printable = "".join(filter(str.isprintable, title))
        return text.replace('"New shaft"', json.dumps(printable, ensure_ascii=False), 1)
    name = start.lower().removesuffix(".toml")
    if name not in bundled():
        raise refusal(start, f"there is no such bundled study. {suggestion(name, bundled())}")
    return bundled()[name].read_text(encoding="utf-8")
