"""Prices in a table: their currency, and what they are per."""

import re
from typing import NamedTuple

from explorer import units
from explorer.study.limits import LARGEST
from explorer.study.tables.cells import Cell
from explorer.study.tables.grid import Grid

_SIGNS = {
    "$": "USD CAD AUD NZD SGD HKD MXN",
    "US$": "USD",
    "R$": "BRL",
    "€": "EUR",
    "EURO": "EUR",
    "£": "GBP",
    "¥": "JPY CNY",
    "₹": "INR",
    "RS": "INR PKR LKR",
    "RP": "IDR",
    "RM": "MYR",
}
_EACH = {"", "each", "ea", "pc", "pcs", "piece", "unit", "item"}
_LABEL = re.compile(r"(?P<currency>.*?)[ _(\[]*(?:(?:/|(?<![a-z])per[ _]|(?=each))\s*(?P<per>\w*))?[ )\]]*", re.I)
_SIGN_FIRST = re.compile(r"([^\d\s+.,-]{1,4})\.?\s*(\d.*)")


class Price(NamedTuple):
    amount: float
    per: str
    """As written; empty if it is not said."""

    def each(self) -> float:
        if units.tidy(self.per).lower().rstrip(".") not in _EACH:
            raise ValueError(f"this price is per {self.per}. Give the price of one.")
        return self.amount

    def per_kg(self) -> float:
        try:
            return self.amount / units.unit_factor(self.per or "kg", units.MASS)
        except ValueError:
            raise ValueError(f"this price is per {self.per}. Give it per kg, t or lb.") from None

    def per_hour(self) -> float:
        return self.amount * 3600 / units.unit_factor(self.per or "h", units.DURATION)


def same_currency(first: str, second: str) -> bool:
    codes = [set(_SIGNS.get(name := text.upper().strip(". "), name).split()) for text in (first, second)]
    return bool(codes[0] & codes[1])


def other_currency(stated: str, currency: str) -> str:
    return f"this price is in {stated}, but the study is in {currency}. Set prices.currency and prices.exchange_rate."


def _parts(label: str) -> tuple[str, str]:
    found = _LABEL.fullmatch(label.strip())
    assert found
    return ("", found[0]) if found[0].lower() == "kg" else (found["currency"], found["per"] or "")


def is_label(text: str) -> bool:
    """Whether this can follow the word Price in a header: EUR, per kg, $/lb."""
    currency = _parts(text)[0]
    return not currency or currency.upper() in _SIGNS or (len(currency) == 3 and currency.isalpha())


def read_price(grid: Grid, cell: Cell, column: int, label: str, currency: str) -> Price:
    labels = [label]
    if isinstance(cell, str) and (signed := _SIGN_FIRST.fullmatch(cell)):
        labels, cell = [label, signed[1]], signed[2]
    amount, after = grid.number(re.sub("[.,]-+$", "", cell) if isinstance(cell, str) else cell, column, "", money=True)
    per = ""
    for stated, its_per in map(_parts, [*labels, after]):
        if stated and not same_currency(stated, currency):
            raise ValueError(other_currency(stated, currency))
        per = its_per or per
    if not 0 <= amount <= LARGEST:
        raise ValueError(f"{amount:g} is out of range. Give a price of 0 or more.")
    return Price(amount, per)
