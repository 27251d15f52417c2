"""`[prices]`."""

from typing import Self

from pydantic import Field, model_validator

from explorer.study.model.fields import (
    Factor,
    Line,
    MaterialName,
    Money,
    Table,
)


class Prices(Table):
    """Stated prices, in `currency`. The rest are estimates in USD, times `exchange_rate`."""

    currency: Line = Field(default="USD", description="Of every stated price.")
    exchange_rate: Factor | None = Field(
        default=None,
        description="Units of the currency to one USD, for the estimates that remain. Any other currency needs it.",
    )
    steel_per_kg: Money | None = Field(
        default=None, description="Of S45C. Other materials follow by the catalogue's factors."
    )
    tube_factor: Factor = Field(default=1.6, description="What a kg of tube costs, over a kg of bar.")
    machine_per_hour: Money | None = Field(default=None, description="For machining, and for the work of a redesign.")
    pulley_per_kg: Money | None = Field(default=None, description="Also what a hub's larger bore costs.")
    belt_each: Money | None = Field(default=None, description="The part of a V-belt's price that is fixed.")
    belt_per_kg: Money | None = Field(default=None, description="The part of a V-belt's price that goes by its mass.")
    sprocket_per_kg: Money | None = Field(default=None, description="Of a rated chain.")
    chain_per_kg: Money | None = Field(default=None, description="Of a rated chain.")
    fitting_per_kg: Money | None = Field(default=None, description="Circlips, nuts, spacers, sleeves, pins and bushes.")
    housing_per_kg: Money | None = Field(default=None, description="For a redesign that needs other housings.")
    materials: dict[MaterialName, Money] = Field(
        default={}, description="A kilogram of each, as in { S45C = 1.5, SUS304 = 4 }."
    )

    @model_validator(mode="after")
    def _can_convert(self) -> Self:
        if self.currency.upper() != "USD" and self.exchange_rate is None:
            raise ValueError(f"the built-in estimates are in USD. Add exchange_rate: the {self.currency} to one USD.")
        return self
