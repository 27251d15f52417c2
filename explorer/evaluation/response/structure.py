"""The shaft as a beam, and its answer to one set of actions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from explorer.evaluation.assembly.action import Action
from explorer.evaluation.assembly.loading import DOWNWARD
from explorer.evaluation.assembly.location import Takers
from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.response.profile import Profile
from explorer.mechanics.arrays import Array, Num, some, stack
from explorer.mechanics.beam import Beam, Bending, Loading, Support
from explorer.units import GRAVITY

Terms = tuple[Array, ...]
"""A polynomial in the distance from each interval's start, lowest power first."""


@dataclass(frozen=True)
class Effect:
    planes: tuple[Bending | None, Bending | None]
    """x–y and x–z; None where nothing acts."""
    axial: Terms | None
    """Tension is positive."""
    thrust: Num
    """The locating bearing's force on the shaft."""

    first_order: "Effect | None" = None
    """Where compression has made the bending grow: the same before it did."""

    def reaction(self, support: int) -> tuple[Num, Num]:
        y, z = (plane.reactions[support] if plane else 0.0 for plane in (self.first_order or self).planes)
        return y, z

    def couple(self, support: int) -> tuple[Num, Num]:
        """Of a clamp on the shaft, about y and about z."""
        about_z, in_xz = (plane.couples[support] if plane else 0.0 for plane in (self.first_order or self).planes)
        return -in_xz, about_z

    def grown(self, factor: Num) -> "Effect":
        y, z = (plane.times(factor) if plane else None for plane in self.planes)
        return replace(self, planes=(y, z), first_order=self)


class Structure:
    def __init__(self, assembly: Assembly, ndim: int) -> None:
        self.assembly = assembly
        machine, geometry = assembly.machine, assembly.geometry
        places: list[Num] = []
        own: dict[str, tuple[int, int]] = {}
        for table, name, entry in machine.placed():
            if table not in ("notches", "probes"):
                first = len(places)
                places += geometry.extent(entry)[: 2 if entry.at is None else 1]
                own[name] = first, len(places) - 1
        self.profile = profile = Profile(geometry, places, ndim)
        self.stations = profile.stations
        self.events = {name: (a + profile.first_place, b + profile.first_place) for name, (a, b) in own.items()}

        # On rigid, level supports the modulus only scales the shape. Solving for E = 1 then serves every material.
        compliance = assembly.supports.compliance
        rigid = not any(
            some(v) for name, b in machine.bearings.items() for v in (compliance[name], b.offset_y, b.offset_z)
        )
        modulus, poisson = 1.0 if rigid else assembly.metal.modulus, assembly.metal.poisson
        self.shape_scale: Num = modulus / assembly.metal.modulus if rigid else 1.0
        shear = np.zeros(())
        if machine.model.shear_deformation:
            shear = profile.along(lambda s: 2 * (1 + poisson) / (modulus * s.shear_coefficient(poisson) * s.area))
        supports = [Support(self.events[name][0], compliance[name], b.clamped) for name, b in machine.bearings.items()]
        self.beam = Beam(self.stations, supports, profile.along(lambda s: 1 / (modulus * s.second_moment)), shear)

    @cached_property
    def line_mass(self) -> Array:
        return np.asarray(self.profile.along(lambda section: section.area) * self.assembly.metal.density)

    @cached_property
    def longest_span(self) -> Num:
        if len(self.beam.places) == 2:
            return np.asarray(np.abs(self.beam.places[1] - self.beam.places[0]))
        places = np.sort(stack(self.beam.places, self.stations.ndim), axis=0)
        return np.asarray(np.diff(places, axis=0).max(axis=0, initial=0.0))

    @cached_property
    def spans(self) -> Num:
        """For each interval, the span that its deflection is held to: an overhang counts as twice its length."""
        places, x = stack(self.beam.places, self.stations.ndim), self.stations.x
        first, last = places.min(axis=0), places.max(axis=0)
        left, right = 2 * first, 2 * (x[-1] - last)
        if not some(np.maximum(left, right) > self.longest_span):
            return self.longest_span
        middle = x[:-1] + self.stations.width / 2
        spans = np.maximum(np.where(middle < first, left, np.where(middle > last, right, 0.0)), self.longest_span)
        return np.where(spans > 0, spans, np.maximum(left, right))

    def loading(self, totals: Iterable[tuple[str, Num]], couples: Iterable[tuple[str, Num]] = ()) -> Loading:
        loading = Loading()
        for owner, value in totals:
            start, end = self.events[owner]
            if start == end and some(value):
                loading.points.append((start, value))
            elif some(value):
                intensity = value / (self.stations.events[end] - self.stations.events[start])
                loading.ramps += [(start, intensity), (end, -intensity)]
        for owner, value in couples:
            loading.couples += [(event, value / 2) for event in self.events[owner] if some(value)]
        return loading

    def respond(self, actions: Sequence[Action], at_rest: bool = False) -> Effect:
        """`at_rest` adds what is there with no load: the shaft's own weight and the bearings' offsets."""
        machine = self.assembly.machine
        along_y = self.loading(((a.owner, a.fy) for a in actions), ((a.owner, a.mz) for a in actions))
        along_z = self.loading(((a.owner, a.fz) for a in actions), ((a.owner, -a.my) for a in actions))
        along_y.own = self._weight(1) if at_rest else 0.0
        offsets_y = [bearing.offset_y * at_rest for bearing in machine.bearings.values()]
        offsets_z = [bearing.offset_z * at_rest for bearing in machine.bearings.values()]
        unloaded = _is_empty(along_z) and not any(map(some, offsets_z))
        planes = self.beam.solve(along_y, offsets_y), None if unloaded else self.beam.solve(along_z, offsets_z)
        return Effect(planes, *self.axial(actions, at_rest))

    def _weight(self, axis: int) -> Num:
        model = self.assembly.machine.model
        return self.line_mass * (GRAVITY * down) if (down := DOWNWARD[model.gravity][axis] * model.self_weight) else 0.0

    def axial(self, actions: Sequence[Action], steady: bool) -> tuple[Terms | None, Num]:
        """A swing that turns the thrust round may go to either of two bearings. Each length takes the worse way."""
        loading = self.loading((a.owner, a.fx) for a in actions)
        loading.own = self._weight(0) if steady else 0.0
        if _is_empty(loading):
            return None, 0.0
        thrust = -loading.resultant(self.stations)[0][-1]
        location, applied = self.assembly.location, loading.points

        def held_by(takers: Takers) -> tuple[Array, Array]:
            held = [(self.events[name][0], thrust * takes) for name, takes in takers.items() if takes.any()]
            loading.points = applied + held
            return loading.resultant(self.stations)

        force, intensity = held_by(location.takers(-thrust) if steady else location.locating)
        if not steady and some(turns := np.minimum(location.thrusts[-1], location.thrusts[1]) > 0):
            other = held_by(location.opposing)[0]
            force = np.where(turns & (np.abs(other) > np.abs(force)), other, force)
        return ((-force[:-1], -intensity) if intensity.any() else (-force[:-1],)), thrust

    def torque(self, actions: Sequence[Action]) -> tuple[Terms, Array] | None:
        """The sum of the torques to the left, and the sum of them all."""
        loading = self.loading((a.owner, a.mx) for a in actions)
        if _is_empty(loading):
            return None
        torque, intensity = loading.resultant(self.stations)
        return ((torque[:-1], intensity) if loading.ramps else (torque[:-1],)), torque[-1]


def _is_empty(loading: Loading) -> bool:
    return not (loading.points or loading.ramps or loading.couples) and not some(loading.own)
