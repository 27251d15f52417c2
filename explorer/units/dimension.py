"""A dimension, and the look-up in its table of units."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from explorer.units.spelling import symbol, tidy

System: TypeAlias = Literal["si", "kgf", "us"]

# Letter case is free, but for the units in which it tells milli from mega, or a length from a moment.
_CASED = frozenset({"mN", "MN", "mW", "MW", "nm"})


class Unit(NamedTuple):
    """A value in this unit is `(value - zero) * factor` internal units. The label is ASCII."""

    label: str
    factor: float
    zero: float = 0.0


@dataclass(frozen=True, eq=False, repr=False)
class Dimension:
    """A kind of quantity. Each exists once, even after pickling, so `is` and `==` agree."""

    name: str
    unit: str
    """The label of the internal unit."""
    table_unit: str
    """The unit of JSON and DataFrames."""
    shown_units: Mapping[System, str]
    units: tuple[Unit, ...]
    spellings: Mapping[str, str] = field(default_factory=dict)
    """Other ways to write a unit, each with the label that it stands for."""

    def __post_init__(self) -> None:
        DIMENSIONS[self.name] = self

    def __repr__(self) -> str:
        return f"<Dimension {self.name}>"

    def __reduce__(self) -> tuple[Callable[[str], "Dimension"], tuple[str]]:
        return _named, (self.name,)

    @cached_property
    def table_factor(self) -> float:
        """Internal units per table unit."""
        return self.own_unit(self.table_unit).factor

    def shown(self, system: System = "si") -> tuple[str, float]:
        """The label of the unit shown to people, and the internal units per shown unit."""
        label = self.shown_units[system]
        return label, self.own_unit(label).factor

    def own_unit(self, label: str) -> Unit:
        """The unit of a label that is known to be in the table."""
        return self._by_symbol[symbol(tidy(label))]

    def find(self, typed: str, *, any_case: bool = True) -> Unit | None:
        """The unit that tidy text stands for, if this dimension has it."""
        key = symbol(typed)
        if typed and not key:
            return None
        return self._by_symbol.get(key) or (self._by_lower_case.get(key.lower()) if any_case else None)

    @cached_property
    def _by_symbol(self) -> dict[str, Unit]:
        by_label = {unit.label: unit for unit in self.units}
        by_label |= {spelling: by_label[label] for spelling, label in self.spellings.items()}
        return {symbol(label): unit for label, unit in by_label.items()}

    @cached_property
    def _by_lower_case(self) -> dict[str, Unit]:
        return {key.lower(): unit for key, unit in self._by_symbol.items() if key not in _CASED}


DIMENSIONS: dict[str, Dimension] = {}


def _named(name: str) -> Dimension:
    return DIMENSIONS[name]


def define(
    name: str,
    unit: str,
    units: Mapping[str, float] | Iterable[Unit],
    *,
    table: str = "",
    si: str = "",
    kgf: str = "",
    us: str = "",
    spellings: Mapping[str, str] | None = None,
) -> Dimension:
    """A dimension whose table unit defaults to `unit`, its SI one to that, and the other systems' to SI."""
    table = table or unit
    si = si or table
    rows = [Unit(label, float(size)) for label, size in units.items()] if isinstance(units, Mapping) else units
    return Dimension(name, unit, table, {"si": si, "kgf": kgf or si, "us": us or si}, tuple(rows), spellings or {})
