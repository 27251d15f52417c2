"""What a design weighs and costs."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from explorer.catalogue.prices import ESTIMATES
from explorer.evaluation.assembly.loop import Ware
from explorer.evaluation.assembly.metal import Grade
from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.costing.machining import MachiningPlan
from explorer.evaluation.costing.wares import wares_of
from explorer.mechanics.arrays import Num, summed
from explorer.study.model.prices import Prices

_HANDLING = 0.02  # kg: the smallest fitting costs as much as this


def _exchange(prices: Prices) -> Num:
    return 1.0 if prices.exchange_rate is None else prices.exchange_rate


def price(prices: Prices, name: str) -> Num:
    stated: Num | None = getattr(prices, name)
    return ESTIMATES[name] * _exchange(prices) if stated is None else stated


class Costing:
    def __init__(self, assembly: Assembly) -> None:
        self._assembly = assembly

    @cached_property
    def plan(self) -> MachiningPlan:
        return MachiningPlan(self._assembly)

    @cached_property
    def shaft_mass(self) -> Num:
        return self._assembly.geometry.volume * self._assembly.metal.density

    @cached_property
    def wares(self) -> dict[str, Ware]:
        return dict(wares_of(self._assembly))

    @cached_property
    def ware_masses(self) -> dict[str, Num]:
        return {name: ware.mass for name, ware in self.wares.items() if ware.mass is not None}

    @cached_property
    def ware_prices(self) -> dict[str, Num]:
        """Of those that have one."""
        prices = self._assembly.machine.prices
        return {
            name: sum((price(prices, rate) * n for rate, n in w.amounts.items()), 0.0 if w.price is None else w.price)
            for name, w in self.wares.items()
            if w.amounts or w.price is not None
        }

    def ware_items(self, shares: Mapping[str, Num] | None = None) -> dict[str, Num]:
        """By their lines in the cost. With `shares`, only so much of those that it names."""
        items: dict[str, Num] = {"pulleys": 0.0, "belts": 0.0}
        for name, cost in self.ware_prices.items():
            if shares is None or name in shares:
                item = self.wares[name].item
                items[item] = items.get(item, 0.0) + (cost if shares is None else shares[name] * cost)
        return items

    @cached_property
    def bearing_masses(self) -> dict[str, Num]:
        stated = {
            name: bearing.mass for name, bearing in self._assembly.machine.bearings.items() if bearing.mass is not None
        }
        return {name: bearing["mass"] for name, bearing in self._assembly.bearings.items()} | stated

    @cached_property
    def bearing_prices(self) -> dict[str, Num]:
        exchange = _exchange(self._assembly.machine.prices)
        listed = {
            name: b["price"] * np.where(b["price_stated"] == 1, 1.0, exchange)
            for name, b in self._assembly.bearings.items()
        }
        return listed | {name: b.price for name, b in self._assembly.machine.bearings.items() if b.price is not None}

    @cached_property
    def fitting_prices(self) -> list[Num]:
        """In the order of the assembly's fittings."""
        rate = price(self._assembly.machine.prices, "fitting_per_kg")
        return [np.where(f.present, rate * (f.dearness * f.mass + _HANDLING), 0.0) for f in self._assembly.fittings]

    def _bought(self, for_tube: Num) -> Num:
        """The mass of the stock, with that of tube counted so many times."""
        assembly, stock = self._assembly, self._assembly.stock
        if stock.one_bar:
            return stock.blanks[0].area * self.plan.bar_length * assembly.metal.density
        allowance, last = assembly.machine.machining.length_allowance / 2, len(stock.blanks)
        cut = [True if n in (0, last) else stock.welds.get(n, False) for n in range(last + 1)]
        return assembly.metal.density * sum(
            blank.area
            * (segment.length + allowance * cut[n] + allowance * cut[n + 1])
            * np.where(blank.tube, for_tube, 1)
            for n, (blank, segment) in enumerate(zip(stock.blanks, assembly.machine.shaft.segments, strict=True))
        )

    @cached_property
    def items(self) -> dict[str, Num]:
        return self._items(self.plan.minutes, sum(self.fitting_prices, 0.0))

    @cached_property
    def floor(self) -> Num:
        """The cost without keyways, joints and retainers, which depend on nearly everything."""
        return sum(self._items(self.plan.shaping_minutes, 0.0).values(), 0.0)

    def _items(self, minutes: Num, fittings: Num) -> dict[str, Num]:
        prices = self._assembly.machine.prices

        def per_kg(grade: Grade) -> Num:
            if grade.stated.price is not None:
                return grade.stated.price
            return prices.materials.get(
                grade.stated.base or "", price(prices, "steel_per_kg") * grade.get("price_factor", 1.0)
            )

        return {
            "bar": self._bought(prices.tube_factor) * self._assembly.metal.grade.number(per_kg),
            "machining": minutes * (price(prices, "machine_per_hour") / 60),
            "bearings": sum(self.bearing_prices.values(), 0.0),
            "fittings": fittings,
            **self.ware_items(),
        }

    @cached_property
    def total(self) -> Num:
        return summed(sorted(self.items.values(), key=np.size))

    @cached_property
    def mass(self) -> Num:
        """Of the shaft, its bearings, the wheels and chains, and the components."""
        return self.shaft_mass + sum(self.ware_masses.values(), 0.0) + sum(self.bearing_masses.values(), 0.0)
