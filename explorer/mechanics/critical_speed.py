"""The first bending natural frequency of a beam with its own and carried masses.

Only translational inertia counts: rotary inertia and gyroscopic effects are left out. Exact transfer matrices carry
the state (y, θ, M, V) along the beam, so there is no mesh error. As a function of λ = ω², their determinant has only
real roots, so it is convex below the first one. Secant steps from below then rise to that root without passing it,
however close the second lies, and what error remains is on the safe side.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from explorer.mechanics.arrays import Array, Num, cos_and_sin, stack
from explorer.mechanics.beam import Beam

_TONNES = 1e-3  # kg to N·s²/mm
_TOLERANCE = 1e-4  # on ω², so half of that on the speed
_MOST_STEPS = 200
_CACHED = 4096


@dataclass(frozen=True)
class _Chain:
    """A beam as flat arrays of (station or interval, design)."""

    width: Array
    bending: Array
    shear: Array
    line_mass: Array
    point_mass: Array
    support: Array
    """The compliance of the support at each station, or −1 where there is none."""

    def only(self, designs: Array) -> "_Chain":
        return _Chain(*(rows if rows.shape[1] == 1 else rows.take(designs, axis=1) for rows in vars(self).values()))


def first_critical_speed(beam: Beam, line_mass: Array, point_mass: Array) -> Array:
    """In rpm, from kg/mm in each interval and kg at each station. NaN where it does not converge."""
    stations = beam.stations
    support = stations.at_stations((s.event, 1.0) for s in beam.supports) - 1
    support = support + stations.at_stations((s.event, s.compliance) for s in beam.supports)
    by_interval = (stations.width, beam.bending_compliance, beam.shear_compliance, line_mass * _TONNES)
    tables = [np.broadcast_to(rows, np.broadcast_shapes(rows.shape, stations.width.shape)) for rows in by_interval]
    tables += [point_mass * _TONNES, support]
    shape = np.broadcast_shapes(*(rows.shape[1:] for rows in tables))
    chain = _Chain(*(_flat(rows, shape) for rows in tables))
    start = np.broadcast_to(_lower_bound(beam, tables[3], tables[4]), shape).ravel()
    return np.asarray(np.sqrt(_first_root(chain, start)).reshape(shape) * 30 / np.pi)


def _flat(rows: Array, shape: tuple[int, ...]) -> Array:
    return (rows if rows[0].size == 1 else np.broadcast_to(rows, (len(rows), *shape))).reshape(len(rows), -1)


def _lower_bound(beam: Beam, line_mass: Array, point_mass: Array) -> Array:
    """Dunkerley's bound, with all the mass at a place more flexible than any that the beam has."""
    stations = beam.stations
    length, places = stations.x[-1], stack(beam.places, stations.ndim)
    lever = length / (places.max(axis=0) - places.min(axis=0))
    softest = stack([support.compliance for support in beam.supports], stations.ndim).max(axis=0)
    flexibility = (
        length**3 / 3 * (beam.bending_compliance * np.ones_like(stations.width)).max(axis=0)
        + length * lever * (beam.shear_compliance * np.ones_like(stations.width)).max(axis=0)
        + 2 * lever**2 * softest
    )
    return np.asarray(1 / (flexibility * ((line_mass * stations.width).sum(axis=0) + point_mass.sum(axis=0))))


def _first_root(chain: _Chain, start: Array) -> Array:
    roots = np.full(start.shape, np.nan)
    designs = np.arange(len(start))
    before, now = start / 2, start
    value_before = _determinant(chain, before)
    for _ in range(_MOST_STEPS):
        value = _determinant(chain, now)
        step = (now - before) * value / (value_before - value)
        # The steps shrink at least geometrically, which bounds the way that is left. Each design stops by itself,
        # so that it scores the same in any batch.
        going = step * step > _TOLERANCE * now * np.maximum(np.abs(now - before) - np.abs(step), 0)
        before, value_before, now = now, value, now + step
        if not going.all():
            roots[designs[~going]] = now[~going]
            if not going.any():
                break
            rest = np.flatnonzero(going)
            chain, designs, before, value_before, now = (
                chain.only(rest),
                designs[rest],
                before[rest],
                value[rest],
                now[rest],
            )
    return roots


def _determinant(chain: _Chain, eigenvalue: Array) -> Array:
    """Of M and V at the right end, for the two states that the free left end allows."""
    fields = _fields(chain, eigenvalue)
    state = np.zeros((4, 2, len(eigenvalue)))
    state[0, 0] = state[1, 1] = 1
    for station, (mass, support) in enumerate(zip(chain.point_mass, chain.support, strict=True)):
        if mass.any():
            state[3] += mass * eigenvalue * state[0]
        if (held := support >= 0).any():
            state = (
                _over_support(state, support) if held.all() else np.where(held, _over_support(state, support), state)
            )
        if station < len(chain.width):
            state = np.einsum("ijn,jkn->ikn", next(fields), state)
    return np.asarray(state[2, 0] * state[3, 1] - state[2, 1] * state[3, 0])


def _over_support(state: Array, compliance: Num) -> Array:
    """Recombine the states, with the determinant kept, into one with y = 0 and one with y = 1. The support's force
    −y/c then enters the second, which is scaled by c so that a rigid support needs no special case."""
    first, second = state[0]
    after = np.empty_like(state)
    after[:, 0] = second * state[:, 0] - first * state[:, 1]
    after[:, 1] = (first * state[:, 0] + second * state[:, 1]) * (compliance / (first * first + second * second))
    after[3, 1] -= 1
    return after


def _fields(chain: _Chain, eigenvalue: Array) -> Iterator[Array]:
    """The matrix of each interval in turn, worked out for as many at once as the processor's cache holds."""
    step = max(_CACHED // len(eigenvalue), 1)
    for start in range(0, len(chain.width), step):
        some = slice(start, start + step)
        inertia = chain.line_mass[some] * eigenvalue
        yield from _field_matrices(chain.width[some], inertia, chain.bending[some], chain.shear[some])


def _field_matrices(width: Array, inertia: Array, f: Array, s: Array) -> Array:
    """exp(A·h) = c0 + c1·A + c2·A² + c3·A³, where A has the roots ±r and ±i·w; f is 1/EI and s is 1/κGA."""
    a, b = inertia * s, inertia * f
    spread = np.sqrt(a * a + 4 * b)
    ww = (spread + a) / 2
    rr = b / ww
    r, w = np.sqrt(rr), np.sqrt(ww)
    growth = np.expm1(r * width)
    sinh = (growth + growth / (growth + 1)) / 2
    cosh = growth + 1 - sinh
    cos, sin = cos_and_sin(w * width)
    sin /= w
    c2, c3 = (cosh - cos) / spread, (sinh / r - sin) / spread
    c0, c1 = cos + ww * c2, sin + ww * c3
    e0, e1 = c0 - a * c2, c1 - a * c3
    fc2, bc3, ic2 = f * c2, b * c3, inertia * c2
    rows = [
        [e0, e1, fc2, f * c3 - s * e1],
        [bc3, c0, f * c1, fc2],
        [ic2, inertia * c3, c0, e1],
        [inertia * e1, ic2, bc3, e0],
    ]
    return np.array(rows).transpose(2, 0, 1, 3)
