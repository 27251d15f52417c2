"""Expected values are worked by hand from the data of the banana chopper (Uzami, Jember, 2004)."""

import numpy as np
from pytest import approx

from explorer.mechanics import machining

ROUGHING = 27 / 60


def test_banana_chopper():
    assert machining.spindle_speed(ROUGHING, 35.0) == approx(245.6, abs=0.05)
    assert machining.turning_minutes(430.0, 35.0, 0.5, ROUGHING) == approx(3.50, abs=5e-3)
    assert machining.drilling_minutes(8.6, 0.24, 500.0) == approx(0.0717, abs=5e-5)
    assert machining.keyway_minutes(18.5, 4.0, 0.4, 0.003 * 25.4, 4, 60.0) == approx(10.1, abs=0.05)


def test_passes_round_up_but_not_for_rounding_noise():
    assert machining.passes(np.array([-1, 0, 0.01, 0.1 + 0.2, 0.31]), 0.1).tolist() == [0, 0, 1, 3, 4]
    assert np.isnan(machining.passes(np.nan, 0.1))


def test_successive_passes_add_up_one_by_one():
    one_by_one = [sum(430 / (0.5 * 27000 / (np.pi * (35 - 3 * k))) for k in range(count)) for count in range(6)]
    assert machining.turning_passes_minutes(430.0, 35.0, np.arange(6), 1.5, 0.5, ROUGHING) == approx(one_by_one)


def test_facing_crosses_the_wall():
    minutes = machining.facing_minutes(35.0, 0.5, ROUGHING, count=7, bore=np.array([0, 15]))
    assert minutes == approx(7 * np.array([17.5, 10]) / (0.5 * 245.55), rel=1e-4)
