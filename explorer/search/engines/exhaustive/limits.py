"""What the size of a space allows. These rules count designs and never read the clock, so each machine agrees."""

import math
from collections.abc import Callable

from explorer.search.space.axis import Axis
from explorer.search.space.coded import Space, roughly
from explorer.study.errors import refusal

WHOLE_DESIGNS, WHOLE_SHAFTS = 400_000, 150_000
QUICK_DESIGNS, QUICK_SHAFTS, QUICK_VARIANTS = 10_000_000, 500_000, 100
MOST_DESIGNS, MOST_GEOMETRIES, MOST_VARIANTS = 10**12, 10**10, 20_000
_DEAR_OBJECTIVES, _DEARER = {"deflection", "safety", "critical_speed", "chance_of_failure"}, 10
"""Nothing can be shown to be beaten until these are worked out, and they need the whole beam."""
_USUAL_EFFORT = 12
"""Segments, bearings, parts and loads, times load cases, in a study for which the limits hold as they stand."""
_NOT_WORTH_PLANNING = 5_000
_LONG_SHAFTS = 10**8


def _count(space: Space, leaving_out: Callable[[Axis], bool]) -> int:
    """Weighted by how much dearer than usual this shaft is to solve."""
    machine = space.study.machine
    effort = (len(machine.shaft.segments) + sum(1 for _ in machine.placed())) * len(machine.cases)
    count = math.prod(axis.size for axis in space.axes if not leaving_out(axis))
    return count * max(effort, _USUAL_EFFORT) // _USUAL_EFFORT


def _shafts(space: Space) -> int:
    """Designs that differ in more than the choice of bearings, which costs next to nothing."""
    return _count(space, lambda axis: axis.listed and axis.path.startswith("bearings."))


def _variants(space: Space) -> int:
    return math.prod(space.sizes[index] for index in space.apart)


def is_scored_whole(space: Space) -> bool:
    """Whether to skip nothing: a user who then eases a limit sees every design that it lets in."""
    designs = math.prod(space.sizes)
    small = designs <= WHOLE_DESIGNS and _shafts(space) <= WHOLE_SHAFTS
    return small or designs // _variants(space) <= _NOT_WORTH_PLANNING


def is_quick(space: Space) -> bool:
    """Whether `auto` takes the exhaustive method."""
    if space.count is None:
        return False
    return space.count <= QUICK_DESIGNS and _shafts(space) <= QUICK_SHAFTS and _variants(space) <= QUICK_VARIANTS


def is_long(space: Space) -> bool:
    """Whether an exhaustive search is sure to take several seconds."""
    return _shafts(space) > _LONG_SHAFTS


def require_finite_time(space: Space) -> None:
    """Refuse a space that has no end, or one that could take days."""
    if space.count is None:
        path = next(axis.path for axis in space.axes if axis.continuous)
        mend = "Give it a step, or use --method optuna."
        raise refusal(f'explore.vary."{path}"', f"an exhaustive search cannot list a continuous range. {mend}")
    geometries = _count(space, lambda axis: axis.listed and not axis.path.startswith("drive."))
    geometries *= _DEARER if _DEAR_OBJECTIVES.intersection(space.objectives) else 1
    suspects = space.axes
    if _variants(space) > MOST_VARIANTS:
        suspects = tuple(space.axes[index] for index in space.apart)
        excess = (
            f"{_variants(space):,} combinations of values that change the working, where {MOST_VARIANTS:,} is the most"
        )
    elif space.count > MOST_DESIGNS or geometries > MOST_GEOMETRIES:
        over = max(space.count // MOST_DESIGNS, geometries // MOST_GEOMETRIES) + 1
        excess = f"{roughly(space.count)} designs, about {roughly(over)} times too many"
    else:
        return
    widest = max(suspects, key=lambda axis: axis.size)
    raise refusal(
        "explore.vary",
        f"an exhaustive search could take days: there are {excess}. Use --method optuna; or vary fewer values, take "
        f"larger steps ({widest.path} has {widest.size} values), or tie some together with same_as.",
    )
