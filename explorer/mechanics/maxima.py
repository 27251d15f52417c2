"""Where a curve is highest within each interval."""

from collections.abc import Callable, Sequence
from functools import partial, reduce

import numpy as np

from explorer.mechanics.arrays import Array, Num, some, summed

_BRACKETS = (1 / 16, 1 / 256)
_ROUNDING = 1e-10
_BULGES = (0.25, 0.385, 0.473)
"""The most by which u², u³ and u⁴ leave their chord between 0 and 1."""

Quartics = Sequence[Sequence[Array]]
"""A vector: for each component, the terms of a quartic or a cubic in each interval."""


def polynomial(terms: Sequence[Num], s: Num) -> Array:
    """Lowest power first."""
    if len(terms) == 1:
        return np.asarray(terms[0])
    value = np.multiply(terms[-1], s, out=np.empty(np.broadcast(s, *terms).shape))
    for term in terms[-2:0:-1]:
        value += term
        value *= s
    value += terms[0]
    return value


def length_of(parts: Sequence[Num]) -> Num:
    """Of a vector."""
    return np.abs(parts[0]) if len(parts) == 1 else np.sqrt(reduce(np.add, (part * part for part in parts)))


def parabola_crests(curves: Sequence[Sequence[Array]], width: Array) -> list[Array]:
    """Where the length of the vector a + b·s + c·s² has its local maximum within each interval; 0 where it has
    none. The list is empty if no interval has one.

    `curves` holds (a, b, c) or (a, b) for each component. About the vertex, the derivative of the squared length is the
    depressed cubic u³ + p·u + q, whose middle root is the maximum.
    """
    if not (bent := [terms for terms in curves if len(terms) > 2]):
        return []
    cc, bc, ac = (summed(terms[n] * terms[2] for terms in bent) for n in (2, 1, 0))
    bb, vertex = summed(terms[1] * terms[1] for terms in curves), bc / (-2 * cc)
    nearest = np.minimum(np.maximum(vertex, 0), width)
    # Mostly the squared length is convex all along the interval.
    concave = 3 * nearest * (bc + cc * nearest) + ac < -(0.5 + _ROUNDING) * bb
    if not len(open_ := np.flatnonzero(concave)):
        return []
    among = partial(_among, concave.shape, open_)
    vertex, twice = among(vertex), 2 * among(cc)
    few = ([*map(among, terms), np.zeros(())][:3] for terms in curves)
    at_vertex = [((c * vertex + b) * vertex + a, 2 * c * vertex + b, c) for a, b, c in few]
    p = sum(2 * a * c + b * b for a, b, c in at_vertex) / twice
    q = sum(a * b for a, b, _ in at_vertex) / twice
    radius = np.sqrt(p / -3)
    root = 2 * radius * np.sin(np.arcsin(q / (2 * radius * radius * radius)) / 3)
    inside = (vertex + root > 0) & (vertex + root < among(width))
    places = np.zeros(concave.shape)
    places.put(open_[inside], (vertex + root)[inside])
    return [places] if some(inside) else []


def _among(shape: tuple[int, ...], index: Array, values: Num) -> Array:
    return np.asarray(values if np.shape(values) == shape else np.broadcast_to(values, shape)).take(index)


def crests(curve: Callable[[Array], Array], ndim: int, pieces: int = 2) -> Array:
    """The fractions of each interval at which a smooth curve peaks, one for each equal piece of the interval.

    `curve` takes fractions with axes (sample, interval, *designs). Parabolas through ever closer samples close in on
    each piece's peak. A piece with no peak gives one of its ends.
    """
    half = 1 / (2 * pieces)
    grid = np.linspace(0, 1, 2 * pieces + 1).reshape(-1, 1, *[1] * ndim)
    values = curve(grid)
    place = _vertex(grid[1::2], half, values[:-1:2], values[1::2], values[2::2])
    for bracket in _BRACKETS:
        step = bracket * half
        place = np.clip(place, step, 1 - step)
        place = _vertex(place, step, curve(place - step), curve(place), curve(place + step), reach=16)
    return np.clip(place, 0, 1)


def highest_places(vectors: Sequence[Quartics], at_stations: Array, width: Array, allowed: Num) -> tuple[Array, Array]:
    """In each interval, where the sum of the vectors' lengths is highest, and that sum; or its higher end, if as a
    share of `allowed` it cannot be the highest of all.

    A length is convex, so it rises above its ends by no more than its components leave their chords.
    That clears most intervals without a search.
    """
    ends = np.maximum(at_stations[:-1], at_stations[1:])
    bulges = (
        polynomial([share * np.abs(term) for share, term in zip(_BULGES, terms[2:], strict=False)], width)
        for vector in vectors
        for terms in vector
    )
    may_win = ends + summed(bulges) * (width * width) > (ends / allowed).max(axis=0) * allowed
    places = np.broadcast_to(width * (at_stations[1:] > at_stations[:-1]), may_win.shape).copy()
    among = partial(_among, may_win.shape, open_ := np.flatnonzero(may_win))
    few, widths = [[list(map(among, terms)) for terms in vector] for vector in vectors], among(width)

    def total(s: Num) -> Array:
        return np.asarray(summed(length_of([polynomial(terms, s) for terms in vector]) for vector in few))

    inside = crests(lambda fractions: total(fractions * widths), 0) * widths
    left, right = total(inside)
    crest = np.where(left >= right, inside[0], inside[1])
    heights = np.broadcast_to(ends, may_win.shape).copy()
    places.put(open_, np.where(np.maximum(left, right) > among(ends), crest, among(places)))
    heights.put(open_, np.maximum(np.maximum(left, right), among(ends)))
    return places, heights


def _vertex(middle: Array, step: float, left: Array, centre: Array, right: Array, reach: float = 1) -> Array:
    """The top of the parabola through three samples, at most `reach` steps away; uphill where it has no top."""
    bend = np.maximum(2 * centre - left - right, 1e-300)
    return np.asarray(middle + step * np.clip((right - left) / (2 * bend), -reach, reach))
