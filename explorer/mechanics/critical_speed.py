"""The first bending natural frequency of a shaft with point masses: the quick way, for most shafts.

Exact transfer matrices carry the state (y, θ, M, V) along the beam, so there is no mesh error. With no rotary inertia,
their determinant has only real roots in λ = ω². Steps from below that put all its curvature down to one root then rise
to the first without passing it, however close the second lies, and what error remains is on the safe side.
"""

import math
from collections.abc import Iterator

import numpy as np

from explorer.mechanics.arrays import Array, Num, some
from explorer.mechanics.pieces import Field, Pieces
from explorer.mechanics.whirl import whirl_speeds

_TOLERANCE = 1e-4  # on ω², so half of that on the speed
_MOST_STEPS = 200
_CACHED = 4096
_MILD = 0.5
_MOST_TERMS = 30
_WEIGHTS = np.array([[1 / math.factorial(2 * k + n) for k in range(_MOST_TERMS)] for n in (4, 5, 2, 3)])
_REACH = np.array([(1e-14 / ((k + 1) * _WEIGHTS[2, k])) ** (1 / k) for k in range(2, _MOST_TERMS)])
"""The largest root for which two terms of the series are enough, then three, and so on."""


def first_critical_speed(pieces: Pieces) -> Array:
    """In rpm, for each design. A clamp, or an axial force that is not mild, needs the count instead."""
    start = np.broadcast_to(pieces.lower_bound, pieces.designs)
    share = pieces.share_of_buckling(np.abs(pieces.tension)) if pieces.tension.any() else np.zeros(1)
    hard = np.broadcast_to((share > _MILD) | pieces.clamp.any(), len(start))
    if not hard.any():
        return np.asarray(np.sqrt(_first_root(pieces, start * (1 - share))) * 30 / np.pi)
    speeds = np.empty(len(start))
    speeds[hard] = whirl_speeds(pieces.only(np.flatnonzero(hard)), 1, 0.0)[0]
    if not hard.all():
        speeds[~hard] = first_critical_speed(pieces.only(np.flatnonzero(~hard)))
    return speeds


def _first_root(pieces: Pieces, start: Array) -> Array:
    roots = np.full(start.shape, np.nan)
    designs: Array = np.arange(len(start))
    first, last = _at_rest(pieces), _determinant(pieces, start)
    gap, fall, step = np.array([start, last / first, start * last / (first - last)])
    now = start + step
    for _ in range(_MOST_STEPS):
        value = _determinant(pieces, now)
        gap, fall, step = step, value / last, _way_to_root(gap, fall, step, value / last)
        last, now = value, now + step
        # The steps shrink at least geometrically, which bounds the way that is left. Each design stops by itself,
        # so that it scores the same in any batch.
        going = step * step > _TOLERANCE * now * np.maximum(np.abs(gap) - np.abs(step), 0)
        if not going.all():
            roots[designs[~going]] = now[~going]
            if not going.any():
                break
            rest = np.flatnonzero(going)
            pieces = pieces.only(rest)
            designs, gap, fall, step, last, now = (each[rest] for each in (designs, gap, fall, step, last, now))
    return roots


def _way_to_root(gap_before: Array, fall_before: Array, gap: Array, fall: Array) -> Array:
    """From the last of three places, given the gaps between them and the ratios of their values.

    It fits (root − λ)·exp(c·λ). That equation is solved by steps from the secant's answer, and each is still too short.
    """
    way: Array = gap * fall / (1 - fall)
    for _ in range(2):
        others = fall * (fall_before * (1 + gap_before / (way + gap))) ** (-gap / gap_before)
        way = np.fmax(way, gap * others / (1 - others))
    return way


def _at_rest(pieces: Pieces) -> Array:
    """The determinant at λ = 0. On two supports, statics alone settle it."""
    if np.count_nonzero(pieces.support[:, 0] >= 0) == 2 and not some(pieces.tension):
        return np.square(pieces.spread)
    return _determinant(pieces, np.zeros(pieces.designs))


def _determinant(pieces: Pieces, eigenvalue: Array) -> Array:
    """Of M and V at the right end, for the two states that the free left end allows."""
    fields = _fields(pieces, eigenvalue)
    state = np.zeros((4, 2, len(eigenvalue)))
    state[0, 0] = state[1, 1] = 1
    held = pieces.support >= 0
    stations = np.array([pieces.point_mass.any(axis=1), held.any(axis=1), held.all(axis=1)]).T.tolist()
    for station, (massive, some_held, all_held) in enumerate(stations):
        if massive:
            state[3] += pieces.point_mass[station] * eigenvalue * state[0]
        if some_held:
            after = _over_support(state, pieces.support[station])
            state = after if all_held else np.where(held[station], after, state)
        if station < len(pieces.width):
            # At the left end, mostly, the states are still those of the identity.
            plain = not (station or massive or some_held)
            state = next(fields)[:, :2] if plain else np.einsum("ijn,jkn->ikn", next(fields), state)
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


def _fields(pieces: Pieces, eigenvalue: Array) -> Iterator[Array]:
    """The matrix of each interval in turn, worked out for as many at once as the processor's cache holds."""
    step, pulled = max(_CACHED // len(eigenvalue), 1), pieces.tension.any()
    for start in range(0, len(pieces.width), step):
        part = slice(start, start + step)
        inertia = pieces.line_mass[part] * eigenvalue
        width, f, s = pieces.width[part], pieces.bending[part], pieces.shear[part]
        matrices: Array
        if pulled:
            field = Field(inertia, f, s, pieces.tension[part])
            matrices = np.array(field.transfer(*_coefficients(width, -field.p, -field.q)))
        else:
            matrices = _free(width, inertia, f, s)
        yield from matrices.transpose(2, 0, 1, 3)


def _coefficients(width: Array, a: Array, b: Array) -> Array:
    """exp(A·h) = c0 + c1·A + c2·A² + c3·A³, where A⁴ = b − a·A².

    Below the first mode no interval holds more than a wave, and so their series are quicker than sines are.
    """
    square = width * width
    a, b = square * a, square * square * b
    largest = np.fmax.reduce(np.abs(a), axis=None) + np.sqrt(np.fmax.reduce(b, axis=None))
    terms = np.empty((2 + _REACH.searchsorted(largest), *b.shape))
    terms[0], terms[1] = 1, -a
    for k in range(2, len(terms)):
        np.multiply(b, terms[k - 2], out=terms[k])
        terms[k] -= a * terms[k - 1]
    c: Array = np.einsum("ck,kin->cin", _WEIGHTS[:, : len(terms)], terms)
    c[:2] *= b
    c[:2] += 1
    c[2:] *= square
    c[1::2] *= width
    return c


def _free(width: Array, inertia: Array, f: Array, s: Array) -> Array:
    """`Field.transfer` with no axial force, in half the steps."""
    a, b = inertia * s, inertia * f
    c0, c1, c2, c3 = _coefficients(width, a, b)
    matrix = np.empty((4, 4, *c0.shape))
    matrix[3, 3] = np.subtract(c0, a * c2, out=matrix[0, 0])
    matrix[2, 3] = across = np.subtract(c1, a * c3, out=matrix[0, 1])
    matrix[1, 3] = np.multiply(f, c2, out=matrix[0, 2])
    matrix[3, 2] = np.multiply(b, c3, out=matrix[1, 0])
    matrix[3, 1] = np.multiply(inertia, c2, out=matrix[2, 0])
    matrix[1, 1] = matrix[2, 2] = c0
    np.subtract(f * c3, s * across, out=matrix[0, 3])
    np.multiply(f, c1, out=matrix[1, 2])
    np.multiply(inertia, c3, out=matrix[2, 1])
    np.multiply(inertia, across, out=matrix[3, 0])
    return matrix
