"""Where a curve is highest within each interval."""

from collections.abc import Callable, Sequence

import numpy as np

from explorer.mechanics.arrays import Array, Num

_BRACKETS = (1 / 16, 1 / 256)


def polynomial(terms: Sequence[Num], s: Num) -> Array:
    """Lowest power first."""
    value = terms[-1]
    for term in terms[-2::-1]:
        value = value * s + term
    return np.asarray(value)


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
    root = 2 * radius * np.sin(np.arcsin(q / (2 * radius * radius * radius)) / 3)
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


def _vertex(middle: Array, step: float, left: Array, centre: Array, right: Array, reach: float = 1) -> Array:
    """The top of the parabola through three samples, at most `reach` steps away; uphill where it has no top."""
    bend = np.maximum(2 * centre - left - right, 1e-300)
    return np.asarray(middle + step * np.clip((right - left) / (2 * bend), -reach, reach))
