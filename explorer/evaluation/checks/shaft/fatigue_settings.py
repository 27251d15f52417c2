"""`[checks.fatigue]`."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field

from explorer import units
from explorer.study.model.fields import Efficiency, Factor, FactorFromOne, Measure, Quantity, Span, Stress
from explorer.study.model.kinds import CheckSettings, Fault
from explorer.units import NUMBER


class FatigueSettings(CheckSettings):
    key = "fatigue"
    default = True

    safety: Factor = Field(1.5, description="The least factor.")
    method: Literal["goodman", "gerber", "asme-elliptic", "soderberg", "din743"] = Field(
        "goodman", description="One of Shigley's criteria, or DIN 743."
    )
    surface: Literal["ground", "machined", "cold-drawn", "hot-rolled", "as-forged"] = Field(
        "machined", description="Its finish."
    )
    reliability: Annotated[Quantity, Measure(NUMBER, least=0.5, most=0.999999)] = Field(
        0.9, description="For Shigley's methods."
    )
    shigley_edition: Literal[10, 11] = Field(10, description="For the surface factor.")
    endurance_limit: Stress | None = Field(
        None,
        description="Replaces the corrected limit. Required for a metal that is no steel, but for aluminium with a "
        "life.",
    )
    peak_factor: FactorFromOne = Field(
        1.0,
        description="The rare peak load over the running load, for the proof against yield. Keys, joints, bearings "
        "and components answer for it too.",
    )
    """The rare peak load over the running load, for every proof against yield."""
    overload_case: Literal[1, 2] = Field(
        2, description="How DIN 743 lets the load grow: 1 keeps the mean stress, 2 its ratio to the amplitude."
    )
    roughness: Annotated[Quantity, Measure(units.ROUGHNESS, above=0)] | None = Field(
        None, description="DIN 743's Rz; by the surface unless stated."
    )
    hardening: Factor = Field(1.0, description="DIN 743's KV.")
    life: Span | None = Field(
        None, description='A service life, such as "20000 h" or "1e5 cycles". Infinite unless stated.'
    )
    miner_sum: Efficiency | None = Field(None, description="The damage that ends a life: 1, or 0.3 by DIN 743-4.")
    strength_fraction: Annotated[Quantity, Measure(NUMBER, least=0.5, most=0.99)] | None = Field(
        None, description="Shigley's f: the strength at 1000 cycles, over the tensile strength."
    )
    endurance_cycles: Annotated[Quantity, Measure(NUMBER, least=1e5, most=1e10)] | None = Field(
        None, description="At which the endurance limit holds: 1e6 for steel, and 5e8 for other metals."
    )
    corrosion: Efficiency | None = Field(
        None,
        description="The share of the endurance limit that corrosion leaves. It needs a life, and a Shigley method.",
    )

    def faults(self, machine: Any, path: str) -> Iterator[Fault]:
        if self.corrosion is not None and self.method == "din743":
            yield Fault(f"{path}.corrosion", True, 'DIN 743 does not cover corrosion. Use method = "goodman".')
        elif self.corrosion is not None and self.life is None:
            yield Fault(f"{path}.life", True, 'is missing: what corrodes has no infinite life. Add it, as "20000 h".')
