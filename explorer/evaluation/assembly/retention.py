"""What holds one bearing's ring in each design, with the room, the notches and the parts that this takes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from explorer.evaluation.assembly.fitting import Fitting, ring_mass
from explorer.evaluation.assembly.holding import THREAD_DEPTH, Holding, Means
from explorer.evaluation.assembly.location import Location
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.assembly.stretch import SIDES, TOUCHING, Stretch, beside, first_face
from explorer.mechanics.arrays import Array, Num, settled, some

WORDS = {-1: "left", 1: "right"}
_PLAIN_TUBE = 0.4
_SLEEVE_WALL = 2.0
_GROOVE_RADIUS = 0.1  # of the circlip's thickness
_GROOVE_MINUTES, _THREAD_MINUTES = 2.0, 10.0


class Retention:
    def __init__(self, holding: Holding, location: Location) -> None:
        self.holding, self.name = holding, (name := holding.name)
        self.takes = {side: location.takers(-side)[name] for side in SIDES}
        """Whether this face holds the shaft."""
        self.loads: dict[int, Num] = {side: settled(location.thrusts[-side] * self.takes[side]) for side in SIDES}
        one_way, stated = location.ways[name] == 1, holding.way in ("circlip", "lock-nut")
        self.loose = settled(~(holding.abuts(-1) | holding.abuts(1) | holding.grips))
        """Whether nothing but a retainer on each side could give the ring its place."""
        self.pressed = {side: (self.loads[side] > 0) | (one_way & self.takes[side]) | stated for side in SIDES}
        """Whether this face must be held, whatever is on the other."""
        self.needed = {side: settled(self.loose | self.pressed[side]) for side in SIDES}
        self.means = {side: self._means(side) for side in SIDES}
        self.unheld = {side: settled(self.needed[side] & ~self.means[side].any) for side in SIDES}
        if self.loose.any() and not stated:
            for side, means in self.means.items():
                both = ~(self.loose & self.unheld[-side])
                self.means[side] = replace(means, circlip=settled(means.circlip & both), nut=settled(means.nut & both))

    def _means(self, side: int) -> Means:
        needed, none = self.needed[side], np.asarray(False)
        if not needed.any():
            return Means(self.holding.abuts(side), self.holding.grips, none, none)
        found = self.holding.means(side, self.loads[side])
        return replace(found, circlip=settled(found.circlip & needed), nut=settled(found.nut & needed))

    @property
    def unsuited(self) -> Array:
        """Whether the stated way is not one for its kind."""
        wanted = {"set-screws": "housed", "adapter-sleeve": "takes_sleeve"}.get(self.holding.way or "")
        return settled(np.logical_not(self.holding.bearing.of_kind(wanted) if wanted else True))

    def thrust_on(self, hub: str) -> Num:
        """What the ring puts through that hub's joint, by way of a sleeve."""
        found: Num = 0.0
        for side, load in self.loads.items():
            if some(load) and some(leans := self.means[side].abutment & self.holding.faces[side].leans_on(hub)):
                gripped = self.holding.grips & (load <= self.holding.grip_load)
                found = np.maximum(found, load * (leans & ~gripped))
        return found

    def retainers(self) -> Iterator[Fitting]:
        holding, name, seat = self.holding, self.name, self.holding.seat
        for side, means in self.means.items():
            x = holding.faces[side].x
            if means.circlip.any():
                sizes = holding.sizes
                stretch = beside(name, "circlip", x, side, sizes.groove_width, seat, seat + 6 * sizes.groove_depth)
                yield Fitting(stretch, means.circlip, ring_mass(stretch), _GROOVE_MINUTES, holding.circlip_length)
            if means.nut.any():
                stretch = beside(name, "lock nut", x, side, holding.nut_length, seat, holding.sizes.nut_outer)
                yield Fitting(stretch, means.nut, ring_mass(stretch), _THREAD_MINUTES)
        if holding.way == "adapter-sleeve" and holding.grips.any():
            left, right = holding.faces.values()
            start = np.where(right.free >= left.free, right.x, left.x - holding.nut_length)
            nut = Stretch(name, "adapter sleeve", start, start + holding.nut_length, seat, holding.sizes.nut_outer)
            sleeve = Stretch(name, "", left.x, right.x, seat, holding.bearing.bore_wanted)
            yield Fitting(nut, holding.grips, ring_mass(nut) + ring_mass(sleeve))

    def spacers(self, things: list[Stretch]) -> Iterator[Fitting]:
        """From the ring to its shoulder or to the next of `things`. A sleeve to a hub is fitted only if needed."""
        holding = self.holding
        for side, face in holding.faces.items():
            to_a_hub = self.needed[side] | ~(holding.faces[-side].has_shoulder | holding.grips)
            used = np.where(holding.grips, self.loads[side] > holding.grip_load, True) if holding.grips.any() else True
            if not some(used := settled(self.means[side].abutment & (face.has_shoulder | to_a_hub) & used)):
                continue
            length = side * (first_face(things, face.x - side * TOUCHING, side) - face.x)
            length = np.where(face.has_shoulder, np.minimum(length, face.gap), length)
            if some(present := settled(used & (length > TOUCHING) & (length < np.inf))):
                length = settled(np.where(present, length, 0))
                bore, outer = face.seat, face.needed
                if some(length > face.gap + TOUCHING):
                    # A sleeve to a hub is bored to pass over the steps on its way.
                    bore = np.maximum(bore, face.highest_within(length))
                    outer = np.maximum(outer, bore + 2 * _SLEEVE_WALL)
                stretch = beside(self.name, "spacer", face.x, side, length, bore, outer)
                yield Fitting(stretch, present, ring_mass(stretch), dearness=_PLAIN_TUBE)

    def sites(self) -> Iterator[Site]:
        holding, name, seat = self.holding, self.name, self.holding.seat
        why = "" if holding.way else "assumed "
        for side, means in self.means.items():
            face, where = holding.faces[side], f"on the {WORDS[side]} of {name}"
            if means.circlip.any():
                sizes = holding.sizes
                x = np.where(means.circlip, face.x + side * sizes.groove_width / 2, face.edge)
                root, radius = seat - 2 * sizes.groove_depth, _GROOVE_RADIUS * sizes.ring_thickness
                label, groove = f"groove of the {why}circlip {where}", (root, seat, radius, sizes.groove_width)
                yield Site(label, "ring-groove", x, [x, x], [-1.0, 1.0], *groove, groove=True, present=means.circlip)
            if means.nut.any():
                x = np.where(means.nut, face.x, face.edge)
                root, sides = seat - 2 * THREAD_DEPTH * holding.sizes.nut_pitch, [side * 1.0, side * -1.0]
                label = f"thread of the {why}lock nut {where}"
                yield Site(label, "thread", x, [x, face.edge], [*sides], root, seat, groove=True, present=means.nut)
        if some(clamps := holding.housed | (holding.way == "adapter-sleeve")):
            left, right = holding.faces.values()
            middle, what = (left.x + right.x) / 2, "adapter sleeve" if holding.way == "adapter-sleeve" else "set screws"
            places = [np.maximum(left.x, left.edge), middle, middle, np.minimum(right.x, right.edge)]
            yield Site(f"{what} of {name}", "press-fit", middle, places, [1.0, -1.0, 1.0, -1.0], seat, present=clamps)
