"""A stepped beam on any number of rigid, elastic or offset supports, with shear deformation, in one plane.

    V' = q      M' = V      θ' = M/EI      y' = θ − V/κGA

Forces and y point the same way, and a couple turns x toward y. So V is the sum of the forces to the left, and M is
positive where the beam sags. The outer supports follow from equilibrium and the others from their flexibilities.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Array, Num, Rows, running_sum, stack
from explorer.mechanics.stations import Stations


@dataclass(frozen=True)
class Support:
    event: int
    compliance: Num = 0.0
    """mm/N; 0 is rigid."""


@dataclass
class Loading:
    """Loads along one axis, by event."""

    points: list[tuple[int, Num]] = field(default_factory=list)
    ramps: list[tuple[int, Num]] = field(default_factory=list)
    """Changes of the intensity: an even load adds at its start and takes away at its end."""
    couples: list[tuple[int, Num]] = field(default_factory=list)
    own: Num = 0.0
    """An intensity for each interval, such as the beam's own weight."""

    def intensity(self, stations: Stations) -> Array:
        spread = running_sum(stations.at_stations(self.ramps))[:-1] if self.ramps else 0.0
        return np.asarray(spread + self.own)

    def resultant(self, stations: Stations) -> tuple[Array, Array]:
        """The sum of all loads up to and at each station, and the intensity in each interval."""
        intensity = self.intensity(stations)
        jumps = stations.at_stations(self.points)
        return running_sum(jumps + _arriving(intensity * stations.width) if intensity.any() else jumps), intensity


def _arriving(by_interval: Array) -> Array:
    """What each interval adds, moved to the station at its right end."""
    return np.concatenate([np.zeros_like(by_interval[:1]), by_interval])


@dataclass(frozen=True)
class Beam:
    stations: Stations
    supports: Sequence[Support]
    bending_compliance: Array
    """1/EI in each interval."""
    shear_compliance: Array
    """1/κGA in each interval, or 0."""

    @cached_property
    def places(self) -> list[Array]:
        return [self.stations.events[support.event] for support in self.supports]

    @cached_property
    def rows(self) -> list[Rows]:
        return [self.stations.station_of(support.event) for support in self.supports]

    @cached_property
    def levers(self) -> list[tuple[Array, Array]]:
        """The shear and the moment, at the start of each interval, of a unit force at each support."""
        count = np.arange(len(self.stations.width)).reshape(-1, *[1] * self.stations.ndim)
        return [
            ((count >= row.index).astype(float), np.maximum(self.stations.x[:-1] - place, 0))
            for row, place in zip(self.rows, self.places, strict=True)
        ]

    @cached_property
    def _outer(self) -> tuple[int, int]:
        """The two supports that are usually furthest apart, which keeps the solve well conditioned."""
        order = np.argsort([np.mean(place) for place in self.places])
        return int(order[0]), int(order[-1])

    @cached_property
    def _inner(self) -> list[int]:
        return [index for index in range(len(self.supports)) if index not in self._outer]

    def solve(self, loading: Loading, offsets: Sequence[Num] | None = None) -> "Bending":
        offsets = offsets or [0.0] * len(self.supports)
        released = self._on_outer_supports(loading, offsets)
        if not self._inner:
            return released
        gaps = stack(
            [offsets[i] - y for i, y in zip(self._inner, self._inner_deflections(released), strict=True)],
            self.stations.ndim,
        )
        forces = np.einsum("...ij,j...->i...", self._inner_stiffness, gaps)
        return self._on_outer_supports(loading, offsets, dict(zip(self._inner, forces, strict=True)))

    def _inner_deflections(self, bending: "Bending") -> Iterator[Array]:
        return (self.rows[index].of(bending.deflection)[0] for index in self._inner)

    @cached_property
    def _inner_stiffness(self) -> Array:
        ndim, level = self.stations.ndim, [0.0] * len(self.supports)
        entries: list[Num] = []
        for pushed in self._inner:
            unit = self._on_outer_supports(Loading(), level, {pushed: 1.0})
            own = (self.supports[pushed].compliance if index == pushed else 0.0 for index in self._inner)
            entries += [y + extra for y, extra in zip(self._inner_deflections(unit), own, strict=True)]
        flat = np.moveaxis(stack(entries, ndim), 0, -1)
        flexibility = flat.reshape(*flat.shape[:-1], len(self._inner), -1)
        # One impossible design (two supports in one place) must not stop the batch: it gets NaN.
        sound = (np.linalg.slogdet(np.nan_to_num(flexibility))[0] > 0)[..., None, None]
        return np.where(sound, np.linalg.inv(np.where(sound, flexibility, np.eye(len(self._inner)))), np.nan)

    def _on_outer_supports(
        self, loading: Loading, offsets: Sequence[Num], known: dict[int, Num] | None = None
    ) -> "Bending":
        stations, reactions = self.stations, dict(known or {})
        shear, intensity = loading.resultant(stations)
        steps = _arriving((shear[:-1] + intensity * stations.width / 2) * stations.width)
        moment = running_sum(steps - stations.at_stations(loading.couples) if loading.couples else steps)
        # Past the right end, shear and moment must both vanish.
        end = stations.x[-1]
        force = shear[-1] + sum(reactions.values())
        turning = moment[-1] + sum(reaction * (end - self.places[index]) for index, reaction in reactions.items())
        left, right = self._outer
        reactions[left] = (force * (end - self.places[right]) - turning) / (self.places[right] - self.places[left])
        reactions[right] = -force - reactions[left]
        ordered = [reactions.get(index, 0.0) for index in range(len(self.supports))]
        seats = [(i, offsets[i] - ordered[i] * self.supports[i].compliance) for i in self._outer]
        return Bending(self, ordered, intensity, shear[:-1], moment[:-1], seats)


@dataclass(frozen=True)
class Bending:
    """A solved plane. All but the reactions is found on demand."""

    beam: Beam
    reactions: list[Num]
    intensity: Array
    load_shear: Array
    load_moment: Array
    """Of the loads alone, without the reactions."""
    seats: list[tuple[int, Num]]
    """Two supports, and the deflection at each."""

    @cached_property
    def shear(self) -> Array:
        """At the start of each interval, as is the moment."""
        pairs = zip(self.reactions, self.beam.levers, strict=True)
        return sum((reaction * unit for reaction, (unit, _) in pairs), self.load_shear)

    @cached_property
    def moment(self) -> Array:
        pairs = zip(self.reactions, self.beam.levers, strict=True)
        return sum((reaction * unit for reaction, (_, unit) in pairs), self.load_moment)

    @cached_property
    def _curve(self) -> tuple[Array, Array, Array]:
        """The terms in s², s³ and s⁴ of the deflection that bending alone gives within an interval."""
        compliance = self.beam.bending_compliance
        return self.moment * (compliance / 2), self.shear * (compliance / 6), self.intensity * (compliance / 24)

    @cached_property
    def _shape(self) -> tuple[Array, Array]:
        beam, width = self.beam, self.beam.stations.width
        square, cube, fourth = self._curve
        rotation = running_sum(_arriving(((4 * fourth * width + 3 * cube) * width + 2 * square) * width))
        slip = beam.shear_compliance * (self.shear + self.intensity * width / 2)
        rise = (((fourth * width + cube) * width + square) * width + rotation[:-1] - slip) * width
        deflection = running_sum(_arriving(rise))
        left, right = (seat - beam.rows[index].of(deflection)[0] for index, seat in self.seats)
        start, end = (beam.places[index] for index, _ in self.seats)
        tilt = (right - left) / (end - start)
        return rotation + tilt, deflection + left + tilt * (beam.stations.x - start)

    @property
    def rotation(self) -> Array:
        """Of the cross-section, at each station."""
        return self._shape[0]

    @property
    def deflection(self) -> Array:
        """At each station."""
        return self._shape[1]

    # Polynomials in the distance from each interval's start, lowest power first.

    @property
    def shear_terms(self) -> tuple[Array, ...]:
        return self.shear, self.intensity

    @cached_property
    def moment_terms(self) -> tuple[Array, ...]:
        return self.moment, self.shear, self.intensity / 2

    @cached_property
    def rotation_terms(self) -> tuple[Array, ...]:
        square, cube, fourth = self._curve
        return self.rotation[:-1], 2 * square, 3 * cube, 4 * fourth

    @cached_property
    def deflection_terms(self) -> tuple[Array, ...]:
        square, cube, fourth = self._curve
        slip = self.beam.shear_compliance
        slope = self.rotation[:-1] - slip * self.shear
        return self.deflection[:-1], slope, square - slip * self.intensity / 2, cube, fourth
