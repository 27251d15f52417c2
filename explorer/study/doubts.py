"""Warnings about values that are legal, but may well not be what was meant."""

from collections.abc import Iterator
from typing import Any

from explorer.catalogue import Catalogue
from explorer.study.model import Machine


def doubts(machine: Machine, document: dict[str, Any], catalogue: Catalogue) -> Iterator[str]:
    yield from ()
