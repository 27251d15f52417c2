"""A stepped beam on any number of rigid, elastic, offset or clamped supports, with shear deformation, in one plane.

    V' = q      M' = V      θ' = M/EI      y' = θ − V/κGA

Forces and y point the same way, and a couple turns x toward y. So V is the sum of the forces to the left, and M is
positive where the beam sags. The outer supports follow from equilibrium and the others from their flexibilities.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Array, Num, Rows, some, stack, summed, with_axes
from explorer.mechanics.maxima import polynomial
from explorer.mechanics.stations import Stations


@dataclass(frozen=True)
class Support:
    event: int
    compliance: Num = 0.0
    """mm/N; 0 is rigid."""
    clamped: bool = False
    """Whether it holds the slope too."""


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
        spread = stations.summed(self.ramps)[:-1] if self.ramps else 0.0
        return np.asarray(summed((spread, self.own)))

    def resultant(self, stations: Stations) -> tuple[Array, Array]:
        """The sum of all loads up to and at each station, and the intensity in each interval."""
        intensity = self.intensity(stations)
        return stations.summed(self.points, intensity * stations.width if some(intensity) else 0.0), intensity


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
    def curvatures(self) -> list[Array]:
        """The terms in s², s³ and s⁴ of the deflection, for a unit moment, shear and intensity."""
        return [self.bending_compliance * share for share in (1 / 2, 1 / 6, 1 / 24)]

    @cached_property
    def _outer(self) -> tuple[int, int]:
        """The two supports that are usually furthest apart, which keeps the solve well conditioned."""
        order = np.argsort([place.sum() for place in self.places])
        return int(order[0]), int(order[-1])

    @cached_property
    def _redundant(self) -> tuple[list[int], list[int]]:
        """The supports whose force, and those whose couple, does not follow from equilibrium."""
        inner = [index for index in range(len(self.supports)) if index not in self._outer]
        return inner, [n for n, support in enumerate(self.supports) if support.clamped and len(self.supports) > 1]

    def solve(self, loading: Loading, offsets: Sequence[Num] | None = None) -> "Bending":
        offsets = offsets or [0.0] * len(self.supports)
        released, (inner, clamps) = self._on_outer_supports(loading, offsets), self._redundant
        if not inner and not clamps:
            return released
        wanted = [*(offsets[index] for index in inner), *(0.0 for _ in clamps)]
        gaps = stack([goal - y for goal, y in zip(wanted, self._moves(released), strict=True)], self.stations.ndim)
        return self._on_outer_supports(loading, offsets, np.einsum("...ij,j...->i...", self._stiffness, gaps))

    def _moves(self, bending: "Bending") -> Iterator[Array]:
        """Where each redundant force and couple acts."""
        inner, clamps = self._redundant
        yield from (self.rows[index].of(bending.deflection)[0] for index in inner)
        yield from (self.rows[index].of(bending.rotation)[0] for index in clamps)

    @cached_property
    def _stiffness(self) -> Array:
        ndim, level, (inner, clamps) = self.stations.ndim, [0.0] * len(self.supports), self._redundant
        give = [*(self.supports[index].compliance for index in inner), *(0.0 for _ in clamps)]
        entries: list[Num] = []
        for pushed, unit in enumerate(identity := np.eye(len(give))):
            moves = self._moves(self._on_outer_supports(Loading(), level, unit))
            entries += [y + give[n] if n == pushed else y for n, y in enumerate(moves)]
        flat = np.moveaxis(stack(entries, ndim), 0, -1)
        flexibility = flat.reshape(*flat.shape[:-1], len(give), -1)
        # One impossible design (two supports in one place) must not stop the batch: it gets NaN.
        sound = (np.linalg.slogdet(np.nan_to_num(flexibility))[0] > 0)[..., None, None]
        return np.where(sound, np.linalg.inv(np.where(sound, flexibility, identity)), np.nan)

    def _on_outer_supports(self, loading: Loading, offsets: Sequence[Num], known: Iterable[Num] = ()) -> "Bending":
        """`known` has the redundant forces, and then the couples."""
        stations, given = self.stations, iter(known)
        reactions, couples = (dict(zip(supports, given, strict=False)) for supports in self._redundant)
        (left, right), intensity = self._outer, loading.intensity(stations)
        points = [*loading.points, *self._at_supports(reactions)]
        force = summed(value for _, value in points)
        # The moment about the right support.
        rest = summed(value * (stations.events[event] - self.places[right]) for event, value in points)
        rest = summed((rest, *(value for _, value in loading.couples), *couples.values()))
        if some(intensity):
            spread = with_axes(intensity, stations.width.ndim)
            force = force + np.einsum("k...,k...->...", spread, stations.width)
            rest = rest + np.einsum("k...,k...->...", spread, self._first_moments)
        if left == right:
            reactions[left], couples[left] = -force, -rest
        else:
            reactions[left] = rest / (self.places[right] - self.places[left])
            reactions[right] = -force - reactions[left]
        ordered = [reactions.get(index, 0.0) for index in range(len(self.supports))]
        seats = [(i, offsets[i] - ordered[i] * self.supports[i].compliance) for i in self._outer]
        forces = [*loading.points, *self._at_supports(reactions)]
        turning = [(event, -value) for event, value in (*loading.couples, *self._at_supports(couples))]
        return Bending(self, ordered, couples, intensity, forces, turning, seats)

    def _at_supports(self, values: Mapping[int, Num]) -> list[tuple[int, Num]]:
        return [(self.supports[index].event, value) for index, value in values.items()]

    @cached_property
    def _first_moments(self) -> Array:
        """Of each interval, about the right one of the outer supports."""
        width = self.stations.width
        return np.asarray(width * (self.stations.x[:-1] + width / 2 - self.places[self._outer[1]]))


@dataclass(frozen=True)
class Bending:
    """A solved plane. All but the reactions is found on demand."""

    beam: Beam
    reactions: list[Num]
    couples: dict[int, Num]
    """Of the clamps."""
    intensity: Array
    shear_steps: list[tuple[int, Num]]
    moment_steps: list[tuple[int, Num]]
    """By event, with those of the supports."""
    seats: list[tuple[int, Num]]
    """Two supports, and the deflection at each; a lone clamp twice."""

    def times(self, factor: Num) -> "Bending":
        def scaled(values: Iterable[tuple[int, Num]]) -> list[tuple[int, Num]]:
            return [(index, value * factor) for index, value in values]

        reactions, couples = [reaction * factor for reaction in self.reactions], dict(scaled(self.couples.items()))
        intensity = np.asarray(factor * self.intensity) if self.spread else self.intensity
        steps = scaled(self.shear_steps), scaled(self.moment_steps)
        return Bending(self.beam, reactions, couples, intensity, *steps, scaled(self.seats))

    @cached_property
    def spread(self) -> bool:
        """Whether any load is spread along an interval."""
        return some(self.intensity)

    @cached_property
    def _gain(self) -> Num:
        """Of the shear, within each interval."""
        return self.intensity * self.beam.stations.width if self.spread else 0.0

    @cached_property
    def shear(self) -> Array:
        """At the start of each interval, as is the moment."""
        return self.beam.stations.summed(self.shear_steps, self._gain)[:-1]

    @cached_property
    def _shear_area(self) -> Array:
        """What the moment gains within each interval."""
        return np.asarray(summed((self.shear, self._gain / 2)) * self.beam.stations.width)

    @cached_property
    def moment(self) -> Array:
        return self.beam.stations.summed(self.moment_steps, self._shear_area)[:-1]

    @cached_property
    def _curve(self) -> tuple[Array, ...]:
        """The terms in s², s³ and s⁴ of the deflection that bending alone gives within an interval."""
        loads = (self.moment, self.shear, self.intensity)[: 2 + self.spread]
        return tuple(load * compliance for load, compliance in zip(loads, self.beam.curvatures, strict=False))

    @cached_property
    def _turn(self) -> tuple[Array, ...]:
        """Likewise of the rotation, in s, s² and s³."""
        return tuple(power * term for power, term in enumerate(self._curve, 2))

    @cached_property
    def _shape(self) -> tuple[Array, Array]:
        beam, stations, width = self.beam, self.beam.stations, self.beam.stations.width
        rotation = stations.summed((), polynomial(self._turn, width) * width)
        rise = polynomial((rotation[:-1], *self._curve), width) * width
        deflection = stations.summed((), rise - beam.shear_compliance * self._shear_area)
        left, right = (seat - beam.rows[index].of(deflection)[0] for index, seat in self.seats)
        start, end = (beam.places[index] for index, _ in self.seats)
        tilt = -beam.rows[0].of(rotation)[0] if len(beam.supports) == 1 else (right - left) / (end - start)
        return rotation + tilt, deflection + polynomial((left - tilt * start, tilt), stations.x)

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
        return (self.shear, self.intensity) if self.spread else (self.shear,)

    @cached_property
    def moment_terms(self) -> tuple[Array, ...]:
        return (self.moment, self.shear, self.intensity / 2) if self.spread else (self.moment, self.shear)

    @cached_property
    def rotation_terms(self) -> tuple[Array, ...]:
        return self.rotation[:-1], *self._turn

    @cached_property
    def deflection_terms(self) -> tuple[Array, ...]:
        (square, *higher), slip = self._curve, self.beam.shear_compliance
        square = square - slip * self.moment_terms[2] if self.spread else square
        return self.deflection[:-1], self.rotation[:-1] - slip * self.shear, square, *higher
