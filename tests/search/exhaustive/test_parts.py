"""The bar and the grid against plain loops, and the rules on counts."""

import numpy as np
import pytest

import explorer
from explorer.search.engines import bar
from explorer.search.engines.exhaustive import is_quick, require_finite_time
from explorer.search.engines.exhaustive.grid import Block, Grid, in_batches
from explorer.search.engines.exhaustive.walk import scattered
from explorer.search.space.coded import Space
from tests.search.exhaustive.spaces import COUNTERSHAFT, USUAL, diameter, mm, space_of

NAMES = ("cost", "safety", "mass", "bearing_life")


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize("cells", [8, 1 << 20])
def test_the_bar_stops_only_designs_that_are_beaten_or_tied(count, cells, monkeypatch):
    monkeypatch.setattr(bar, "_MOST_CELLS", cells)
    random, names = np.random.default_rng(count), NAMES[:count]
    front, designs = ({name: random.integers(9, size=size) * 1.0 for name in names} for size in (4, 2000))
    beaten = np.all([bar.loss(n, front[n]) <= bar.loss(n, designs[n])[:, None] for n in names], axis=0).any(axis=1)
    stopped = bar.loss(names[-1], designs[names[-1]]) >= bar.Bar(front, names).height(designs)
    assert stopped.any() and not (stopped & ~beaten).any()
    assert cells == 8 or (stopped == beaten).all()


def living(grid, blocks):
    for block in blocks:
        *codes, alive = np.broadcast_arrays(*grid.codes(block), block.alive)
        yield from zip(*(along.T[alive.T].tolist() for along in codes), strict=True)


@pytest.mark.parametrize("shape", [(4, 2, 5), (1, 2, 1), (4, 1, 5), (1, 1, 1)])
@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_settling_and_batching_keep_the_living_designs_in_order(shape, level):
    grid = Grid((2, 3, 7, 4, 5), {2: 6}, (1, 4, 0, 3))
    block = Block(1, np.array([2, 0, 1]), np.random.default_rng(2).random((*shape, 3)) < 0.4)
    before = list(living(grid, [block]))
    assert before and list(living(grid, in_batches(grid.settled(block, level), 4))) == before


@pytest.mark.parametrize("count", [1, 2, 3, 12, 360, 1001])
def test_the_scattered_order_visits_each_row_once(count):
    rows = np.concatenate([scattered(0, count // 2, count), scattered(count // 2, count, count)])
    assert sorted(rows) == list(range(count))


def test_auto_takes_small_discrete_spaces():
    assert is_quick(space_of(USUAL))
    assert not is_quick(Space(explorer.load(COUNTERSHAFT)))
    assert not is_quick(space_of({"bearings.A.at": {"from": "100 mm", "to": "180 mm"}}))


def test_a_continuous_range_is_refused_by_name():
    with pytest.raises(explorer.StudyError, match=r"bearings\.A\.at.*Give it a step, or use --method optuna"):
        require_finite_time(space_of({**USUAL, "bearings.A.at": {"from": "100 mm", "to": "180 mm"}}))


def test_a_search_of_days_is_refused_with_the_way_out():
    require_finite_time(Space(explorer.load(COUNTERSHAFT)))
    fine = {diameter(name): mm(*range(20, 120)) for name in ("nose", "left", "body", "right", "tail")}
    with pytest.raises(explorer.StudyError, match=r"days.*1\.6e12 designs.*--method optuna.*100 values"):
        require_finite_time(space_of(USUAL | fine))


def test_objectives_that_need_the_whole_beam_lower_the_limit():
    vary = {diameter(name): mm(*range(20, 100)) for name in ("nose", "left", "body", "right", "tail")}
    require_finite_time(space_of(vary, ["cost", "bearing_life"]))
    with pytest.raises(explorer.StudyError, match="days"):
        require_finite_time(space_of(vary, ["cost", "safety"]))
