"""Beams of the frame, against the closed forms of any table of beams (EI = 1), and against a sweep by brute force."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.mechanics.frame import Span, extremes

L, P, Q = 1200.0, 900.0, 2.0
SIMPLE, FIXED = Span(L, 0.0, L, False), Span(L, 0.0, L, True)
A, B = 300.0, 900.0


@pytest.mark.parametrize(
    ("span", "points", "spread", "moment", "shear", "deflection"),
    [
        (SIMPLE, ((L / 2, P),), 0.0, P * L / 4, P / 2, P * L**3 / 48),
        (SIMPLE, (), Q, Q * L**2 / 8, Q * L / 2, 5 * Q * L**4 / 384),
        (SIMPLE, ((A, P),), 0.0, P * A * B / L, P * B / L, P * A * (L**2 - A**2) ** 1.5 / (9 * 3**0.5 * L)),
        (FIXED, ((L / 2, P),), 0.0, P * L / 8, P / 2, P * L**3 / 192),
        (FIXED, (), Q, Q * L**2 / 12, Q * L / 2, Q * L**4 / 384),
        (
            FIXED,
            ((A, P),),
            0.0,
            P * A * B**2 / L**2,
            P * B**2 * (3 * A + B) / L**3,
            2 * P * B**3 * A**2 / (3 * (3 * B + A) ** 2),
        ),
        (Span(L, 0.0, B, False), ((L, P),), 0.0, P * A, P, P * A**2 * L / 3),
        (Span(L, A, B, False), ((0.0, P), (L, P)), 0.0, P * A, P, P * A**2 * (3 * 600 + 2 * A) / 6),
    ],
)
def test_standing_loads(span, points, spread, moment, shear, deflection):
    assert extremes(span, points, spread) == pytest.approx((moment, shear, deflection), rel=1e-6)


def test_one_moving_wheel():
    assert extremes(SIMPLE, (), 0.0, P) == pytest.approx((P * L / 4, P, P * L**3 / 48), rel=1e-5)


def test_two_moving_wheels():
    base = 310.0
    edge = (L - base) / 2
    right = P * (L - base / 2) ** 2 / (4 * L), P * (1 - base / (2 * L)), P * edge * (3 * L**2 - 4 * edge**2) / 48
    assert extremes(SIMPLE, (), 0.0, P, base) == pytest.approx(right, rel=1e-5)


def test_a_wheel_on_a_fixed_beam_is_worst_at_a_third_of_it():
    assert extremes(FIXED, (), 0.0, P).moment == pytest.approx(4 * P * L / 27, rel=3e-4)


@settings(max_examples=15)
@given(st.floats(0, 0.3), st.floats(0.7, 1), st.floats(0, 1), st.floats(0, 0.4))
def test_the_stops_find_what_a_fine_sweep_finds(left, right, place, base):
    span, standing = Span(L, left * L, right * L, False), (place * L, 700.0)
    first = np.linspace(0, L - base * L, 2001)
    swept = extremes(span, (standing, (first, P / 2), (first + base * L, P / 2)), Q)
    found = extremes(span, (standing,), Q, P, base * L)
    for peak, sweep in zip(found, swept, strict=True):
        assert peak == pytest.approx(sweep.max(), rel=2e-3)


def test_a_batch_keeps_to_the_axes_of_its_values():
    lengths, forces = np.array([[800.0], [1200.0]]), np.array([[1.0, 2.0, 3.0]])
    assert extremes(Span(lengths, 0.0, lengths, False), (), 0.0, P).moment.shape == (2, 1)
    found = extremes(Span(lengths, 0.0, lengths, False), (), 0.0, forces).moment
    assert found == pytest.approx(forces * lengths / 4)
