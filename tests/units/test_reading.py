"""Values as typed. The expected values follow from the definitions of the units."""

import math

import pytest

from explorer import units as u

KGF, LBF = 9.80665, 4.4482216152605

SPELLINGS = [
    (u.POWER, 36.75, ["36,75 kW", "36.75KW", "36750 W", " 36.75\u00a0kw ", "３６．７５ｋＷ", "36 750 watts"]),
    (u.POWER, 36.7749375, ["50 PS", "50 CV", "50 pk"]),
    (u.POWER, 0.735, ["0,735 kW", ".735 kW", "7.35e2 W"]),
    (u.POWER, 1.5, ["1.500 kW", "1 1/2 kW"]),
    (u.SPEED, 1500, ["25 Hz", "1 500 RPM", "1'500 r/min", "1500 1/min", "1500 min⁻¹", "1500/min", "1500 r.p.m."]),
    (u.FORCE, -1234.5, ["−1.234,5 N", "-1,234.5 N", "– 1\u202f234,5 N", "-1,2345 kN"]),
    (u.FORCE, 1402500, ["1.402.500 N", "1,402,500 N", "14,02,500 N", "1.4025 MN"]),
    (u.FORCE, 1000 * KGF, ["1000 kg", "1000 Kgf", "1 t", "1 tonne", "1000 kp"]),
    (u.FORCE, 2 * LBF, ["2 lb", "2 lbs", "2 lbf"]),
    (u.FORCE, 0.005, ["5 mN"]),
    (u.LENGTH, 38.1, ["1 1/2 in", '1-1/2"', "1½″", "1.500 in", "1,5 inches", "3/2 in", "1 1/2''"]),
    (u.LENGTH, 50, ["Ø50 mm", "⌀ 50mm", "φ50 MM", "dia. 5 cm", "0.050 m", "+50 mm"]),
    (u.LENGTH, 1.234, ["1.234 mm", "1234 µm"]),
    (u.LENGTH, 0, [0, 0.0, "0", "-0", "0,0"]),
    (u.MOMENT, 1e4, ["10 N·m", "10 Nm", "10 nm", "10 N.m", "10 N-m", "10 N m", "10 N*m", "10000 Nmm"]),
    (u.MOMENT, 1000 * KGF, ["1000 kg.mm", "100 kgf·cm", "1 kgm"]),
    (u.MOMENT, 304.8 * LBF, ["1 ft-lbs", "1 lb·ft", "12 in.lbf"]),
    (u.STRESS, 200, ["200 Mpa", "200 MPA", "200 mpa", "200 N/mm2", "200 N/mm²", "200 N / mm^2", "0.2 GPa"]),
    (u.STRESS, 58 * KGF, ["58 kg/mm²", "5800 kgf/cm2"]),
    (u.ANGLE, math.pi / 9, ["20°", "20º", "20 degrees", "1200'"]),
    (u.TEMPERATURE, 100, ["100 °C", "100℃", "212 °F", "373.15 K", "100 deg C"]),
    (u.UNBALANCE, 0.5, ["500 g·mm", "0.5 kg.mm"]),
    (u.NUMBER, 0.9, [0.9, "0,9", "90 %", "9/10"]),
    (u.MONEY, 12230.5, [12230.5, "12,230.5"]),
]


@pytest.mark.parametrize(("dimension", "expected", "spellings"), SPELLINGS)
def test_spellings_of_one_value(dimension, expected, spellings):
    for typed in spellings:
        assert u.parse(typed, dimension) == pytest.approx(expected, rel=1e-12), typed


def test_one_place_in_two_units_is_one_number():
    assert u.parse("1.1 m", u.LENGTH) == 1100
    assert u.parse("1 1/2 in", u.LENGTH) == 38.1


@pytest.mark.parametrize(
    ("typed", "dimension", "said"),
    [
        ("1,500 rpm", u.SPEED, ["'1500 rpm'", "'1.5 rpm'"]),
        ("-12,345 kN", u.FORCE, ["'-12345 kN'", "'-12.345 kN'"]),
        ("1,500", u.NUMBER, ["'1500'", "'1.5'"]),
        ("1.500 mm", u.LENGTH, ["'1500 mm'", "'1.5 mm'"]),
        ("1.250 KG", u.FORCE, ["1250", "1.25"]),
        ("7.500 W", u.POWER, ["7500", "7.5"]),
        ("1.455 r/min", u.SPEED, ["1455", "1.4550"]),
        ("20.001 hours", u.LIFE, ["20001"]),
        ("13/8 in", u.LENGTH, ["1 3/8 in", "1.625 in"]),
        ("50/60 Hz", u.SPEED, ["two values"]),
        ("1/0 in", u.LENGTH, ["zero"]),
        ("1 3/2 in", u.LENGTH, ["not less than 1"]),
        ("1.2.3 mm", u.LENGTH, ["dots and commas"]),
        ("1,23.5 mm", u.LENGTH, ["dots and commas"]),
        ("40-50 mm", u.LENGTH, ["more than one number"]),
        ("1 50 mm", u.LENGTH, ["more than one number"]),
        ("10³ N", u.FORCE, ["more than one number"]),
        (36.75, u.POWER, ["no unit", '"36.75 kW"']),
        ("Ø50", u.LENGTH, ['"50 mm"']),
        (205, u.MODULUS, ['"205 GPa"']),
        (205000, u.MODULUS, ['"205000 MPa"']),
        ("5 mm", u.POWER, ["unit of length", "a power", "kW"]),
        ("5 Nm", u.LENGTH, ["unit of moment"]),
        ("5 Nm", u.ROUGHNESS, ["unit of moment"]),
        ("5 N/m", u.MOMENT, ["force per length"]),
        ("5 N", u.MASS, ["unit of force"]),
        ("5 furlong", u.LENGTH, ["furlong", "mm"]),
        ("5 mm", u.NUMBER, ["no unit"]),
        ("5 %", u.MONEY, ["no unit"]),
        ("-5 ton", u.FORCE, ["ambiguous", "1000 kg", "907 kg"]),
        ("5 tons/h", u.MASS_FLOW, ["ambiguous", "t/h"]),
        ("5 mn", u.FORCE, ["MN", "mN"]),
        ("5 Mw", u.POWER, ["MW", "mW"]),
        ("5 Mm", u.LENGTH, ["megametres", "mm"]),
        ("200 mPa", u.STRESS, ["millipascals", "MPa"]),
        ("Ø5 N", u.FORCE, ["number"]),
        ("nan N", u.FORCE, ["number"]),
        ("inf", u.NUMBER, ["number"]),
        ("", u.LENGTH, ["number"]),
        ("1e999 N", u.FORCE, ["too large"]),
        ("1e308 kN", u.FORCE, ["too large"]),
        (math.nan, u.NUMBER, ["not finite"]),
        pytest.param(10**5000, u.NUMBER, ["not finite"], id="huge integer"),
        (False, u.LENGTH, ["false"]),
        ([1], u.NUMBER, ["a list"]),
        pytest.param("1" * 10**6, u.NUMBER, ["characters long"], id="long text"),
    ],
)
def test_a_refusal_gives_cause_and_mend(typed, dimension, said):
    with pytest.raises(u.QuantityError) as refusal:
        u.parse(typed, dimension)
    for words in said:
        assert words in str(refusal.value)


def test_a_total_or_an_intensity():
    forces, masses = (u.FORCE, u.FORCE_PER_LENGTH), (u.MASS, u.MASS_PER_LENGTH)
    assert u.parse_any("2 kg", *forces) == (2 * KGF, u.FORCE)
    assert u.parse_any("1000 kg/m", *forces) == (KGF, u.FORCE_PER_LENGTH)
    assert u.parse_any("2 kg", *masses) == (2, u.MASS)
    assert u.parse_any("2 kg/m", *masses) == (0.002, u.MASS_PER_LENGTH)
    assert u.parse_any(0, *masses) == (0, u.MASS)
    with pytest.raises(u.QuantityError, match="a mass or a mass per length"):
        u.parse_any("2 mm", *masses)


def test_a_cell_and_its_header():
    assert u.parse_number("32,5", "kN") * u.unit_factor("[kN]", u.FORCE) == 32500
    assert u.unit_factor("(kgf)", u.FORCE) == KGF
    assert u.parse_number("14.000", "kN") == 14
    for text, unit in [("14.000", "N"), ("14 kN", "kN"), ("", "")]:
        with pytest.raises(u.QuantityError):
            u.parse_number(text, unit)
    for text, dimension in [("°F", u.TEMPERATURE), ("", u.FORCE), ("mm", u.FORCE)]:
        with pytest.raises(u.QuantityError):
            u.unit_factor(text, dimension)


@pytest.mark.parametrize("typed", ["2.1 x 10^5 MPa", "2,1×10⁵ N/mm²", "2.1*10^11 Pa"])
def test_a_power_of_ten_as_in_a_textbook(typed):
    assert u.parse(typed, u.MODULUS) == pytest.approx(210e3)
