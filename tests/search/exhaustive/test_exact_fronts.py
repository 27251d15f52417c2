"""The sweep against unpruned enumeration."""

import json
from functools import cache

import numpy as np
import pytest

from explorer.evaluation.objectives import OBJECTIVES
from explorer.search.archive import Archive
from explorer.search.engines import bar
from explorer.search.engines.exhaustive import plan, sweep, walk
from explorer.search.engines.workers import Pool
from tests.search.exhaustive.spaces import (
    USUAL,
    diameter,
    every_design,
    front_by_brute_force,
    front_found,
    mm,
    space_of,
)

FEW = {diameter("left"): mm(35, 45, 50), diameter("body"): mm(45, 50, 60), "bearings.A.series": ["60", "63", "222"]}
STUDIES = {
    "impossible geometry": {
        "vary": {
            **FEW,
            "shaft.segments.body.length": mm(150, 400, 450),  # the shortest leaves bearing B off the shaft
            "shaft.segments.left.bore": mm(0, 20, 48),
            "bearings.A.at": mm(140, 200, 260, 680),  # on a step, past it, and on top of B
        }
    },
    "values that change the working": {
        "vary": {
            **FEW,
            "checks.fatigue.method": ["goodman", "din743"],
            "parts.pinion.at": ["body", "nowhere"],
            "bearings.B.at": mm(620, 700),
        },
        "objectives": ("safety", "cost"),
    },
    "three bearings, springs and metals of several densities": {
        "vary": {
            **FEW,
            "shaft.material": ["S45C", "SUS304", "42CrMo4"],
            "bearings.C.at": mm(250, 500),
            "bearings.C.stiffness": ["2e4 N/mm", "5e5 N/mm"],
        },
        "values": {"bearings.C": {"at": "300 mm", "series": "62", "stiffness": "1e5 N/mm"}},
    },
    "thrust, load cases and tied values": {
        "vary": {
            **FEW,
            diameter("right"): {"same_as": diameter("left")},
            "bearings.A.series": ["62", "302", "222"],
            "bearings.B.series": ["63", "302"],
            "parts.pinion.helix_angle": ["0 deg", "8 deg", "25 deg"],
            "drive.stages.belt.section": ["A", "B"],
            "shaft.material": ["S45C"],
        },
        "values": {
            "parts.pinion.helix_angle": "10 deg",
            "parts.pinion.thrust": "+x",
            "cases": {"idle": {"torque_factor": 0.1, "time_share": 0.3}, "loaded": {"time_share": 0.7}},
        },
    },
    "lower bounds, which reward waste": {
        "vary": {**FEW, diameter("tail"): mm(30, 40, 45), "shaft.material": ["S235JR", "34CrNiMo6"]},
        "values": {"checks.mass.min": "27 kg", "checks.bearing_life.min": "300000 h"},
    },
    "equal lives, since the shaft has no weight": {
        "vary": {
            **FEW,
            diameter("tail"): mm(30, 40),
            "bearings.B.at": mm(620, 700),
            "shaft.material": ["S45C", "S55C"],
        },
        "values": {"model.self_weight": False},
    },
    "an objective that is not checked": {
        "vary": {**FEW, "bearings.B.at": mm(620, 700), diameter("right"): mm(25, 42, 50)},
        "values": {"checks.bearing_life": False, "checks.bearing_fit": False},
    },
}


@cache
def usual_scores():
    return every_design(space_of())


def swept(space, state=None, archive=None):
    archive = archive or Archive(space)
    steps = list(sweep(space, archive, Pool(), state))
    assert steps[-1].done == steps[-1].total == space.count
    return archive


def assert_exact(archive, scores):
    expected = front_by_brute_force(scores, archive.objectives)
    assert len(expected)
    assert front_found(archive) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    "objectives",
    [
        ["mass"],
        ["diameter"],
        ["bearing_life"],
        ["mass", "diameter"],
        ["cost", "safety"],
        ["cost", "mass", "bearing_life"],
        ["deflection", "critical_speed", "diameter"],
        ["cost", "mass", "bearing_life", "critical_speed"],
    ],
    ids="+".join,
)
@pytest.mark.sampled(2)
def test_one_to_four_objectives(unaided, objectives):
    space = space_of(objectives=objectives)
    archive = swept(space)
    assert_exact(archive, usual_scores())
    assert archive.scored < space.count / 10


@pytest.mark.parametrize("name", STUDIES)
@pytest.mark.sampled(2)
def test_studies_of_many_kinds(name, monkeypatch, request):
    space = space_of(**STUDIES[name])
    scores, whole = every_design(space), swept(space)
    assert_exact(whole, scores)
    assert (whole.scored, whole.passed) == (space.count, scores.ok.sum())
    request.getfixturevalue("unaided")
    monkeypatch.setattr(plan, "_MOST_IN_A_ROW", space.count // 8)
    assert_exact(swept(space), scores)


def test_tiny_batches_and_a_coarse_bar(unaided, monkeypatch):
    monkeypatch.setattr(plan, "_BUDGET", 8000)
    monkeypatch.setattr(plan, "_MOST_IN_A_ROW", 10)
    monkeypatch.setattr(bar, "_MOST_CELLS", 9)
    assert_exact(swept(space_of()), usual_scores())


PLACES = {"bearings.A.at": mm(100, 140, 185), "bearings.B.at": mm(612, 660, 735)}
OILED = {"bearings.A.viscosity": "20 cSt", "bearings.A.cleanliness": 0.5, "checks.bearing_life.reliability": 0.95}


def crossed(space):
    return list(np.indices(space.sizes, sparse=True))


def placed(name):
    """With the bearings' places varied too, as far as the ends of their seats."""
    study = STUDIES[name]
    return space_of(study["vary"] | PLACES, values=study.get("values", {}) | OILED)


@pytest.mark.parametrize("name", ["thrust, load cases and tied values", "impossible geometry", list(STUDIES)[2]])
def test_designs_score_the_same_on_axes_of_their_own_and_none_outlives_the_bound_of_its_row(name):
    space = placed(name)
    flat, block = every_design(space), space.block(crossed(space)).take(np.arange(space.count))
    assert np.array_equal(block.ok, flat.ok) and block.utilisations.keys() == flat.utilisations.keys()
    for key, values in (flat.objectives | flat.utilisations).items():
        np.testing.assert_allclose((block.objectives | block.utilisations)[key], values, 1e-9, 1e-12, err_msg=key)
    axes = tuple([axis.path for axis in space.axes].index(path) - len(space.axes) for path in PLACES)
    with space.using(crossed(space)) as design:
        life, bound = OBJECTIVES["bearing_life"].of(design), OBJECTIVES["bearing_life"].best_along
        assert not np.any(life > bound(design, axes) * (1 + 1e-12)) and np.any(life < bound(design, axes) / 2)
        np.testing.assert_allclose(bound(design, ()), life, 1e-12)


@pytest.mark.parametrize("enough", [np.inf, 1e6])
def test_every_stage_of_the_sieve_at_once(unaided, monkeypatch, enough):
    monkeypatch.setattr(plan, "_FEWEST_ROWS", np.inf)
    monkeypatch.setattr(plan, "_WORTH_SCREENING", 2)  # or the bearings' fit would settle their places early
    monkeypatch.setattr(plan, "_MOST_IN_A_ROW", 1000)
    vary = {path: values for path, values in USUAL.items() if "driven" not in path and "nose" not in path}
    vary |= PLACES | {diameter("body"): mm(30, 50, 65), diameter("left"): mm(25, 35, 50)}
    space = space_of(vary, values={"explore.enough.bearing_life": f"{enough} h"} if enough < np.inf else {})
    planned, scores = plan.plan_of(space, {}), every_design(space)
    solving, true_ranking, _ = planned.checking
    assert planned.rough_ranking and "deflection" in solving.checks and true_ranking.checks == (plan.UNBEATEN,)
    archive = swept(space)
    for objectives in (scores.objectives, archive.front.objectives):
        objectives["bearing_life"] = np.minimum(objectives["bearing_life"], enough)
    assert_exact(archive, scores)


def test_a_probe_that_sees_no_dependence_loses_no_design(unaided, monkeypatch):
    monkeypatch.setattr(plan.Probe, "axes", lambda self, kind, name: frozenset())
    monkeypatch.setattr(plan, "_MOST_IN_A_ROW", 500)
    assert_exact(swept(space_of()), usual_scores())


@pytest.mark.parametrize("objectives", [["mass"], ["cost", "mass", "bearing_life"]], ids="+".join)
@pytest.mark.sampled(1)
def test_where_the_pieces_end_does_not_change_which_designs_win_ties(unaided, monkeypatch, objectives):
    space = space_of(objectives=objectives)
    monkeypatch.setattr(plan, "_MOST_IN_A_ROW", 1000)
    usual = swept(space)
    monkeypatch.setattr(walk, "_MOST_ROWS", 1)
    assert swept(space).front.matrix().tolist() == usual.front.matrix().tolist()


def test_a_tie_goes_to_the_cheaper_steel(sifting):
    vary = {**USUAL, "shaft.material": ["34CrNiMo6", "42CrMo4", "S45C"]}
    space = space_of(vary, ["mass"])
    scores, front = every_design(space), swept(space).front
    lightest = scores.ok & np.isclose(scores.objectives["mass"], front.objectives["mass"][0], rtol=1e-9)
    costs = scores.objectives["cost"][lightest]
    assert front.objectives["cost"][0] == pytest.approx(costs.min()) != costs.max()


@pytest.mark.parametrize("limit", [{"checks.static.safety": 60}, {"checks.mass.max": "15 kg"}], ids=["beam", "screen"])
@pytest.mark.sampled(1)
def test_when_nothing_passes_there_are_misses_and_counts(sifting, limit):
    archive = swept(space_of(values=limit))
    blamed = next(iter(limit)).split(".")[1]
    assert not len(archive.front)
    assert max(archive.rejected, key=archive.rejected.get) == blamed
    assert len(archive.misses) and (archive.misses.utilisations[blamed] > 1).all()


@pytest.mark.parametrize("road", ["whole", "sifted"])
@pytest.mark.sampled(1)
def test_it_goes_on_from_a_saved_state(road, monkeypatch, request):
    monkeypatch.setattr(walk, "chunk_size", lambda study: 200)
    monkeypatch.setattr(plan, "_MOST_IN_A_ROW", 1000)
    if road == "sifted":
        request.getfixturevalue("unaided")
    space = space_of()
    archive = Archive(space)
    step = next(step for step in sweep(space, archive, Pool()) if step.done > step.total / 10)
    assert step.done < step.total
    steps = list(sweep(space, archive, Pool(), json.loads(json.dumps(step.state))))
    assert steps[0].done > step.done
    assert_exact(archive, usual_scores())
    assert road == "sifted" or archive.scored == space.count


def test_a_state_in_another_order_is_not_trusted(unaided):
    space = space_of()
    assert_exact(swept(space, {"whole": False, "done": space.count - 1, "layout": [0]}), usual_scores())
