"""Against the tables and formulae of ISO 281 and ISO 76, worked by hand, and two published machines."""

import numpy as np
import pytest
from pytest import approx

from explorer.catalogue import BEARING_KINDS
from explorer.mechanics import rolling

BALL, ROLLER = "deep-groove-ball", "spherical-roller"
KGF = 9.80665


@pytest.fixture(autouse=True)
def quiet_numpy():
    with np.errstate(all="ignore"):
        yield


@pytest.mark.parametrize(
    ("kind", "light", "heavy", "static"),
    [
        ("deep-groove-ball", 1000, 560 + 1.31 * 2070, 600 + 1035),
        ("insert-ball", 1000, 560 + 1.31 * 2070, 600 + 1035),
        ("angular-contact-ball", 1000, 350 + 0.57 * 2070, 500 + 0.26 * 2070),
        ("self-aligning-ball", 1210, 650 + 3.25 * 2070, 1000 + 2.2 * 2070),
        ("spherical-roller", 1225, 670 + 3.35 * 2070, 1000 + 2.2 * 2070),
        ("tapered-roller", 1000, 400 + 2 * 2070, 500 + 1.1 * 2070),
    ],
)
def test_equivalent_loads(kind, light, heavy, static):
    load = rolling.equivalent_load(
        kind, 1000.0, np.array([0, 100, -2070]), 14000.0, e=1.14 if "angular" in kind else 0.3
    )
    assert load.dynamic == approx([1000, light, heavy])
    assert load.static[[0, 2]] == approx([1000, static])


def test_deep_groove_factors_are_interpolated():
    load = rolling.equivalent_load(BALL, 0.0, np.array([1205, 9000]), 14000.0)
    assert np.array([load.e, load.x, load.y]) == approx(np.array([[0.29, 0.44], [0.56, 0.56], [1.5, 1]]))
    assert rolling.thrust_in_range(BALL, np.array([1205, 9000]), 14000.0).tolist() == [True, False]


def test_a_cylindrical_roller_takes_no_thrust():
    load = rolling.equivalent_load("cylindrical-roller", 1000.0, np.array([0, 1e-10, 1]), 14000.0)
    assert load.dynamic.tolist() == load.static.tolist() == [1000, 1000, np.inf]
    assert rolling.basic_life(True, 2e4, load.dynamic, 100.0)[2] == 0


@pytest.mark.parametrize("kind", BEARING_KINDS)
def test_no_load_lasts_for_ever_and_nan_comes_through(kind):
    load = rolling.equivalent_load(
        kind, np.array([0, np.nan, 1]), np.array([0, 0, np.nan]), 14000.0, e=1.14 if "angular" in kind else 0.3
    )
    life = rolling.basic_life(not rolling.is_ball(kind), 2e4, load.dynamic, 100.0)
    life = life * rolling.life_modification(kind, load.dynamic, 14000.0, 50.0, 100.0, 1.0, 0.0).factor
    assert (life[0], load.static[0]) == (np.inf, 0)
    assert np.isnan([life[1:], load.static[1:]]).all()


def test_a_missing_e_is_no_pass():
    assert np.isnan(rolling.equivalent_load("tapered-roller", 1000.0, 0.0, 14000.0).dynamic)


def test_opposed_pair():
    induced = [
        rolling.induced_thrust(kind, 1000.0, e)
        for kind, e in (("tapered-roller", 0.3), ("angular-contact-ball", 1.14), (BALL, 0.3))
    ]
    assert induced == approx([250, 500 / 0.57, 0])
    on_a, on_b = rolling.opposed_thrusts(250.0, 400.0, np.array([0, 100, 500, -500]))
    assert on_a == approx([400, 300, 250, 900])
    assert on_b == approx([400, 400, 750, 400])


def test_a1_reproduces_the_2007_table():
    levels = np.array([0.9, 0.95, 0.96, 0.97, 0.98, 0.99, 0.999])
    assert rolling.reliability_factor(levels) == approx([1, 0.64, 0.55, 0.47, 0.37, 0.25, 0.093])


def test_a1_exceeds_the_weibull_curve_by_no_more_than_the_tables_rounding():
    levels = np.linspace(0.9, 0.9995, 2000)
    weibull = 0.05 + 0.95 * (np.log(levels) / np.log(0.9)) ** (2 / 3)
    a1 = rolling.reliability_factor(levels)
    assert (a1 <= weibull + np.where(levels < 0.999, 5e-3, 5e-4)).all()
    assert a1 == approx(weibull, rel=0.035)


def test_basic_life():
    """The banana chopper (Uzami, 2004) and the lorry tipper (Hasibuan, 2004), recomputed; then 8^(10/3) = 1024."""
    assert rolling.basic_life(False, 790.0, np.hypot(18.117, 83.617), 412.0) == approx(31850, rel=1e-3)
    assert rolling.basic_life(False, 19900.0, 2525 * KGF, 10.0) == approx(865, rel=1e-3)
    assert rolling.basic_life(True, 8.0, 1.0, 1e6 / 60) == approx(1024)


@pytest.mark.parametrize(("kind", "expected"), [(BALL, (0.862, 6.92, 15.1)), (ROLLER, (0.244, 0.651, 0.934))])
def test_a_iso(kind, expected):
    """The expected values have three digits."""
    assert rolling.a_iso(kind, np.array([0.5, 1, 2]), 0.2) == approx(expected, rel=3e-3)
    assert rolling.a_iso(kind, 0.39999, 0.2) == approx(rolling.a_iso(kind, 0.4, 0.2), rel=1e-3)
    assert rolling.a_iso(kind, 9.0, 0.2) == rolling.a_iso(kind, 4.0, 0.2)
    assert rolling.a_iso(kind, 2.0, np.array([0, 3, 1e3])) == approx([0.1, 50, 50])
    assert rolling.a_iso(kind, 0.01, 0.2) == approx(0.1, rel=1e-3)


def test_life_modification():
    """ν1 = 4500/√(2500·81) = 10, Cu = 1000 and eC·Cu/P = 0.2."""
    steps = rolling.life_modification(BALL, 2500.0, 22000.0, 81.0, 2500.0, np.array([10, 0.5]), 0.5)
    assert (steps.rated_viscosity, steps.fatigue_limit, steps.load_ratio) == approx((10, 1000, 0.2))
    assert steps.factor == approx([6.92, 0.1], rel=3e-3)
    assert steps.in_range.tolist() == [True, False]


def test_slow_and_large_bearings():
    assert rolling.rated_viscosity(100.0, 100.0) == approx(98.45, rel=1e-4)
    assert rolling.fatigue_limit(BALL, 22000.0, 400.0) == approx(500)
    assert rolling.fatigue_limit(ROLLER, 8200.0, np.array([50, 1000])) == approx([1000, 501.19], rel=1e-4)
