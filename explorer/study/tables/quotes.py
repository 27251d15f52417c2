"""Stated prices that are far from the estimates, as one is that was meant per tonne or in another currency."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from explorer.catalogue import Catalogue
from explorer.catalogue.prices import ESTIMATES
from explorer.study.model.prices import Prices

_FAR = 30  # a short offcut or a premium brand may cost ten times the estimate
_MOST_SAID = 5


class Quote(NamedTuple):
    place: str
    item: str
    amount: float
    """In the study's currency."""
    estimate: float
    """In USD."""
    per: str
    mend: str = "Check the number and its currency."

    def from_table(self, stated_per: str) -> "Quote":
        if stated_per or self.per == "each":
            return self
        other = "t" if self.per == "per kg" else "min"
        return self._replace(mend=f"If it is per another unit, such as {other}, say so in a column 'per'.")


def rate_quote(place: str, rate: str, amount: float) -> Quote:
    per = "each" if rate.endswith("each") else f"per {rate.rpartition('_')[2]}"
    return Quote(place, rate, amount, ESTIMATES[rate], per)


def material_quote(place: str, name: str, amount: float, price_factor: float) -> Quote:
    return Quote(place, name, amount, ESTIMATES["steel_per_kg"] * price_factor, "per kg")


def stated_quotes(prices: Prices, catalogue: Catalogue, tabled: Iterable[str]) -> Iterator[Quote]:
    """Those of `[prices]`, but for the `tabled` ones. There, 0 leaves a cost out on purpose."""
    for rate in ESTIMATES:
        if rate not in tabled and (amount := getattr(prices, rate)):
            yield rate_quote(f"prices.{rate}", rate, amount)
    for name, amount in prices.materials.items():
        if name not in tabled and amount:
            yield material_quote("prices.materials", name, float(amount), catalogue.material(name).price_factor)


def far_prices(quotes: Iterable[Quote], prices: Prices) -> Iterator[str]:
    exchange = float(prices.exchange_rate or 1)
    far = [quote for quote in quotes if not 1 / _FAR <= quote.amount / (quote.estimate * exchange) <= _FAR]
    for count, quote in enumerate(far[:_MOST_SAID], 1):
        estimate = quote.estimate * exchange
        if quote.amount > estimate:
            how = f"over {_round_down(quote.amount / estimate)} times"
        else:
            how = f"under 1/{_round_down(estimate / quote.amount)} of" if quote.amount > 1e-9 else "nothing beside"
        taken = f"{quote.item} is taken at {quote.amount:,.10g} {prices.currency} {quote.per}"
        more = f" {len(far) - count} more prices are far from theirs." if len(far) > count == _MOST_SAID else ""
        yield f"{quote.place}: {taken}, {how} the built-in estimate of {estimate:,.2f}. {quote.mend}{more}"


def _round_down(ratio: float) -> str:
    step = 10 ** math.floor(math.log10(ratio))
    return f"{ratio // step * step:,.0f}"
