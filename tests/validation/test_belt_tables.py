"""Against handbook rating tables for V-belts, exact belt geometry, and a published drive (Uzami, Jember, 2004)."""

import numpy as np
import pytest
from pytest import approx

from explorer.mechanics import belts

# k1 to k4; then a point of the handbook's table: diameter, rpm and kW.
SECTIONS = {
    "A": ((0.028736, 1.0286, 1.0081e-08, 0.0042297), 100, 1450, 1.32),
    "B": ((0.050732, 2.6595, 1.7403e-08, 0.0074282), 180, 1450, 4.39),
    "C": ((0.093089, 7.5291, 3.2223e-08, 0.013232), 250, 950, 7.04),
    "D": ((0.20552, 26.558, 6.4667e-08, 0.02987), 450, 700, 20.63),
    "E": ((0.29513, 49.821, 9.2425e-08, 0.042979), 630, 400, 26.95),
    "SPZ": ((0.042268, 1.2654, 1.0229e-08, 0.0060816), 100, 1450, 2.36),
    "SPA": ((0.066017, 2.7723, 1.7719e-08, 0.0092423), 140, 1450, 4.91),
    "SPB": ((0.099375, 5.7771, 2.8377e-08, 0.013635), 200, 1450, 10.02),
    "SPC": ((0.16243, 13.912, 5.0904e-08, 0.021638), 315, 950, 18.01),
}
B = dict(
    zip(("k1", "k2", "k3", "k4"), SECTIONS["B"][0], strict=True), ratio_kw=0.316, length_slope=0.2131, unit_length=2201
)


@pytest.fixture(autouse=True)
def quiet_numpy():
    with np.errstate(all="ignore"):
        yield


@pytest.mark.parametrize("section", SECTIONS)
def test_basic_power(section):
    """The fits have an rms error of up to 0.5 %."""
    constants, diameter, rpm, power = SECTIONS[section]
    assert belts.basic_power(diameter, rpm, *constants) == approx(power, rel=5e-3)


def test_wrap_factor():
    """The handbook's table, to its two digits."""
    assert belts.wrap_factor(np.radians([180, 160, 140, 120])) == approx([1, 0.95, 0.89, 0.82], abs=5e-3)


@pytest.mark.parametrize(
    ("family", "ratios", "shares"),
    [
        ("classical", [1, 1.019, 1.02, 1.3, 1.99, 2, 6], [0, 0, 1 / 9, 6 / 9, 8 / 9, 1, 1]),
        ("narrow", [1, 1.1, 1.2, 1.5, 3, 6], [0, 0.25, 0.5, 0.75, 1, 1]),
        ("wedge", [1, 1.02, 1.2, 2, 3.39], [0, 0.08, 0.54, 0.95, 1]),
    ],
)
def test_ratio_increment(family, ratios, shares):
    assert belts.ratio_increment(family, np.array(ratios), 2000.0, 0.5) == approx(shares)
    assert np.isnan(belts.ratio_increment(family, np.nan, 2000.0, 0.5))


def test_rating_of_a_drive():
    """From the tables for section B: P1 4.39, ΔP 0.46, Kα 0.95 at 160° and KL 1.05 at 2800 mm."""
    rating = belts.rating("classical", 180.0, 450.0, 1450.0, 2800.0, np.radians(160), **B)
    assert rating.per_belt == approx((4.39 + 0.46) * 0.95 * 1.05, rel=5e-3)
    assert belts.belts_needed(np.array([0, 9, 10, 3 * rating.per_belt]), rating.per_belt).tolist() == [1, 2, 3, 3]


def test_a_belt_far_outside_its_tables_carries_nothing():
    small, rpm = np.array([40.0, 280.0]), np.array([1450.0, 6000.0])
    rating = belts.rating("classical", small, 600.0, rpm, 2800.0, 3.0, **B)
    assert (belts.belts_needed(1.0, rating.per_belt) == np.inf).all()
    tables = {"pulleys": (125, 280), "rpms": (200, 2800), "lengths": (900, 6070)}
    assert not belts.rating_in_range(small, rpm, 2800.0, **tables).any()
    assert belts.rating_in_range(180.0, 1450.0, np.array([2800, 7000]), **tables).tolist() == [True, False]


def test_length_is_that_of_two_tangents_and_two_arcs():
    centres = np.linspace(460, 2000, 20)
    wrap = belts.wrap_angle(100.0, 550.0, centres)
    exact = 2 * np.sqrt(centres**2 - 225**2) + 50 * wrap + 275 * (2 * np.pi - wrap)
    length = belts.belt_length(100.0, 550.0, centres)
    assert length == approx(exact, rel=1.2e-3)
    assert belts.centre_distance(100.0, 550.0, length) == approx(centres)


def test_a_belt_too_short_has_no_centre_distance():
    assert np.isnan(belts.centre_distance(100.0, np.array([550.0, 100.0]), np.array([1200.0, 300.0]))).all()


def test_banana_chopper_drive():
    """Worked by hand from the report's data: 1.5 PS at 1400 rpm on pulleys of 60 and 203 mm, μ = 0.4."""
    speed, wrap = belts.belt_speed(60.0, 1400.0), belts.wrap_angle(60.0, 203.0, 200.0)
    assert (speed, belts.belt_length(60.0, 203.0, 200.0), np.degrees(wrap)) == approx((4.398, 839, 138.1), rel=5e-4)
    assert belts.friction_pull(1.5 * 0.7355, speed, wrap, 0.4, 1, 0.0).pull / 9.80665 == approx(54, abs=0.5)
    assert belts.flex_rate(speed, 839.0) == approx(2 * 4.398 / 0.839, rel=1e-3)


def test_friction_pull_obeys_euler_and_adds_as_vectors():
    forces = belts.friction_pull(10.0, 20.0, 2.5, 0.5, 2, 0.17)
    assert forces.tight - forces.slack == approx(500)
    assert (forces.tight - 136) / (forces.slack - 136) == approx(np.exp(1.25))
    lean = np.exp(0.5j * (np.pi - 2.5))
    assert forces.pull == approx(abs(forces.tight * lean + forces.slack / lean))


def test_installed_pull():
    """At 180° the method's strands are in the ratio 5, so they add up to 1.5·P/v."""
    installed = belts.installed_pull(10.0, 20.0, np.pi, 2, 0.17)
    assert (installed.tension, installed.pull) == approx((187.5 + 68, 750 + 4 * 68))
    short = belts.installed_pull(10.0, 20.0, belts.LEAST_WRAP, 2, 0.17)
    assert short.pull == approx(4 * short.tension * 3**0.5 / 2)


@pytest.mark.parametrize(
    ("diameter", "grooves", "width", "mass"),
    [(140, (2, 19, 11.5), 42, 2.5), (280, (3, 19, 11.5), 61, 8), (1000, (3, 44.5, 28), 145, 190)],
)
def test_pulley_mass_is_near_typical_figures(diameter, grooves, width, mass):
    """The model was fitted to these rough figures: this guards it, and does not prove it."""
    assert belts.rim_width(*grooves) == width
    assert belts.pulley_mass(diameter, width) == approx(mass, rel=0.15)
