"""The rolling bearing in each seat, from the catalogue or from its own ratings."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from explorer.catalogue import BEARING_KINDS, BearingSeries, Catalogue, RollingBearing, is_sealed
from explorer.catalogue.bearings import bearing_key, is_shielded, suffix_angle
from explorer.catalogue.mounting import SLEEVE_WALLS, by_size, shoulder_height
from explorer.catalogue.standards import is_inch
from explorer.catalogue.tables import row_of
from explorer.evaluation.common.choice import Choice, choice
from explorer.mechanics import rolling
from explorer.mechanics.arrays import Array, Num, some
from explorer.study.model.bearing import Bearing

BORE_SLACK = 1e-3
_FIGURES = ("bore", "outer", "width", "dynamic_rating", "static_rating", "e", "max_fillet", "mass", "price")
_ALSO = ("price_stated", "sealed_width", "fatigue_limit")
_SERIES_APART = 1e5  # more than any bore, so that one sorted key serves several series
_OUTER_RING = 0.75  # of the way from the bore to the outside
_SMALL_BORE = 12.0
_STIFFNESS_LOAD = 0.05  # of the dynamic rating: where a light load ends


def _columns(rows: Sequence[RollingBearing]) -> dict[str, Array]:
    """With a last row of NaN, for no bearing."""
    return {name: np.array([*(getattr(row, name) for row in rows), np.nan]) for name in (*_FIGURES, *_ALSO)}


@lru_cache(maxsize=256)
def _series_columns(catalogue: Catalogue, names: tuple[str, ...]) -> dict[str, Array]:
    return _columns([row for name in names for row in catalogue.series(name).rows])


class FittedBearing:
    def __init__(self, stated: Bearing, seat: Num, catalogue: Catalogue, celsius: Num = 20.0) -> None:
        self.celsius = celsius if stated.temperature is None else stated.temperature
        self.stated, self.seat, self._catalogue = stated, seat, catalogue
        self.bore_wanted = seat + by_size(SLEEVE_WALLS, seat)[0] if stated.retained_by == "adapter-sleeve" else seat
        self.series: Choice[BearingSeries] | None = None
        self.rows: tuple[RollingBearing, ...] = ()
        self.sealed: Num = stated.sealed
        self.shielded: Num = False
        self.kind: Choice[str] = choice(stated.kind or "")
        self._figures: dict[str, Num] = {}
        if stated.series is not None:
            names = choice(stated.series).map(lambda name: catalogue.series(name).name)
            self.series = Choice(tuple(map(catalogue.series, names.options)), names.codes)
            self._listed = _series_columns(catalogue, names.options)
            self.kind = self.series.map(lambda series: series.kind)
            self.rows = tuple(row for series in self.series.options for row in series.rows)
            keys = np.concatenate([s.bores + n * _SERIES_APART for n, s in enumerate(self.series.options)] + [[np.inf]])
            wanted = np.minimum(self.bore_wanted, _SERIES_APART / 2) + self.series.codes * _SERIES_APART
            index = np.minimum(row_of(keys, wanted - BORE_SLACK), len(self.rows))
            self.index = np.where(keys[index] <= wanted + BORE_SLACK, index, len(self.rows))
        elif stated.designation is not None:
            names = choice(stated.designation)
            self.rows, self.index = tuple(map(catalogue.bearing, names.options)), names.codes
            self._listed = _columns(self.rows)
            self.kind = names.map(lambda name: catalogue.bearing(name).kind)
            self.sealed = names.number(lambda name: stated.sealed or is_sealed(name))
            self.shielded = names.number(is_shielded)

    def __getitem__(self, figure: str) -> Num:
        """As stated, else as listed, else typical of its kind and bore. NaN where there is none."""
        if figure not in self._figures:
            stated: Num | None = getattr(self.stated, figure, None)
            if stated is None:
                stated = self._listed[figure][self.index] if self.rows else self._typical(figure)
                if figure == "width" and self.rows and some(covered := np.logical_or(self.sealed, self.shielded)):
                    stated = np.where(covered, np.fmax(stated, self["sealed_width"]), stated)
            self._figures[figure] = self._by_angle(stated) if figure == "e" and self.stated.e is None else stated
        return self._figures[figure]

    def _by_angle(self, listed: Num) -> Num:
        """The e of a stated contact angle, or of the one that a suffix names where the row is not that very bearing."""

        def of_suffix(name: str) -> float:
            row = self._catalogue.bearing(name)
            own = bearing_key(row.designation) == bearing_key(name) and np.isfinite(row.e)
            return np.nan if own or BEARING_KINDS[row.kind].factors != "angular" else suffix_angle(name)

        angle = self.stated.contact_angle
        if angle is None and self.stated.designation is not None:
            angle = np.radians(choice(self.stated.designation).number(of_suffix))
        if angle is None or np.isnan(angle).all():
            return listed
        return np.where(np.isnan(angle), listed, self.kind.number(lambda kind: rolling.e_of_angle(kind, angle)))

    def _typical(self, figure: str) -> Num:
        kind = BEARING_KINDS[self.kind.only]
        if figure == "bore":
            return self.bore_wanted
        if figure == "mass":
            return kind.mass(self["bore"], self["outer"], self["width"])
        if figure == "price":
            return kind.price(self["mass"])
        if figure not in ("outer", "width", "max_fillet"):
            return 0.0 if figure == "price_stated" else np.nan
        return self._like(kind.typical_series, figure)

    def _like(self, name: str, figure: str) -> Num:
        """What a bearing of this bore would have in that series."""
        series = self._catalogue.series(name)
        metric = ~is_inch(series.bores)
        bores, column = series.bores[metric], _series_columns(self._catalogue, (series.name,))[figure][:-1][metric]
        if figure == "max_fillet":
            return column[np.maximum(row_of(bores, self["bore"] + BORE_SLACK) - 1, 0)]
        return self["bore"] * np.interp(self["bore"], bores, column / bores)

    def of_kind(self, figure: str) -> Num:
        return self.kind.number(lambda kind: getattr(BEARING_KINDS[kind], figure))

    @cached_property
    def shoulder(self) -> Num:
        """The least diameter that its inner ring abuts; the seat itself where there is no bearing."""
        if self.stated.min_shoulder is not None:
            return self.stated.min_shoulder
        fillet = self["max_fillet"]
        if self.rows and some(unlisted := np.isnan(fillet) & np.isfinite(self["bore"])):
            fillet = np.where(unlisted, self._like("62", "max_fillet"), fillet)
        return self.bore_wanted + np.where(np.isnan(fillet), 0.0, 2 * shoulder_height(fillet))

    @property
    def outer_ring(self) -> Num:
        """About the bore of its outer ring: a higher shoulder would rub there, or on the seal."""
        return self["bore"] + _OUTER_RING * (self["outer"] - self["bore"])

    @cached_property
    def hot_rating(self) -> Num:
        """The dynamic rating at its temperature."""
        return self["dynamic_rating"] * rolling.temperature_factor(self.celsius)

    @cached_property
    def thrust_share(self) -> Num:
        """The most thrust that it takes, over its static rating. A light series is nearer to 60 than to 62."""
        told_by = "static_rating" if self.stated.own_ratings and self.stated.outer is None else "outer"
        light = self[told_by] < (self._like("60", told_by) + self._like("62", told_by)) / 2
        light = light | (self["bore"] <= _SMALL_BORE)
        return np.where(light, self.of_kind("light_thrust_share"), self.of_kind("thrust_share"))

    @cached_property
    def rib_strength(self) -> Num:
        """Of an NJ or NUP bearing. A light one is nearer to NU2 than to NU3."""
        light = self["outer"] < (self._like("NU2", "outer") + self._like("NU3", "outer")) / 2
        return rolling.rib_strength(self["outer"], light)

    @cached_property
    def stiffness(self) -> Num:
        """An estimate, at a load that does not depend on the shaft, so that loads still add up."""
        sizes = self["bore"], self["outer"], self["width"], _STIFFNESS_LOAD * self["dynamic_rating"]
        return self.kind.number(lambda kind: rolling.radial_stiffness(kind, *sizes))

    @cached_property
    def mean_diameter(self) -> Num:
        return (self["bore"] + self["outer"]) / 2

    @property
    def may_be_opposed(self) -> bool:
        return any(BEARING_KINDS[kind].opposed for kind in self.kind.options)

    @property
    def one_way(self) -> Num:
        """1 where it is of a kind that is set against a second, else 0."""
        return self.kind.number(lambda kind: int(BEARING_KINDS[kind].opposed))

    @property
    def designation(self) -> str | None:
        """Of a single design."""
        if self.stated.designation is not None:
            return choice(self.stated.designation).only
        index = int(self.index.item()) if self.rows else 0
        return self.rows[index].designation if index < len(self.rows) else None

    def induced_thrust(self, radial: Num) -> Num:
        return (
            self.kind.number(lambda kind: rolling.induced_thrust(kind, radial, self["e"]))
            if self.may_be_opposed
            else 0.0
        )

    def equivalent(self, radial: Num, axial: Num) -> rolling.EquivalentLoad:
        if not some(axial):
            return rolling.EquivalentLoad(np.nan, 1.0, 0.0, radial, 1.0, 0.0, radial)

        def of_kind(kind: str) -> list[Num]:
            load = rolling.equivalent_load(kind, radial, axial, self["static_rating"], self["e"], self.stated.f0)
            return list(vars(load).values())

        return rolling.EquivalentLoad(*self.kind.numbers(of_kind))


def stand_in(support: Bearing, seat: Num, catalogue: Catalogue) -> FittedBearing:
    """A usual ball bearing for a bare support, whatever its seat."""
    like = FittedBearing(support.model_copy(update={"kind": "deep-groove-ball"}), seat, catalogue)
    like._figures["dynamic_rating"] = like._like("62", "dynamic_rating")
    return like
