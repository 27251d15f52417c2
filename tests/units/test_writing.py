"""Quantities as text. The expected values follow from the definitions of the units."""

import math

import pytest

from explorer import units as u


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ((118_512.0, u.MOMENT), "118.5 N·m"),
        ((123_456.7, u.LIFE), "123457 h"),
        ((205_000.0, u.MODULUS), "205 GPa"),
        ((98.0665, u.STRESS, "kgf"), "10 kgf/mm²"),
        ((38.1, u.LENGTH, "us"), "1.5 in"),
        ((7e-5, u.SLOPE), "0.00007 rad"),
        ((9.99996, u.NUMBER), "10"),
        ((2 / 3, u.NUMBER, "si", 2), "0.67"),
        ((-0.0, u.FORCE), "0 N"),
        ((2.5e15, u.LIFE), "2.5e15 h"),
        ((math.inf, u.LIFE), "infinite"),
        ((math.nan, u.LIFE), "n/a"),
    ],
)
def test_show(arguments, shown):
    assert u.show(*arguments) == shown


@pytest.mark.parametrize(
    ("arguments", "written"),
    [
        ((35.00000000000001, u.LENGTH), "35 mm"),
        ((38.1, u.LENGTH, '1 1/4"'), "1.5 in"),
        ((40.0, u.LENGTH, "0"), "40 mm"),
        ((5e4, u.MOMENT, "10 N·m"), "50 N.m"),
        ((math.pi / 9, u.ANGLE), "20 deg"),
        ((100.0, u.TEMPERATURE, "70 °F"), "212 degF"),
        ((1.455, u.SPEED), "1.4550 rpm"),
        ((0.1 + 0.2, u.NUMBER), 0.3),
    ],
)
def test_write(arguments, written):
    assert u.write(*arguments) == written


def test_what_is_not_finite_cannot_be_written():
    with pytest.raises(u.QuantityError):
        u.write(math.inf, u.LENGTH)
