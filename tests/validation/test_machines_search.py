"""Each bundled machine can be mended and has a front. `check` is the judge of what the searches return."""

import pytest

import explorer

NAMES = ["impact-crusher", "hammer-mill", "hoist-crane", "banana-chopper", "concrete-mixer"]


@pytest.mark.parametrize("name", NAMES)
def test_redesign_finds_a_design_that_passes(name):
    study = explorer.load(name)
    fix = explorer.redesign(study).to_dict()["fixes"][0]
    assert explorer.check(study.with_values(fix["set"])).ok


@pytest.mark.parametrize("name", NAMES)
def test_explore_finds_a_front(name):
    study = explorer.load(name)
    front = explorer.explore(study, trials=24, seed=1).to_dict()["front"]
    assert len(front) >= 10
    assert all(explorer.check(study.with_values(design["set"])).ok for design in (front[0], front[-1]))
