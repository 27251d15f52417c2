"""Forces of parts, load cases and gravity. Expected values follow from equilibrium and from Shigley's chapter 13."""

import math

from pytest import approx

from tests.evaluation.plain_shaft import (
    AREA,
    DENSITY,
    DRIVE_TORQUE,
    DRIVEN,
    GRAVITY,
    INERTIA,
    LENGTH,
    MIDDLE_LOAD,
    MODULUS,
    checked,
)

GEAR = {"kind": "gear", "at": "500 mm", "pitch_diameter": "200 mm", "toward": "+y", "torque_share": 1}


def reactions(result, case="default"):
    return [[bearing[f"f{axis}_N"] for axis in "xyz"] for bearing in result["cases"][case]["bearings"].values()]


def test_a_helical_gear_and_the_couple_of_its_thrust():
    tangential, helix = DRIVE_TORQUE / 100, math.radians(25)
    radial, thrust = tangential * math.tan(math.radians(20)) / math.cos(helix), tangential * math.tan(helix)
    left, right = reactions(checked(DRIVEN, {"parts.gear": GEAR | {"helix_angle": "25 deg", "thrust": "+x"}}))
    tipping = thrust * 100 / LENGTH
    # The mate lies above and resists a turn about +x, so it pushes down and toward -z.
    assert left == approx([-thrust, radial / 2 - tipping, tangential / 2])
    assert right == approx([0, radial / 2 + tipping, tangential / 2])


def test_a_chain_pulls_with_the_torque_over_the_radius():
    sprocket = GEAR | {"kind": "sprocket", "toward": "+z"}
    assert reactions(checked(DRIVEN, {"parts.wheel": sprocket}))[0] == approx([0, 0, -DRIVE_TORQUE / 200], abs=1e-9)


def test_stages_change_speed_and_lose_power():
    stages = [
        {"name": "box", "kind": "reducer", "ratio": 4, "efficiency": 0.9},
        {"name": "chain", "kind": "chain", "driver": "100 mm", "driven": "250 mm", "efficiency": 0.95},
    ]
    shaft = checked(DRIVEN, {"parts.gear": GEAR, "drive.stages": stages, "drive.service_factor": 1.2})["shaft"]
    assert (shaft["speed_rpm"], shaft["torque_Nm"]) == approx((60, 1.2 * 0.9 * 0.95 * 10 * DRIVE_TORQUE / 1000))


def test_a_vertical_shaft_hangs_on_its_locating_bearing():
    hung = {"model.gravity": "-x", "model.self_weight": True, "parts.disc": {"at": "400 mm", "mass": "30 kg"}}
    left, right = reactions(checked(hung, {"bearings.B.locating": True}))
    assert left == approx([0, 0, 0]) and right == approx([GRAVITY * (30 + DENSITY * AREA * LENGTH), 0, 0])


def test_an_unbalance_is_magnified_below_the_critical_speed():
    """A Jeffcott rotor: ω² = 48EI/(L³m), with 17/35 of the shaft's mass (Rayleigh)."""
    rotor = {"model.gravity": "none", "parts.disc": {"at": "500 mm", "mass": "100 kg", "unbalance": "20 kg*mm"}}
    result, omega = checked(rotor), 600 * math.pi / 30
    natural = math.sqrt(48 * MODULUS * INERTIA * 1000 / (LENGTH**3 * (100 + 17 / 35 * DENSITY * AREA * LENGTH)))
    assert result["shaft"]["critical_speed_rpm"] == approx(natural * 30 / math.pi, rel=1e-4)
    force = 0.02 * omega**2 / (1 - (omega / natural) ** 2)
    assert result["cases"]["default"]["bearings"]["A"]["radial_N"] == approx(force / 2, rel=1e-4)


def test_each_check_reports_its_own_worst_case():
    changes = {
        "cases": {"bent": {"torque_factor": 0}, "jammed": {"torque_factor": 8}},
        "parts.out": {"at": "1000 mm", "torque_share": 1},
        "loads.middle.cases": ["bent"],
    }
    result = checked(DRIVEN, MIDDLE_LOAD, changes)
    assert (result["checks"]["deflection"]["case"], result["checks"]["static"]["case"]) == ("bent", "jammed")
    assert result["cases"]["jammed"]["at"]["middle"]["torque_Nm"] == approx(8 * DRIVE_TORQUE / 1000)


def test_a_reversing_drive_turns_the_gear_force_round():
    result = checked(DRIVEN, {"parts.gear": GEAR, "drive.reversing": True})
    (_, fy, fz), (_, back_fy, back_fz) = (reactions(result, case)[0] for case in result["cases"])
    assert (back_fy, back_fz) == approx((fy, -fz)) and fz == approx(DRIVE_TORQUE / 200)


def test_no_speed_means_not_run():
    result = checked({"drive.speed": None})
    assert not result["ok"] and "drive.speed" in result["not_run"]["critical_speed"]
