"""The short cuts of a large batch. Each expected value is what plain numpy gives."""

import numpy as np
import pytest

from explorer.catalogue.tables import row_of
from explorer.mechanics import distinct
from explorer.mechanics.arrays import settled, some
from explorer.mechanics.stations import Stations

RANDOM = np.random.default_rng


@pytest.mark.parametrize("choices", [1, 7, 4000])
@pytest.mark.parametrize("bits", [2, 14])
def test_a_formula_worked_out_once_for_each_gives_every_design_its_own_result(choices, bits, monkeypatch):
    monkeypatch.setattr(distinct, "_SLOT_BITS", bits)  # with four slots, nearly all collide
    rng, seen = RANDOM(choices), []
    first, second = (rng.choice([np.nan, -0.0, *rng.random(choices)], (2, 1500)) for _ in range(2))

    def formula(a, b, c):
        seen.append(a.size)
        return [a * b + c, np.signbit(a), 3.0]

    found = distinct.once_each(formula, first, second, np.array([[2.0]]))
    for mine, plain in zip(found, formula(first, second, 2.0), strict=True):
        np.testing.assert_array_equal(mine, plain, strict=True)
    assert seen[0] < 500 or choices > 7 or bits == 2


@pytest.mark.parametrize("rows", [0, 5, 90, 400])
@pytest.mark.parametrize("odd", [[], [np.nan], [np.inf, -np.inf]])
def test_counting_finds_the_row_that_a_binary_search_finds(rows, odd):
    rng = RANDOM(rows)
    limits = np.sort(rng.integers(100, size=rows)).astype(float)
    values = rng.choice([*np.arange(20, 70, 0.5), *odd], (3, 1000))
    np.testing.assert_array_equal(row_of(limits, values), limits.searchsorted(values))
    np.testing.assert_array_equal(row_of(limits, values + np.nan), rows)


@pytest.mark.parametrize("shape", [(), (1, 1, 9), (4, 1, 9), (1, 3, 9), (4, 3, 9)])
@pytest.mark.parametrize("kind", [bool, float])
def test_settled_keeps_the_values_and_only_the_axes_along_which_they_differ(shape, kind):
    values = np.broadcast_to(RANDOM(1).integers(2, size=shape).astype(kind), (4, 3, 9))
    assert settled(values).shape == shape
    np.testing.assert_array_equal(np.broadcast_to(settled(values), values.shape), values, strict=True)


@pytest.mark.parametrize("values", [0.0, np.nan, np.zeros(0), np.zeros((1, 1)), np.zeros(3), np.eye(3)[2], np.True_])
def test_some_is_any(values):
    assert some(values) == np.any(values)


@pytest.mark.parametrize("places", [[10.0, 20.0, 30.0], [30.0, 40.0, 50.0], [50.0, 40.0, 30.0], [0.0, 70.0, 100.0]])
def test_stations_are_in_the_order_of_a_stable_sort_in_each_design(places):
    stations = Stations([0.0, 40.0, 100.0], [np.array(places), 40.0], 1)
    order = np.argsort(stations.events, axis=0, kind="stable")
    np.testing.assert_array_equal(np.broadcast_to(stations.order.index, order.shape), order)
    x = RANDOM(0).uniform(25, 60, (5, 3))
    inner = np.sort(stations.events, axis=0)[1:-1]
    expected = (inner[:, None] < x).sum(axis=0)
    np.testing.assert_array_equal(np.broadcast_to(stations.locate(x, 1.0)[0].index, x.shape), expected)
