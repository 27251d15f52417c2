"""The catalogue and the prices of a study, with the rows of its own tables."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from explorer.catalogue import Catalogue, builtin
from explorer.catalogue.snapshot import restored
from explorer.study.errors import Problem, StudyError, refusal
from explorer.study.limits import MOST_TABLES
from explorer.study.model import Machine
from explorer.study.source import Source, file_name, named_tables


@dataclass(frozen=True, eq=False)
class OwnRows:
    catalogue: Catalogue
    material_prices: dict[str, float] = field(default_factory=dict)
    rates: dict[str, float] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    def priced(self, machine: Machine) -> Machine:
        """With the tables' prices, where `[prices]` states none."""
        if not (self.material_prices or self.rates):
            return machine
        stated = machine.prices
        prices: dict[str, Any] = {key: rate for key, rate in self.rates.items() if getattr(stated, key) is None}
        prices["materials"] = self.material_prices | stated.materials
        return machine.model_copy(update={"prices": stated.model_copy(update=prices)})


def own_rows(source: Source, document: dict[str, Any]) -> OwnRows:
    catalogue = restored(source.catalogue) if source.catalogue else builtin()
    named = list(named_tables(document))
    if not named:
        return OwnRows(catalogue)
    if len(named) > MOST_TABLES:
        raise refusal("tables", f"a study names {MOST_TABLES} tables at most. Merge some.")
    mend = "Upload it together with the study, or name it in the study's file and load that again."
    if missing := [(kind, name) for kind, name in named if source.table(name) is None]:
        raise StudyError(
            *(Problem(f"tables.{kind}", f"'{name}' did not come with the study. {mend}") for kind, name in missing)
        )
    prices = document.get("prices")
    currency = str(prices.get("currency", "USD")) if isinstance(prices, dict) else "USD"
    return _read(catalogue, tuple((kind, file_name(name), source.table(name) or b"") for kind, name in named), currency)


@lru_cache(maxsize=4)
def _read(catalogue: Catalogue, tables: tuple[tuple[str, str, bytes], ...], currency: str) -> OwnRows:
    """Kept, since each edit of a study builds it again."""
    from explorer.study.tables.bearings import read_bearings
    from explorer.study.tables.grid import Notes
    from explorer.study.tables.materials import read_materials
    from explorer.study.tables.prices import read_prices

    material_prices: dict[str, float] = {}
    rates: dict[str, float] = {}
    problems: list[Problem] = []
    warnings: list[str] = []
    for kind, file, content in tables:
        notes = Notes()
        try:
            if kind == "materials":
                materials, stated = read_materials(file, content, catalogue, currency, notes)
                catalogue, material_prices = catalogue.with_rows(materials=materials), material_prices | stated
            elif kind == "bearings":
                catalogue = catalogue.with_rows(bearings=read_bearings(file, content, catalogue, currency, notes))
            else:
                listed = read_prices(file, content, catalogue, currency, notes)
                catalogue = catalogue.with_rows(bearings=listed.bearings)
                material_prices, rates = material_prices | listed.materials, rates | listed.rates
            notes.settle()
        except StudyError as error:
            problems += [Problem(f"tables.{kind}", f"{found.path}: {found.message}") for found in error.problems]
        except ValueError as error:
            problems.append(Problem(f"tables.{kind}", f"{file}: {error}."))
        warnings += [f"tables.{kind}: {warning}" for warning in notes.warnings]
    if problems:
        raise StudyError(*problems)
    return OwnRows(catalogue, material_prices, rates, tuple(warnings))
