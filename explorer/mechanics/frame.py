"""A beam of one section, on two supports or fixed at both ends, under standing loads and one that moves.

All loads press the same way. Shear deformation is left out.
"""

from collections.abc import Callable
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from explorer.mechanics.arrays import Array, Num, stack
from explorer.mechanics.beam import Beam, Bending, Loading, Support
from explorer.mechanics.maxima import crests, parabola_crests, polynomial
from explorer.mechanics.stations import Stations

Points = tuple[tuple[Num, Num], ...]
"""The place and the force of each."""

_STOPS = 65
_BESIDE = 1e-3  # mm from a support, where a wheel gives the largest shear
_LEFT, _RIGHT, _FIRST_LOAD = 2, 3, 4  # events: the two ends come first


class Span(NamedTuple):
    length: Num
    left: Num
    right: Num
    fixed: bool


class Extremes(NamedTuple):
    moment: Num
    shear: Num
    deflection: Num
    """For EI = 1."""


def extremes(span: Span, points: Points, spread: Num, moving: Num | None = None, wheelbase: Num = 0.0) -> Extremes:
    """The largest of each, anywhere along the beam and wherever the moving load stands."""
    numbers = (*span, *(number for point in points for number in point), spread, moving, wheelbase)
    if any(isinstance(number, np.ndarray) for number in numbers):
        return _extremes(span, points, spread, moving, wheelbase, max(np.ndim(n) for n in numbers if n is not None))
    return _remembered(span, points, spread, moving, wheelbase, 0)


@np.errstate(all="ignore")
def _extremes(span: Span, points: Points, spread: Num, moving: Num | None, wheelbase: Num, ndim: int) -> Extremes:
    if moving is None:
        return _peaks(_solved(span, points, spread, ndim))
    stops = _stops(span, points, wheelbase, ndim)
    wheels = (stops, moving / 2), (stops + wheelbase, moving / 2)
    return Extremes(*(np.max(peak, axis=0) for peak in _peaks(_solved(span, (*points, *wheels), spread, ndim + 1))))


# A search mostly leaves the frame alone, and asks for the same one in every batch.
_remembered: Callable[..., Extremes] = lru_cache(maxsize=64)(_extremes)


def _stops(span: Span, points: Points, wheelbase: Num, ndim: int) -> Array:
    """Places of the first wheel: evenly along its way, and wherever a peak is known to be sharp or exact."""
    way, middle = span.length - wheelbase, (span.left + span.right) / 2
    beside = [support + side * _BESIDE for support in (span.left, span.right) for side in (-1, 1)]
    marks = [*beside, *(place for place, _ in points), middle - wheelbase / 4, middle + wheelbase / 4]
    even = [way * share for share in np.linspace(0, 1, _STOPS)]
    return np.asarray(np.clip(stack([*even, *marks, *(mark - wheelbase for mark in marks)], ndim), 0, way))


def _solved(span: Span, points: Points, spread: Num, ndim: int) -> Bending:
    stations = Stations([0.0, span.length], [span.left, span.right, *(place for place, _ in points)], ndim)
    beam = Beam(stations, [Support(_LEFT), Support(_RIGHT)], np.ones(()), np.zeros(()))
    forces: list[tuple[int, Num]] = [(event, -force) for event, (_, force) in enumerate(points, _FIRST_LOAD)]
    loading = Loading(forces, own=-spread)
    if span.fixed:
        # The couples that turn both ends back level, from the slope-deflection equations.
        rotation = beam.solve(loading).rotation
        first, last = rotation[0], rotation[-1]
        loading.couples = [(0, -(4 * first + 2 * last) / span.length), (1, -(2 * first + 4 * last) / span.length)]
    return beam.solve(loading)


def _peaks(bending: Bending) -> Extremes:
    stations = bending.beam.stations
    width = stations.width

    def largest(terms: tuple[Array, ...], *inside: Array) -> Array:
        sizes = (np.abs(polynomial(terms, s)) for s in (0 * width, *inside, width))
        return np.asarray(np.max(reduce(np.maximum, sizes) * stations.real, axis=0))

    def sag(fractions: Array) -> Array:
        return np.abs(polynomial(bending.deflection_terms, fractions * width))

    return Extremes(
        largest(bending.moment_terms, *parabola_crests([bending.moment_terms], width)),
        largest(bending.shear_terms),
        largest(bending.deflection_terms, *(crests(sag, stations.ndim) * width)),
    )
