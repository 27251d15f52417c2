"""The ways in which one bearing's inner ring can be held on the shaft, and what each of them bears."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.catalogue.mounting import RetainerSizes, retainer_sizes
from explorer.evaluation.assembly.faces import Face
from explorer.evaluation.assembly.room import Room
from explorer.evaluation.assembly.stretch import SIDES, TOUCHING
from explorer.mechanics.arrays import Array, Num, settled, some

GROOVE_SAFETY, DISHING = 4.8, 3.0
"""A groove yields at Sy·π(d² − g²)/4.8 (Seeger), and a bearing's chamfer dishes the circlip at a third of that."""
SLEEVE_GRIP, SET_SCREW_SHARE = 3.0, 0.25
THREAD_DEPTH = 0.6134
"""Of a metric thread, in pitches."""
_FITTING_YIELD = 200.0
_NUT_SAFETY = 2.0


@dataclass(frozen=True)
class Means:
    """What can hold one face under a load, from the mildest to the strongest. At most one is true."""

    abutment: Array
    grip: Array
    circlip: Array
    nut: Array

    @property
    def any(self) -> Array:
        return np.asarray(self.abutment | self.grip | self.circlip | self.nut)


def groove_yield(diameter: Num, depth: Num, yield_strength: Num) -> Num:
    return yield_strength * np.pi * (diameter**2 - (diameter - 2 * depth) ** 2) / GROOVE_SAFETY


class Holding:
    def __init__(self, room: Room, name: str, yield_strength: Num) -> None:
        self.name, self.bearing, self._yield = name, room.bearings[name], yield_strength
        self.way, self.seat = self.bearing.stated.retained_by, room.seats[name].diameter
        self.faces = {side: Face(room, name, side) for side in SIDES}
        self.housed = settled(self.bearing.of_kind("housed")) & (self.way != "adapter-sleeve")
        """It has set screws, whatever else holds it."""

    @cached_property
    def sizes(self) -> RetainerSizes:
        return retainer_sizes(self.bearing.bore_wanted)

    @property
    def circlip_length(self) -> Num:
        return self.sizes.groove_width + self.sizes.edge

    @property
    def nut_length(self) -> Num:
        """With its washer."""
        return self.sizes.nut_width + np.interp(self.seat, (25, 40, 100, 200), (1.0, 1.2, 1.8, 2.5))

    @cached_property
    def circlip_load(self) -> Num:
        return groove_yield(self.seat, self.sizes.groove_depth, self._yield) / DISHING

    @cached_property
    def nut_load(self) -> Num:
        """Half of the nut's width shears at the thread's root."""
        root = self.seat - 2 * THREAD_DEPTH * self.sizes.nut_pitch
        return 0.577 * np.minimum(self._yield, _FITTING_YIELD) * np.pi * root * self.sizes.nut_width / 2 / _NUT_SAFETY

    @cached_property
    def grips(self) -> Array:
        """Whether it holds itself both ways, by set screws or on an adapter sleeve."""
        if self.way != "adapter-sleeve":
            return np.asarray(self.housed)
        return settled(np.logical_and(self.bearing.of_kind("takes_sleeve"), self.roomier >= self.nut_length - TOUCHING))

    @property
    def roomier(self) -> Num:
        """The free seat on the side that has more."""
        return np.maximum(self.faces[-1].free, self.faces[1].free)

    @cached_property
    def grip_load(self) -> Num:
        if self.way == "adapter-sleeve":
            return SLEEVE_GRIP * self.bearing["width"] * self.bearing["bore"]
        return SET_SCREW_SHARE * self.bearing["static_rating"]

    def abuts(self, side: int) -> Array:
        """A stated circlip or nut is taken to be on each side that has no shoulder."""
        face = self.faces[side]
        if self.way in ("circlip", "lock-nut") or face.has_shoulder.all():
            return face.has_shoulder
        return np.asarray(face.has_shoulder | face.has_hub)

    def means(self, side: int, load: Num) -> Means:
        face, abutment = self.faces[side], self.abuts(side)
        grip = circlip = nut = np.asarray(False)
        if self.grips.any() and self.way not in ("circlip", "lock-nut"):
            grip = ~abutment & self.grips & np.logical_or(load <= 0, load <= self.grip_load)
        if not (left := settled(~abutment & ~grip)).any():
            return Means(abutment, grip, circlip, nut)
        if self.way in (None, "circlip"):
            # Unasked, a circlip neither sets an opposed pair nor makes up for a shoulder that is too low.
            suits = self.way == "circlip" or np.logical_not(self.bearing.one_way) & ~face.rises
            circlip = settled(left & suits & (face.free >= self.circlip_length - TOUCHING))
            circlip = settled(circlip & (load <= self.circlip_load)) if some(load) else circlip
        if self.way in (None, "lock-nut") and (left := settled(left & ~circlip)).any():
            nut = settled(left & face.takes_a_nut & (face.free >= self.nut_length - TOUCHING))
            nut = settled(nut & (load <= self.nut_load)) if some(load) else nut
        return Means(abutment, grip, circlip, nut)
