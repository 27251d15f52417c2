"""The working of one design's check, for people to follow. Checks fill it from the values that they have already
computed, and only when asked, so a search pays nothing for it."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from explorer import units
from explorer.mechanics.arrays import Num, some
from explorer.units import NUMBER, Dimension


def one(value: Any) -> float:
    """The number in a single design's array."""
    return float(np.asarray(value).item())


def unconfirmed(meaning: str, key: str) -> str:
    """The meaning of a built-in figure that has not been checked against its source."""
    return f"{meaning} († unconfirmed; {key} overrides it)"


@dataclass(frozen=True)
class Line:
    symbol: str
    value: float
    dimension: Dimension
    meaning: str
    formula: str = ""
    """A Python expression in earlier symbols that holds in internal units. Empty for a given value."""
    fixed_units: bool = False
    """Whether the formula holds in internal units only, as an empirical one does."""


@dataclass
class Sheet:
    system: units.System = "si"
    lines: list[Line] = field(default_factory=list)
    case: str | None = None
    at: float | None = None
    feature: str = ""
    """What is at that place, such as a shoulder."""
    source: str = ""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    mend: str = ""
    """What would make it pass, with the figure. It is shown only where the check fails."""
    details: dict[str, Any] = field(default_factory=dict)
    """More fields for the JSON, in its units."""
    respelt: dict[str, str] = field(default_factory=dict)
    """Pieces of later formulae, and what stands for them on this sheet."""

    def given(self, symbol: str, value: Num, meaning: str, dimension: Dimension = NUMBER) -> None:
        self.lines.append(Line(symbol, one(value), dimension, meaning))

    def step(
        self, symbol: str, formula: str, value: Num, meaning: str, dimension: Dimension = NUMBER, *, fixed: bool = False
    ) -> None:
        for usual, here in self.respelt.items():
            formula = formula.replace(usual, here)
        self.lines.append(Line(symbol, one(value), dimension, meaning, formula, fixed))

    def show(self, value: Num, dimension: Dimension = NUMBER) -> str:
        return units.show(one(value), dimension, self.system)

    def warn_if(self, condition: Any, warning: str) -> None:
        if some(condition):
            self.warnings.append(warning)
