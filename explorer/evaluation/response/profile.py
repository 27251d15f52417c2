"""The shaft's sections, laid on the intervals of its beam.

A cone is cut into pairs of slices. The two of a pair have the true mean and first moment of each property, so the error
of the beam's curves and modes falls with the fourth power of their length. Stresses are those of the true section.
"""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Array, Num, Rows, some, stack
from explorer.mechanics.section import FORMS, BarSection, Form, RoundSection
from explorer.mechanics.stations import SAME_PLACE, Stations
from explorer.study.model.geometry import Geometry

_SLICES = 16
_GAUSS = ((-(0.15**0.5), 5 / 18), (0.0, 4 / 9), (0.15**0.5, 5 / 18))


class Profile:
    def __init__(self, geometry: Geometry, places: Sequence[Num], ndim: int) -> None:
        self._geometry, every = geometry, range(len(geometry.names))
        self._slices = [(n, k) for n in every for k in range(_SLICES if n in geometry.cones else 1)]
        self._lengths = [geometry.ends[n + 1] - geometry.ends[n] for n in every] if geometry.cones else []
        starts = [
            geometry.ends[n] + self._lengths[n] * (k / _SLICES) if k else geometry.ends[n] for n, k in self._slices
        ]
        self.stations = Stations([*starts, geometry.length], places, ndim)
        self.first_place = len(starts) + 1
        self.tapered = bool(geometry.cones)
        self._diameter = self._by_interval(geometry.diameters)
        self._bore = self._by_interval(geometry.bores) if any(map(some, geometry.bores)) else np.zeros(())
        self._form = None
        if geometry.flats:
            forms = [geometry.flats.get(n, FORMS["round"]) for n in every]
            self._form = [self._by_interval(column) for column in zip(*forms, strict=True)]

    def _by_interval(self, by_segment: Sequence[Num]) -> Array:
        return self.stations.by_interval(stack([by_segment[n] for n, _ in self._slices], self.stations.ndim))

    @cached_property
    def _rise(self) -> Array:
        """Of the diameter, along each interval's whole segment."""
        pairs = zip(self._geometry.diameters, self._geometry.end_diameters, strict=True)
        return self._by_interval([end - start for start, end in pairs])

    @cached_property
    def _taper(self) -> tuple[Array, Array]:
        """The diameter at the start of each interval, and its slope."""
        slope = self._rise / self._by_interval(self._lengths)
        return self._diameter + slope * (self.stations.x[:-1] - self._by_interval(self._geometry.ends)), slope

    @cached_property
    def _plain(self) -> RoundSection:
        return self._of(self._diameter)

    def _of(self, diameter: Array) -> RoundSection:
        return BarSection(diameter, self._bore, Form(*self._form)) if self._form else RoundSection(diameter, self._bore)

    def section(self, s: Array, rows: Rows | None = None, root: Num = np.inf, hole: Num | None = None) -> RoundSection:
        """At a distance into every interval, or into those of `rows`. A groove or a hole leaves a round section."""
        if rows is None:
            return self._of(self._taper[0] + self._taper[1] * s) if self.tapered else self._plain
        whole = rows.of(self._taper[0]) + rows.of(self._taper[1]) * s if self.tapered else rows.of(self._diameter)
        diameter, bore = np.minimum(whole, root), rows.of(self._bore) if self._bore.ndim else self._bore
        if self._form is None or hole is not None:
            return RoundSection(diameter, bore, hole)
        pairs = zip(self._form, FORMS["round"], strict=True)
        return BarSection(diameter, bore, Form(*(np.where(root < whole - SAME_PLACE, r, rows.of(f)) for f, r in pairs)))

    def along(self, of: Callable[[RoundSection], Num]) -> Array:
        """A property of the section, as it acts in each interval."""
        if not self.tapered:
            return np.asarray(of(self._plain))
        order = self.stations.by_interval(stack([k for _, k in self._slices], self.stations.ndim))
        pair = self._rise * (2 / _SLICES)
        middle, side = self._diameter + pair * (order // 2 + 0.5), 2 * (order % 2) - 1
        samples = [(u, weight * of(self._of(middle + pair * u))) for u, weight in _GAUSS]
        mean = sum(share for _, share in samples)
        return np.asarray(np.maximum(mean + 4 * side * sum(u * share for u, share in samples), mean / 8))
