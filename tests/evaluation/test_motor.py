"""The motor and the drive, by hand. The rig turns at 100 rad/s, so 1 kW is 10 N·m."""

import math

import pytest

import explorer
from explorer.catalogue.motors import standard_motor
from tests.evaluation.components.rig import checked, rig

GEARED = {
    "drive.speed": "400 rad/s",
    "drive.stages": [{"name": "box", "kind": "reducer", "ratio": 4, "efficiency": 0.8, "rated_torque": "70 N*m"}],
}


@pytest.mark.parametrize(
    ("values", "torque"),
    [
        ({}, 80),
        ({"drive.load": "peak-torque", "drive.peak_torque": "20 N*m"}, 64),
        ({"drive.load": "demand"}, 40),
        ({"drive.load": "demand", "drive.service_factor": 1.5}, 60),
    ],
)
def test_what_loads_the_shaft_and_the_reducer(values, torque):
    result = checked("demand", {**GEARED, **values})
    assert result["shaft"]["torque_Nm"] == pytest.approx(torque)
    assert result["checks"]["drive.stages.box.torque"]["utilisation"] == pytest.approx(torque / 70)
    assert (result["motor"]["needed_power_kW"], result["motor"]["standard_power_kW"]) == pytest.approx((5, 5.5))


def test_demands_and_friction_add_up():
    """0.1 × 3 kN × 20 mm is 6 N·m, and the flow takes 10 × 100 × 0.2² = 40 N·m."""
    more = {"components.flow": {"kind": "flow", "rate": "10 kg/s", "radius": "0.2 m"}, "drive.bearing_friction": 0.1}
    result = checked("demand", {**GEARED, **more, "drive.load": "demand"})
    assert result["motor"]["needed_power_kW"] == pytest.approx(8.6 / 0.8)
    assert result["checks"]["drive.stages.box.torque"]["value"] == pytest.approx(86)
    assert any("friction is over 2 %" in warning for warning in result["warnings"])


def test_an_engine_gives_no_more_than_its_peak_torque():
    verdict = checked("demand", {"drive.peak_torque": "30 N*m"})["checks"]["drive.motor"]
    assert verdict["limit"] == pytest.approx(3) and not verdict["ok"]


def test_without_an_installed_motor_the_next_standard_one_is_taken():
    result = checked("demand", {"drive.power": None, "drive.load": "demand"}, power="4.1 kW")
    assert result["checks"]["drive.motor"]["limit"] == 5.5 and result["ok"]


def test_standard_motors_round_up():
    assert standard_motor([0.01, 2.2, 2.2001, 1000]).tolist() == [0.06, 2.2, 3, 1000]
    assert math.isnan(standard_motor(1001))


@pytest.mark.parametrize(("share", "ok"), [(1, False), (0, True)])
def test_the_start(share, ok):
    start = {"time": "2 s", "inertia": "1.5 kg*m2", "motor_inertia": "0.02 kg*m2", "load_share": share}
    result = checked("demand", {**GEARED, "drive.start": start})
    shaft = 0.5 * result["shaft"]["mass_kg"] * 0.02**2
    needed = 0.02 * 200 + (share * 40 + (1.5 + shaft) * 50) / (4 * 0.8)
    verdict = result["checks"]["drive.start"]
    assert (verdict["value"], verdict["limit"], verdict["ok"]) == (pytest.approx(needed), pytest.approx(37.5), ok)


def test_a_hoist_on_the_shaft_must_be_accelerated_too():
    """Its weight and m·a, on a drum of 5 mm radius, through an efficiency of 0.8."""
    values = {"drive.start": {"time": "1 s", "inertia": 0}, "drive.load": "demand"}
    result = checked("hoist", values, on_shaft=True, motor=None)
    shaft = 0.5 * result["shaft"]["mass_kg"] * 0.02**2 * 100
    assert result["shaft"]["torque_Nm"] == pytest.approx(9806.65 * 0.005 / 0.8)
    assert result["motor"]["start_torque_Nm"] == pytest.approx((9806.65 + 500) * 0.005 / 0.8 + shaft)


def test_a_study_without_a_process_has_no_check_of_its_motor():
    result = checked()
    assert result["checks"] == {} and result["components"] == {}


def test_outside_diameters_lose_the_groove_of_their_section():
    stage = {"name": "belt", "kind": "v-belt", "section": "B", "centre_distance": "600 mm"}
    datum = checked(values={"drive.stages": [{**stage, "driver": "140 mm", "driven": "280 mm"}]})
    outside = {**stage, "driver": "147 mm", "driven": "287 mm", "diameters": "outside"}
    measured = checked(values={"drive.stages": [outside]})
    assert measured["stages"] == datum["stages"] and measured["cost"] == datum["cost"]


@pytest.mark.parametrize(
    ("kind", "values", "path"),
    [
        (None, {"drive.load": "demand"}, "drive.load"),
        ("hoist", {"drive.load": "demand"}, "drive.load"),
        (None, {"drive.load": "peak-torque"}, "drive.peak_torque"),
        ("flow", {"drive.power": None}, "drive.power"),
        (
            None,
            {
                "drive.stages": [
                    {"name": "b", "kind": "v-belt", "driver": "1 m", "driven": "1 m", "diameters": "outside"}
                ]
            },
            "drive.stages.b.diameters",
        ),
    ],
)
def test_a_drive_that_would_silently_carry_nothing_is_refused(kind, values, path):
    with pytest.raises(explorer.StudyError) as refused:
        rig(kind, values)
    assert [problem.path for problem in refused.value.problems] == [path]
