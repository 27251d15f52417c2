"""The study file as a typed, immutable model. Every number is in the internal units of `explorer.units`."""

from collections.abc import Iterator
from functools import reduce
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, PlainValidator, PrivateAttr, model_validator

from explorer import units
from explorer.mechanics.arrays import Num
from explorer.study.errors import suggestion
from explorer.study.model.aims import Explore
from explorer.study.model.bearing import Bearing
from explorer.study.model.drive import Drive
from explorer.study.model.duty import Duty, Failure, Record
from explorer.study.model.fields import (
    FactorFromOne,
    FactorOrZero,
    Length,
    Line,
    Name,
    PerLength,
    Place,
    Share,
    SignedMoment,
    Slope,
    SpeedOrZero,
    SpreadForce,
    SpreadMass,
    Table,
)
from explorer.study.model.kinds import COMPONENTS, PARTS, Checks, Component, Fault, Part, Placed, Ruled, read_checks
from explorer.study.model.machining import Machining
from explorer.study.model.prices import Prices
from explorer.study.model.shaft import Shaft

FORMAT = 1


class Load(Placed):
    fx: SpreadForce = Field(0.0, description="A force. If spread, a total (N) or an intensity (N/m).")
    fy: SpreadForce = Field(0.0, description="A force. If spread, a total (N) or an intensity (N/m).")
    fz: SpreadForce = Field(0.0, description="A force. If spread, a total (N) or an intensity (N/m).")
    mx: SignedMoment = Field(0.0, description="A torque. Those of a case must balance within 1 %.")
    my: SignedMoment = Field(0.0, description="A bending couple, at one place.")
    mz: SignedMoment = Field(0.0, description="A bending couple, at one place.")
    mass: SpreadMass = Field(0.0, description="If spread, a total (kg) or an intensity (kg/m).")
    alternating: FactorOrZero = Field(0.0, description="The swing, as a share of the load, and of its mass's weight.")
    reversing: bool = Field(False, description="It swings fully about zero.")
    cases: Annotated[tuple[str, ...], Field(min_length=1)] | None = Field(
        None, description="In which it acts; all unless stated."
    )

    def acts_in(self, case: str) -> bool:
        return self.cases is None or case in self.cases

    def faults(self, machine: "Machine", path: str) -> Iterator[Fault]:
        for case in self.cases or ():
            if case not in machine.cases:
                yield Fault(f"{path}.cases", True, f"there is no case '{case}'. {suggestion(case, machine.cases)}")
        for key in ("fx", "fy", "fz", "mass"):
            if self.at is not None and isinstance(getattr(self, key), PerLength):
                yield Fault(f"{path}.{key}", True, "an intensity needs from and to. Give them, or give a total.")
        for key in ("my", "mz"):
            if self.at is None and key in self.model_fields_set:
                yield Fault(f"{path}.{key}", True, "a bending couple acts at one place. Give it a load with at.")


class Case(Table):
    torque_factor: FactorOrZero = Field(
        default=1.0, description="Scales the drive's torque and the forces of gears and chains, but no stated load."
    )
    time_share: Share | None = Field(
        default=None,
        description="It weights the lives. The shares add up to 1, and cases without one share what is left.",
    )
    speed: SpeedOrZero | None = Field(
        default=None, description="In place of drive.speed, so the motor's. 0 for a case at rest."
    )


class Notch(Ruled):
    """A stress raiser that the segments do not show, or stated factors for one that they do."""

    at: Place = Field(description="A distance from the left end, or a segment's name.")
    kind: Literal["ring-groove", "round-groove", "press-fit", "cross-hole", "thread", "undercut"] | None = Field(
        None, description="Or else state kf."
    )
    kf: FactorFromOne | None = Field(
        None, description="The fatigue factor in bending. It replaces what is found at that place."
    )
    kfs: FactorFromOne | None = Field(
        None, description="The same in torsion. Unless stated, kf or what is found, whichever is more."
    )
    depth: Length | None = Field(None, description="Of a groove or an undercut.")
    width: Length | None = Field(None, description="Of a ring groove, an undercut or a thread.")
    radius: Length | None = Field(None, description="Of a groove, an undercut or a cross hole.")
    diameter: Length | None = Field(None, description="Of a cross hole, in place of its radius.")
    pitch: Length | None = Field(None, description="Of a thread; the coarse one unless stated.")
    rolled: bool = Field(False, description="Whether a thread is rolled, not cut.")

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.kf is None and (self.kind is None or self.kfs is not None):
            raise ValueError('state kf (and kfs), or a kind, such as "ring-groove", "thread" or "undercut".')
        if self.kind is None and self.radius is not None:
            raise ValueError('a radius needs kind = "round-groove" or "ring-groove".')
        for key, kind in (("diameter", "cross-hole"), ("pitch", "thread"), ("rolled", "thread")):
            if key in self.model_fields_set and self.kind != kind:
                raise ValueError(f'{key} goes with kind = "{kind}". Add that, or remove it.')
        if self.kind == "cross-hole" and ((self.diameter is None) == (self.radius is None) or self.depth is not None):
            raise ValueError("a cross-hole goes right through. Give its diameter or its radius, and no depth.")
        needed = {"ring-groove": ("depth", "width", "radius"), "round-groove": ("depth", "radius")}.get(
            self.kind or "", ()
        )
        if missing := [key for key in needed if getattr(self, key) is None]:
            raise ValueError(f"a {self.kind} needs its {' and '.join(missing)}.")
        return self

    @property
    def hole(self) -> Num | None:
        """The radius of a cross hole."""
        return None if self.kind != "cross-hole" else self.radius if self.diameter is None else self.diameter / 2


class Probe(Ruled):
    at: Place = Field(description="A distance from the left end, or a segment's name for its middle.")
    max_deflection: Length | None = Field(None, description="A limit at this place.")
    max_slope: Slope | None = Field(None, description="A limit at this place.")

    @model_validator(mode="before")
    @classmethod
    def _from_place(cls, written: Any) -> Any:
        return written if isinstance(written, dict) else {"at": written}


class Modelling(Table):
    self_weight: bool = Field(default=True, description="False leaves out the shaft's weight, but not its inertia.")
    shear_deformation: bool = Field(default=True, description="False leaves it out of the beam.")
    gravity: Literal["-y", "-x", "+x", "none"] = Field(default="-y", description="Along x for an upright shaft.")


Files = Annotated[tuple[str, ...], BeforeValidator(lambda names: [names] if isinstance(names, str) else names)]


class Tables(Table):
    """The user's own CSV or XLSX files, beside the study. A later row replaces an earlier or a built-in one."""

    materials: Files = Field(default=(), description="A CSV or XLSX file, or a list of them, relative to the study.")
    bearings: Files = Field(default=(), description="A CSV or XLSX file, or a list of them, relative to the study.")
    prices: Files = Field(default=(), description="A CSV or XLSX file, or a list of them, relative to the study.")
    record: Annotated[Files, Field(max_length=1)] = Field(default=(), description="A measured torque against time.")


class Assumption(Table):
    """A guess, which the verdict names while the value at `path` is still `value`."""

    what: Line = Field(description="The guess, in words.")
    path: Line = Field(description="Where it stands in the study.")
    value: Line = Field(description="It counts as a guess while the path has this value.")


class Machine(Table):
    format: Annotated[Literal[1], BeforeValidator(lambda stated: 1 if stated in ("1", "1.0") else stated)] = Field(
        1, description="The version of this file format."
    )
    title: Line = Field("", description="The file's name unless stated.")
    shown_units: units.System = Field(
        "si",
        alias="units",
        description="How results are shown. us also means inch stock and keys, unless shaft.series names other sizes.",
    )
    drive: Drive = Field(
        default_factory=Drive.model_construct, description="The motor, and the stages up to the shaft."
    )
    shaft: Shaft = Field(description="Its material and segments.")
    bearings: dict[Name, Bearing] = Field(description="Two or more, or one clamped end.")
    parts: dict[Name, Annotated[Part, PlainValidator(PARTS.read)]] = Field({}, description="What sits on the shaft.")
    loads: dict[Name, Load] = Field({}, description="Other forces, torques and masses.")
    cases: Annotated[dict[Name, Case], Field(min_length=1)] = Field(
        default_factory=lambda: {"default": Case()}, description="Load cases. Without any there is one, named default."
    )
    duty: Duty = Field(default_factory=Duty.model_construct, description="Starts, reversals and changes of load.")
    failure: Failure | None = Field(None, description="What broke, where and when.")
    notches: dict[Name, Notch] = Field({}, description="Stress raisers that are not found by themselves.")
    probes: dict[Name, Probe] = Field({}, description="More places to report.")
    components: dict[Name, Annotated[Component, PlainValidator(COMPONENTS.read)]] = Field(
        {}, description="The machine around the shaft."
    )
    model: Modelling = Field(default_factory=Modelling, description="What the beam includes.")
    checks: Annotated[Checks, PlainValidator(read_checks)] = Field({}, validate_default=True, description="The limits.")
    prices: Prices = Field(default_factory=Prices, description="Rates, in place of the estimates.")
    tables: Tables = Field(default_factory=Tables, description="Your own CSV or XLSX files.")
    machining: Machining = Field(default_factory=Machining.model_construct, description="The bar and the tools.")
    explore: Explore = Field(default_factory=Explore, description="What varies, and what to aim for.")
    assumed: dict[Name, Assumption] = Field({}, description="Guesses that the verdict names.")
    _record: Record | None = PrivateAttr(None)

    @property
    def record(self) -> Record | None:
        return self._record if self.tables.record else None

    def with_record(self, record: Record) -> Self:
        """Its levels are the load cases. The evaluator gives them their torque_factor, which depends on the drive."""
        cases = {name: Case.model_construct(time_share=share) for name, (_, share) in record.levels.items()}
        drive = self.drive.model_copy(update={"reversing": True}) if record.reverses else self.drive
        recorded = self.model_copy(update={"cases": cases, "drive": drive})
        recorded._record = record
        return recorded

    @property
    def has_speed(self) -> bool:
        """Whether every load case has one."""
        return self.drive.speed is not None or all(case.speed is not None for case in self.cases.values())

    @property
    def asks_for_life(self) -> bool:
        """Whether the study says anything of a service life, a duty, a failure or its chance."""
        stated = self.failure or self.record or self.duty.model_fields_set
        aimed = "chance_of_failure" in (self.explore.objectives or ())
        return bool(stated) or aimed or self.checks.value("fatigue.life") is not None

    @property
    def load_factor(self) -> Num:
        """On all the loads, from a failure."""
        stated = self.failure.load_factor if self.failure else None
        return 1.0 if stated is None else stated

    @model_validator(mode="before")
    @classmethod
    def _inch_stock(cls, written: Any) -> Any:
        """A study in US units is made of inch stock, unless it names another series."""
        if isinstance(written, dict) and isinstance(shaft := written.get("shaft"), dict):
            in_us_units = str(written.get("units")).strip().lower() == "us"
            return {**written, "shaft": {"series": "inch", **shaft}} if in_us_units else written
        return written

    @property
    def in_inches(self) -> bool:
        """Whether it is an inch shaft: by its series, or by its units where it lists its own sizes."""
        series = self.shaft.series
        return series == "inch" or (self.shown_units == "us" and not isinstance(series, str))

    @property
    def key_standard(self) -> str:
        return "ansi" if self.in_inches else "iso"

    @property
    def overload(self) -> Num:
        """What belts must carry, over the design power: the heaviest case at the top of its swing."""
        heaviest = reduce(np.maximum, [1.0, *(case.torque_factor for case in self.cases.values())])
        return heaviest * (1 + self.drive.alternating)

    @property
    def peak_factor(self) -> Num:
        """The rare peak of all loads, which nothing may yield under."""
        factor: Num = self.checks.value("fatigue.peak_factor")
        return factor if self.duty.start_factor is None else np.maximum(factor, self.duty.start_factor)

    @property
    def peak_key(self) -> str:
        """Of a single design: the key that sets its peak."""
        by_start = self.peak_factor > self.checks.value("fatigue.peak_factor")
        return "duty.start_factor" if by_start else "checks.fatigue.peak_factor"

    def placed(self) -> Iterator[tuple[str, str, Bearing | Placed | Notch | Probe]]:
        """All that has a place on the shaft: its table's name, its own name, and itself."""
        for table in ("bearings", "parts", "loads", "notches", "probes"):
            for name, entry in getattr(self, table).items():
                yield table, name, entry
