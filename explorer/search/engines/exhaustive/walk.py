"""The walk through a space, a piece at a time."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from explorer.evaluation.batch import CHUNK, chunk_size
from explorer.mechanics.arrays import Array
from explorer.search.archive import Archive
from explorer.search.engines.exhaustive.climb import climb, draw
from explorer.search.engines.exhaustive.grid import Grid, in_batches
from explorer.search.engines.exhaustive.limits import is_scored_whole, require_finite_time
from explorer.search.engines.exhaustive.plan import Plan, plan_of
from explorer.search.engines.exhaustive.sieve import Sieve
from explorer.search.engines.workers import Pool
from explorer.search.scored import Scored, joined
from explorer.search.space.coded import Space

_PIECE_SECONDS = 1.0
_MOST_ROWS = 200_000
_MOST_CROSSED = 256
_CLIMB_AFTER = 6000
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Step:
    done: int
    total: int
    state: dict[str, Any]
    """With the archive as it is now, all that is needed to go on."""


def sweep(space: Space, archive: Archive, pool: Pool, state: dict[str, Any] | None = None) -> Iterator[Step]:
    """Once this has run to its end, the archive's front is exact."""
    require_finite_time(space)
    if state["whole"] if state else is_scored_whole(space):
        yield from _whole(space, archive, pool, state["done"] if state else 0)
    else:
        yield from _sifted(space, archive, pool, state)


def _variant(space: Space, number: int) -> dict[int, int]:
    codes = np.unravel_index(number, [1, *(space.sizes[axis] for axis in space.apart)])[1:]
    return dict(zip(space.apart, map(int, codes), strict=True))


def _variant_size(space: Space) -> int:
    return math.prod(size for axis, size in enumerate(space.sizes) if axis not in space.apart)


def _whole(space: Space, archive: Archive, pool: Pool, done: int) -> Iterator[Step]:
    """Score every design. Catalogue choices go on axes of their own, so that each geometry is solved once."""
    total, each = math.prod(space.sizes), _variant_size(space)
    order = sorted(set(range(len(space.axes))) - set(space.apart), key=lambda axis: (space.axes[axis].listed, axis))
    level = sum(not space.axes[axis].listed for axis in order)
    while (crossed := math.prod(space.sizes[axis] for axis in order[level:])) > _MOST_CROSSED:
        level += 1
    weight = math.ceil(math.sqrt(crossed))
    rows = max(1, chunk_size(space.study) // weight)
    piece = rows * (2 if chunk_size(space.study) == CHUNK else 1)

    def pieces(start: int) -> Iterator[tuple[Any, ...]]:
        shared = pool.shared(space)
        while start < total:
            grid, first = Grid(space.sizes, _variant(space, start // each), tuple(order)), start % each // crossed
            stop = min(first + piece, each // crossed)
            yield shared, grid, level, np.arange(first, stop), rows
            start += (stop - first) * crossed

    for scored in pool.map(_score_all, pieces(done)):
        archive.add(scored)
        done += len(scored)
        yield Step(done, total, {"whole": True, "done": done})


def _score_all(space: Space, grid: Grid, level: int, rows: Array, size: int) -> Scored:
    blocks = (space.block(grid.codes(block)) for block in in_batches([grid.block(level, rows)], size))
    return joined([block.take(np.arange(len(block))) for block in blocks])


def _sifted(space: Space, archive: Archive, pool: Pool, state: dict[str, Any] | None) -> Iterator[Step]:
    total, each = math.prod(space.sizes), _variant_size(space)

    def step(done: int, layout: list[int] | None = None) -> Step:
        return Step(done, total, {"whole": False, "done": done, "layout": layout})

    # Which ties get scored depends on where the pieces end, and so on the clock. The first of them always is.
    archive.first_wins = True
    done = state["done"] if state else 0
    if not done:
        if not state:
            draw(space, archive)
        yield step(0)
        yield from (step(0) for _ in climb(archive, pool))
    while done < total:
        fixed = _variant(space, done // each)
        if space.design([np.array([fixed.get(axis, 0)]) for axis in range(len(space.axes))]) is None:
            done += each
            yield step(done)
            continue
        plan = plan_of(space, fixed)
        layout, in_a_row = [plan.screening.level, *plan.grid.order], plan.grid.count(plan.screening.level)
        if done % each and state and state["layout"] != layout:
            done -= done % each  # another version numbered the designs in another order
        for rows in _sift_variant(space, archive, pool, plan, done % each // in_a_row):
            done += rows * in_a_row
            yield step(done, layout)
    archive.first_wins = False
    if "cost" not in space.objectives or not len(archive.front):
        yield from (step(total) for _ in climb(archive, pool, _CLIMB_AFTER))


def _sift_variant(space: Space, archive: Archive, pool: Pool, plan: Plan, start: int) -> Iterator[int]:
    """Yields the number of rows in each piece, once the archive has it."""
    count = plan.grid.count(0, plan.screening.level)
    size = max(min(count // 1000, plan.screening.rows // 16), 1)

    def pieces(start: int) -> Iterator[tuple[Any, ...]]:
        shared = pool.shared(space)
        while start < count:
            # Towards the end the pieces shrink, so that the workers finish together.
            fair = max(size // 4, (count - start) // (2 * pool.size), 1) if pool.size > 1 else size
            stop = min(start + min(size, fair), count)
            yield shared, plan, {name: archive.front.objectives[name] for name in space.objectives}, start, stop
            start = stop

    for scored, rows, seconds in pool.map(_sift, pieces(start)):
        archive.add(scored)
        size = max(1, min(int(rows * _PIECE_SECONDS / max(seconds, 1e-3)), 4 * size, _MOST_ROWS))
        yield rows


def _sift(space: Space, plan: Plan, front: dict[str, Array], start: int, stop: int) -> tuple[Scored, int, float]:
    started = time.thread_time()
    scored = Sieve(space, plan, front).sift(scattered(start, stop, plan.grid.count(0, plan.screening.level)))
    return scored, stop - start, time.thread_time() - started


def scattered(start: int, stop: int, count: int) -> Array:
    """A stretch of an order that visits each of `count` rows once, and all over the space from the outset."""
    stride = int(count * _GOLDEN)
    while math.gcd(stride, count) != 1:
        stride += 1
    return (start * stride % count + np.arange(stop - start, dtype=np.int64) * stride) % count
