"""The machining plan of the banana chopper, pass by pass by hand."""

import math

import pytest

import explorer


def checked(values=None):
    return explorer.check(explorer.load("banana-chopper", values)).to_dict()


def one_pass(length, diameter, feed, metres_a_minute):
    return length / (feed * 1000 * metres_a_minute / (math.pi * diameter))


def test_each_step_is_roughed_and_finished():
    found = {operation["name"]: operation for operation in checked()["machining"]["operations"]}
    assert found["rough turn left"]["passes"] == 5
    assert found["rough turn left"]["minutes"] == pytest.approx(
        sum(one_pass(110, d, 0.5, 27) for d in range(35, 26, -2))
    )
    assert found["finish turn middle"]["minutes"] == pytest.approx(one_pass(210, 31, 0.25, 30))
    assert found["face both ends"]["minutes"] == pytest.approx(8 * one_pass(17.5, 35, 0.5, 27))


def test_the_plan_is_what_prices_the_machining():
    result = checked({"prices.machine_per_hour": 60})
    minutes = sum(operation["minutes"] for operation in result["machining"]["operations"])
    assert result["machining"]["minutes"] == pytest.approx(minutes)
    assert result["cost"]["items"]["machining"] == pytest.approx(minutes)


def test_tool_data_can_be_replaced():
    before, after = (checked(values)["machining"]["minutes"] for values in (None, {"machining.keyway_depth": "2 mm"}))
    assert before - after == pytest.approx(8 * 18.5 / (4 * 0.0762 * 60))
