"""Each part's parallel key: its section, the length that it needs, and where its keyway lies."""

from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from explorer import units
from explorer.catalogue.standards import key_section, key_standard
from explorer.catalogue.tables import row_of
from explorer.evaluation.assembly.hub import Hub
from explorer.evaluation.assembly.metal import strengths
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.assembly.stretch import Span, placed
from explorer.mechanics import temperature
from explorer.mechanics.arrays import Num, settled
from explorer.mechanics.concentration import RELATIVE_RADIUS
from explorer.study.model.fields import Factor, Stress
from explorer.study.model.kinds import CheckSettings, Key

_ROUND_ENDS = {"round": 1.0, "one-round": 0.5, "square": 0.0}  # in widths


class KeyRule(CheckSettings):
    """`[checks.key]`. It sets the length of a key, also where the check is off."""

    key = "key"
    default = True

    method: Literal["yield", "sularso"] = Field("yield", description="On the yield strength, or in Sularso's form.")
    safety: Factor | None = Field(None, description="On yield. That of static unless stated.")
    """On yield. Unless stated, that of the static check."""
    sf1: Factor = Field(6.0, description="Sularso's factor on the tensile strength.")
    sf2: Factor = Field(1.5, description="Sularso's factor on the tensile strength.")
    max_pressure: Stress = Field(8 * units.GRAVITY, description="On the flank, in Sularso's form: 8 kgf/mm².")

    @model_validator(mode="after")
    def _suits_method(self) -> Self:
        unused = {"safety"} if self.method == "sularso" else {"sf1", "sf2", "max_pressure"}
        if unused & self.model_fields_set:
            raise ValueError('safety goes with method = "yield"; sf1, sf2 and max_pressure go with "sularso".')
        return self


class FittedKey:
    def __init__(self, stated: Key, hub: Hub) -> None:
        checks, metal = hub.machine.checks, hub.shaft
        self.stated, self.hub, self.seat = stated, hub, hub.seat
        self.system = stated.standard or hub.machine.key_standard
        self.table = key_standard(self.system)
        self.standard = standard = key_section(self.seat.diameter, self.system)
        self.width: Num = standard.width if stated.width is None else stated.width
        self.height: Num = standard.height if stated.height is None else stated.height
        if self.system == "ansi" and stated.height is None and stated.width is not None:
            self.height = np.where(np.isclose(self.width, standard.width), standard.height, self.width)
        # A metric key keeps its own depth on an inch shaft too.
        metric = standard if self.system == "iso" else key_section(self.seat.diameter)
        usual = np.where(self.height == metric.height, metric.shaft_depth, self.table.depth_share * self.height)
        self.depth: Num = usual if stated.depth is None else stated.depth
        self.ends: Num = _ROUND_ENDS[stated.ends] * self.width
        """The length that bears nothing."""

        listed = strengths(hub.catalogue.material(stated.material or "S45C"), self.height)
        tensile = listed[0] if stated.tensile is None else stated.tensile
        scaled_yield = listed[1] * np.minimum(tensile / listed[0], 1)
        cold_yield = scaled_yield if stated.yield_strength is None else stated.yield_strength
        self.tensile = tensile * temperature.tensile_ratio(metal.celsius)
        self.yield_strength = cold_yield * temperature.yield_ratio(metal.celsius)

        self.bearing_keys = 0.5 + 0.5 * stated.count
        self.force = 2 * hub.torque / (self.seat.diameter * self.bearing_keys)
        rule = checks.settings(KeyRule)
        self.safety: Num = checks.value("static.safety") if rule.safety is None else rule.safety
        if rule.method == "sularso":
            self.allowed_shear, self.allowed_pressure = self.tensile / (rule.sf1 * rule.sf2), rule.max_pressure
        else:
            self.shear_share = 0.5 if checks.value("static.theory") == "tresca" else 0.577
            self.allowed_shear = self.shear_share * self.yield_strength / self.safety
            self.allowed_pressure = np.minimum(self.yield_strength, metal.yield_strength) / self.safety
        self.allowed_in_hub = self.allowed_pressure
        if hub.part.hub_material is not None:
            self.allowed_in_hub = np.minimum(self.allowed_pressure, hub.metal.yield_strength / self.safety)
        self.by_shear = self.force / (self.width * self.allowed_shear)
        self.by_shaft_flank = self.force / (self.depth * self.allowed_pressure)
        self.by_hub_flank = self.force / (np.maximum(self.height - self.depth, 0) * self.allowed_in_hub)
        self.needed: Num = np.maximum(self.by_shear, np.maximum(self.by_shaft_flank, self.by_hub_flank))
        """Of straight flank."""

    @cached_property
    def room(self) -> Num:
        """The length of its seat that nothing else is on."""
        return self.hub.free[1] - self.hub.free[0]

    @cached_property
    def under_hub(self) -> Num:
        """The most that the hub can cover of it."""
        if self.hub.estimated:
            return self.room
        start, end = self.hub.grip(0.0)
        return np.minimum(end - start, self.room)

    @cached_property
    def longest(self) -> Num:
        """The stated length, or the longest standard one that fits."""
        if self.stated.length is not None:
            return self.stated.length
        fitting = row_of(self.table.lengths, np.fmin(self.under_hub, self.standard.longest) + 1e-6)
        return np.asarray(np.append(0, self.table.lengths)[fitting])

    @cached_property
    def flank(self) -> Num:
        """What bears of the longest."""
        straight = np.maximum(self.longest - self.ends, 0)
        return straight if self.hub.estimated else np.minimum(straight, self.under_hub)

    @cached_property
    def enough(self) -> Num:
        """The shortest standard length that would serve."""
        wanted = np.fmax(self.needed + self.ends, self.standard.shortest)
        return np.asarray(self.table.lengths[row_of(self.table.lengths[:-1], wanted)])

    @cached_property
    def length(self) -> Num:
        return settled(np.minimum(self.enough, self.longest)) if self.stated.length is None else self.stated.length

    @cached_property
    def keyway(self) -> Span:
        return placed(self.length, self.hub.at, self.hub.free)


def keyway_site(hub: Hub, what: str, span: Span, **more: Any) -> Site:
    return hub.site(what, "keyway", span, radius=RELATIVE_RADIUS["end-milled-keyseat"] * hub.diameter, **more)
