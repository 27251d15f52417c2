"""Where a curve is highest within each interval."""

from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from explorer.mechanics.arrays import Array, Num, cos_and_sin

_BRACKETS = (1 / 16, 1 / 256)
_BULGES = (0.25, 0.385, 0.473)
"""The most by which u², u³ and u⁴ leave their chord between 0 and 1."""

Quartics = Sequence[Sequence[Array]]
"""A vector: for each component, the five terms of a quartic in each interval."""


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


def parabola_crest(curves: Sequence[Sequence[Array]], width: Array) -> Array:
    """Where the length of the vector a + b·s + c·s² has its local maximum, held within [0, width].

    `curves` holds (a, b, c) for each component. About the vertex, the derivative of the squared length is the
    depressed cubic u³ + p·u + q, whose middle root is the maximum. Where there is none, any place will do.
    """
    cc = sum(c * c for _, _, c in curves)
    vertex = -sum(b * c for _, b, c in curves) / (2 * cc)
    at_vertex = [((c * vertex + b) * vertex + a, 2 * c * vertex + b, c) for a, b, c in curves]
    p = sum(2 * a * c + b * b for a, b, c in at_vertex) / (2 * cc)
    q = sum(a * b for a, b, _ in at_vertex) / (2 * cc)
    radius = np.sqrt(p / -3)
    root = 2 * radius * cos_and_sin(np.arcsin(q / (2 * radius * radius * radius)) / 3)[1]
    return np.asarray(np.fmin(np.fmax(vertex + root, 0), width))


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


def highest_crest(vectors: Sequence[Quartics], width: Array, to_beat: Array) -> Array:
    """Where the sum of the vectors' lengths peaks within each interval, if it could exceed `to_beat` there; else 0.

    A length is convex, so it rises above its ends by no more than its components leave their chords.
    That clears most intervals without a search.
    """

    def total(of: Sequence[Quartics], s: Num) -> Array:
        return np.asarray(sum(length_of([polynomial(terms, s) for terms in vector]) for vector in of))

    at_start = sum(length_of([terms[0] for terms in vector]) for vector in vectors)
    bulges = (
        polynomial([share * np.abs(term) for share, term in zip(_BULGES, terms[2:], strict=True)], width)
        for vector in vectors
        for terms in vector
    )
    bound = np.maximum(at_start, total(vectors, width)) + sum(bulges) * (width * width)
    open_ = np.flatnonzero(bound > to_beat)

    def among_open(values: Array) -> Array:
        return np.broadcast_to(values, bound.shape).take(open_)

    few, widths = [[list(map(among_open, terms)) for terms in vector] for vector in vectors], among_open(width)
    left, right = crests(lambda fractions: total(few, fractions * widths), 0) * widths
    places = np.zeros(bound.shape)
    places.put(open_, np.where(total(few, left) >= total(few, right), left, right))
    return places


def _vertex(middle: Array, step: float, left: Array, centre: Array, right: Array, reach: float = 1) -> Array:
    """The top of the parabola through three samples, at most `reach` steps away; uphill where it has no top."""
    bend = np.maximum(2 * centre - left - right, 1e-300)
    return np.asarray(middle + step * np.clip((right - left) / (2 * bend), -reach, reach))
