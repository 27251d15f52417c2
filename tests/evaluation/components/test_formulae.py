"""The components that the five machines give no figures for, against published examples and hand calculations."""

import math

import pytest

from tests.evaluation.components.rig import EXAMPLES, SPUR, checked, figures

PSI, G = 0.00689476, 9.80665


def test_gear_teeth_against_shigley_example_14_1():
    """8 teeth an inch, 16 milled teeth, 1.5 in wide, at 1200 rpm: 365 lbf gives 10 kpsi, with Kv = 1.52."""
    keys = {"teeth": 16, "module": "0.125 in", "width": "1.5 in", "speed": "1200 rpm", "torque": "365 lbf*in"}
    found = figures("gear-teeth", **keys)
    assert (found["form_factor"], found["speed_factor"]) == pytest.approx((0.296, 1.52), rel=0.003)
    assert found["bending_MPa"] == pytest.approx(10_000 * PSI, rel=0.003)


def test_gear_teeth_take_their_size_and_torque_from_the_part():
    found = figures("gear-teeth", {"parts.second": SPUR}, gear="parts.second", teeth=None, torque=None, module="5 mm")
    assert found["teeth"] == 20
    assert found["bending_MPa"] == pytest.approx((6.1 + 5) / 6.1 * 1500 / (40 * 5 * 0.322))


@pytest.mark.parametrize(
    ("kind", "values", "keys", "check"),
    [
        ("gear-teeth", {}, {"teeth": 11}, "bending"),
        (
            "gear-teeth",
            {"parts.second": {**SPUR, "pressure_angle": "14.5 deg"}},
            {"gear": "parts.second", "teeth": None, "torque": None},
            "bending",
        ),
        ("bolts", {}, {"diameter": "13 mm"}, "tension"),
        ("bolts", {}, {"force": "1 MN"}, "tension"),
        ("beam", {}, {"section": {"area": "10 cm2", "section_modulus": "30 cm3"}}, "deflection"),
    ],
)
def test_a_check_outside_its_data_does_not_run(kind, values, keys, check):
    result = checked(kind, values, **keys)
    assert f"components.it.{check}" in result["not_run"] and not result["ok"]


def test_bolts_round_up_to_a_standard_thread():
    """√(4·1125/(0.64·π·48)) = 6.83 mm; M8 has d₂ = 7.188 mm and H₁ = 0.677 mm (ISO 724)."""
    found = figures("bolts", plate=None)
    assert found["least_diameter_mm"] == pytest.approx(6.828, rel=1e-3)
    assert (found["standard_thread_mm"], found["pitch_mm"]) == (8, 1.25)
    assert found["threads_needed"] == pytest.approx(1125 / (math.pi * 7.188 * 0.677 * 30), rel=1e-3)


def test_bolts_through_a_plate_are_sized_for_shear_and_pressure_too():
    """Shear needs 8.64 mm; a plate of 1.5 mm needs 1125/(1.5·48) = 15.6 mm."""
    assert [figures("bolts", plate=plate)["diameter_mm"] for plate in ("5 mm", "1.5 mm")] == [10, 16]


def test_the_rope_force_balances_the_falls():
    """Each fall carries 0.96 of the one before, and together they hold the hook."""
    at_block = 10_000 / (1 + 0.96 + 0.96**2)
    found = figures("wire-rope", falls=3, guide_sheaves=1)
    assert found["force_N"] == pytest.approx(at_block / 0.96)
    assert found["wall_stress_MPa"] == pytest.approx(at_block / 0.96 / 100)
    assert found["turns"] == math.ceil(18_000 / (math.pi * 200) + 2)
    assert figures("wire-rope", falls=6, ropes=2)["force_N"] == pytest.approx(at_block / 2)


def test_a_beam_carries_its_own_weight():
    """qL²/8 and 5qL⁴/384EI, with the I as two flanges and a web."""
    found = figures("beam", loads=None, moving=None, compression=None)
    weight, second = (2 * 50 * 7 + 5 * 86) * 7.85e-6 * G, 5 * 86**3 / 12 + 2 * (50 * 7**3 / 12 + 350 * 46.5**2)
    assert found["moment_Nm"] == pytest.approx(weight * 2000**2 / 8e3)
    assert found["deflection_mm"] == pytest.approx(5 * weight * 2000**4 / (384 * 205e3 * second))


def test_a_hoist_by_hand():
    found = figures("hoist", trolley_mass="500 kg", pauses="1 min")
    assert found["lifting_power_kW"] == pytest.approx(G * 0.5 / 0.8)
    assert found["travelling_power_kW"] == pytest.approx(1.5 * G * 0.03 / 0.8)
    assert (found["cycle_time_s"], found["allowed_time_s"]) == pytest.approx((2 * (12 + 10) + 60, 144))


@pytest.mark.parametrize(
    ("kind", "keys", "words"),
    [
        ("beam", {"compression": "20 kN"}, "buckling"),
        ("gear-teeth", {"width": "70 mm"}, "five pitches"),
        ("link-chain", {"safety": 2}, "bending of a link"),
        ("wire-rope", {"drum": {**EXAMPLES["wire-rope"]["drum"], "length": "700 mm"}}, "three diameters"),
    ],
)
def test_a_formula_outside_its_range_warns(kind, keys, words):
    (warning,) = checked(kind, **keys)["warnings"]
    assert warning.startswith("components.it: ") and words in warning
