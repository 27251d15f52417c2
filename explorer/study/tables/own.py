"""The catalogue and the prices of a study, with the rows of its own tables."""

from dataclasses import dataclass
from typing import Any

from explorer.catalogue import Catalogue, builtin
from explorer.catalogue.snapshot import restored
from explorer.study.model import Machine
from explorer.study.source import Source


@dataclass(frozen=True, eq=False)
class OwnRows:
    catalogue: Catalogue
    warnings: tuple[str, ...] = ()

    def priced(self, machine: Machine) -> Machine:
        return machine


def own_rows(source: Source, document: dict[str, Any]) -> OwnRows:
    return OwnRows(restored(source.catalogue) if source.catalogue else builtin())
