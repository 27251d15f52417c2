"""Expected values are the tabulated points: Shigley's for tensile strength, EN 1993-1-2's, and a C35 mill sheet's."""

import numpy as np
import pytest
from pytest import approx

from explorer.mechanics import temperature

CELSIUS = np.array([-20, 20, 100, 200, 300, 350, 400])


@pytest.mark.parametrize(
    ("ratio", "expected"),
    [
        (temperature.tensile_ratio, [1, 1, 1, 1, 0.975, 0.9375, 0.9]),
        (temperature.yield_ratio, [1, 1, 1, 0.807, 0.613, 0.5165, 0.42]),
        (temperature.modulus_ratio, [1, 1, 0.976, 0.929, 0.881, 0.857, 0.833]),
    ],
)
def test_tabulated_points(ratio, expected):
    assert ratio(CELSIUS) == approx(expected)
    assert np.isnan(ratio(np.nan))


@pytest.mark.parametrize(
    ("ratio", "at_500"),
    [(temperature.tensile_ratio, 0.768), (temperature.yield_ratio, 0.36), (temperature.modulus_ratio, 0.6)],
)
def test_beyond_the_range_is_weaker_than_published(ratio, at_500):
    assert 0 < ratio(500.0) < at_500
    assert ratio(900.0) == 0


def test_range():
    assert temperature.in_range(np.array([-60, 5, 400, 401, np.nan])).tolist() == [False, True, True, False, False]
