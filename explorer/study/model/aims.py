"""`[explore]`: what a search aims for, and what it may vary."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from explorer import units
from explorer.study.model.fields import (
    Factor,
    Length,
    Mass,
    Measure,
    Money,
    Quantity,
    Speed,
    Table,
)

Objective = Literal[
    "cost", "mass", "diameter", "deflection", "bearing_life", "safety", "critical_speed", "chance_of_failure"
]


def _distinct(objectives: tuple[Objective, ...]) -> tuple[Objective, ...]:
    if len(set(objectives)) < len(objectives) or not 1 <= len(objectives) <= 4:
        raise ValueError("list one to four different objectives.")
    return objectives


class Enough(Table):
    """`[explore.enough]`: beyond these, a better objective earns nothing in the ranking."""

    cost: Money | None = Field(default=None, description="Of the whole design. Lower is better.")
    mass: Mass | None = Field(
        default=None, description="Of shaft, bearings, pulleys, sprockets, chains and components. Lower is better."
    )
    diameter: Length | None = Field(default=None, description="The largest. Lower is better.")
    deflection: Length | None = Field(default=None, description="The largest. Lower is better.")
    bearing_life: Annotated[Quantity, Measure(units.LIFE, above=0)] | None = Field(
        default=None, description="The least. Higher is better."
    )
    safety: Factor | None = Field(default=None, description="The least factor. Higher is better.")
    critical_speed: Speed | None = Field(default=None, description="The first. Higher is better.")
    chance_of_failure: Annotated[Quantity, Measure(units.NUMBER, above=0, most=1)] | None = Field(
        default=None, description="Within the service life. Lower is better."
    )

    def stated(self) -> dict[str, float]:
        return {name: value for name, value in vars(self).items() if value is not None}


class Explore(Table):
    enough: Enough = Field(
        default_factory=Enough, description="For any objective, the value beyond which a better one earns nothing."
    )
    objectives: Annotated[tuple[Objective, ...], AfterValidator(_distinct)] | None = Field(
        default=None,
        description="One to four. Unless stated, cost, mass and bearing_life; safety in place of life where no "
        "rolling bearing turns.",
    )
    vary: dict[str, Any] = Field(
        default={}, description="The values of each path that varies. Without it, the default space is searched."
    )
    """As written: `explorer.study.model.variables` reads it."""
