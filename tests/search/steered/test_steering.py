import math
from itertools import starmap
from pathlib import Path
from pickle import dumps, loads

import pytest

import explorer
from explorer.search.archive import Archive
from explorer.search.engines.steered.steering import Steering
from explorer.search.engines.workers import Pool
from explorer.search.options import Options
from explorer.search.searching import Search
from explorer.search.space.coded import Space
from tests.search.exploring_support import CONTINUOUS, MACHINE, brute_front, every_small_design, points_of, small
from tests.support import study_of

COUNTERSHAFT = Path(__file__).parents[2] / "benchmarks" / "countershaft.toml"


@pytest.mark.parametrize(
    "objectives",
    [
        ["mass"],
        ["cost", "safety"],
        ["diameter", "deflection", "bearing_life"],
        ["cost", "mass", "bearing_life", "safety"],
    ],
)
def test_one_to_four_objectives_reach_the_front_that_brute_force_finds(objectives):
    run = explorer.explore(small(**{"explore.objectives": objectives}), method="optuna", trials=8)
    assert points_of(run.front, objectives) == brute_front(every_small_design(), objectives)
    assert (run.method, run.exact, run.record.trials) == ("optuna", False, 8)


@pytest.mark.slow
def test_it_finds_the_exact_front_of_a_large_space_while_scoring_a_small_part():
    study = explorer.load(COUNTERSHAFT, {"explore.objectives": ["cost", "mass"]})
    study = study.with_values({f"explore.vary.bearings.{name}.at": None for name in "AB"})
    exact, found = explorer.explore(study, method="exhaustive"), explorer.explore(study, method="optuna", trials=64)
    assert points_of(found.front, found.objectives) == points_of(exact.front, exact.objectives)
    assert found.scored < found.space.count / 1000


def test_a_continuous_diameter_comes_down_to_the_closed_form():
    """A midspan load: d = (32 n M / (pi Sy))^(1/3) with M = F L / 4."""
    study = study_of(
        {
            "shaft": {
                "material": {"tensile": "600 MPa", "yield": "300 MPa", "modulus": "200 GPa", "density": "7850 kg/m3"},
                "segments": [{"name": "bar", "length": "1 m", "diameter": "90 mm"}],
            },
            "bearings": {"A": {"at": 0}, "B": {"at": "1 m"}},
            "loads": {"weight": {"at": "500 mm", "fy": "-4 kN"}},
            "model": {"self_weight": False},
            "checks": {"defaults": False, "static": {"safety": 2}},
            "explore": {
                "objectives": ["mass"],
                "vary": {"shaft.segments.bar.diameter": {"from": "10 mm", "to": "100 mm"}},
            },
        }
    )
    least = (32 * 2 * 1e6 / (math.pi * 300)) ** (1 / 3)
    assert explorer.explore(study, trials=8).front["diameter"].tolist() == [math.ceil(least * 100) / 100]


def test_the_seed_and_the_trials_settle_the_front_and_each_design_passes_check():
    study = study_of(CONTINUOUS).with_values({"explore.objectives": ["cost", "mass", "safety"]})
    first, again, other = (explorer.explore(study, seed=seed, trials=8) for seed in (3, 3, 4))
    assert first.front.equals(again.front) and first.scored == again.scored != other.scored
    assert first.record.thinned_from > len(first.front) == 250
    assert first.front["shaft.segments.left.diameter"].nunique() > 1  # only a few of its 3,001 values take a bearing
    for entry in first.to_dict()["front"][::25]:
        result = explorer.check(study.with_values(entry["set"]))
        assert result.ok
        assert entry["objectives"] == pytest.approx({name: result.objectives[name] for name in first.objectives})


def test_it_finds_a_narrow_window_far_from_the_start():
    """Few designs weigh between these bounds, and neither the built nor the sized shaft is near them."""
    study = study_of(CONTINUOUS).with_values({"checks.mass": {"min": "27.5 kg", "max": "27.502 kg"}})
    assert explorer.explore(study, trials=8).front["mass"].between(27.5, 27.502).sum() > 0


def test_values_that_change_the_working_are_searched_too():
    vary = {"checks.static.theory": ["tresca", "von-mises"], "bearings.B.at": ["140 mm", "right"]}
    study = study_of(MACHINE).with_values({"explore": {"objectives": ["cost", "safety"], "vary": vary}})
    run = explorer.explore(study.with_values({"checks.fatigue": False}), method="optuna", trials=8)
    assert run.values(0) == {"checks.static.theory": "von-mises", "bearings.B.at": "right"}
    assert (run.scored, run.rejected["geometry"]) == (4, 2)


@pytest.mark.slow
def test_the_number_of_workers_leaves_the_front_alone():
    class Three(Pool):
        size = 3

        def map(self, function, arguments):
            return (loads(dumps(result)) for result in starmap(function, loads(dumps(arguments))))

    fronts = []
    for pool in (Pool(), Three()):
        archive = Archive(Space(study_of(MACHINE)))
        for _ in Steering(archive, 0, 0, pool).rounds(4):
            pass
        fronts.append(archive.front.matrix().tolist())
    assert fronts[0] == fronts[1] != []


def test_with_hundreds_of_variables_the_usual_search_has_fewer_trials():
    loads = {f"l{n}": {"at": f"{200 + n} mm", "fy": "-1 N"} for n in range(125)}
    vary = {f"loads.{name}.{key}": ["-1 N", "-2 N"] for name in loads for key in ("fy", "fz")}
    search = Search(study_of(MACHINE).with_values({"loads": loads, "explore.vary": vary}), Options())
    assert search.snapshot().record.budget_trials == 16 * 2000 // 250
