"""What each result seems to depend on and to cost, from a few designs. It is a guess, good only for planning."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from explorer.evaluation.batch import release
from explorer.evaluation.design import Design
from explorer.evaluation.objectives import OBJECTIVES
from explorer.mechanics.arrays import Array, Num
from explorer.search.engines.exhaustive.passing import POSSIBLE, may_pass, utilisations
from explorer.search.space.coded import Space

_ROWS, _VALUES, _TRIAL_ROWS = 24, 6, 256

Axes = frozenset[int]


class Probe:
    """Of a variant that exists."""

    def __init__(self, space: Space, fixed: dict[int, int]) -> None:
        self.space, self.fixed = space, fixed
        self.free = [axis for axis in range(len(space.sizes)) if axis not in fixed]
        random = np.random.default_rng(0)
        self._trial = [random.integers(size, size=(1, _TRIAL_ROWS)) for size in space.sizes]
        # Extremes bring out what only some combinations do, such as a bearing that crosses a step.
        rows = [
            np.hstack([codes[:, :_ROWS], random.integers(2, size=(1, _ROWS)) * (size - 1)])
            for codes, size in zip(self._trial, space.sizes, strict=True)
        ]
        with self._design(rows) as design:
            self.checks = [POSSIBLE, *(check.key for check in design.checks if utilisations(design, check.key))]
            self.failing = {key for key in self.checks if not may_pass(design, key).all()}
            self.stations = len(design.response.structure.stations.events) * len(design.response.cases)
        self._axes: dict[tuple[str, str], Axes] = defaultdict(frozenset)
        for axis in self.free:
            values = np.unique(np.linspace(0, space.sizes[axis] - 1, _VALUES).astype(int))
            with self._design([*rows[:axis], values[:, None], *rows[axis + 1 :]]) as design:
                for name, results in self._results(design):
                    if any(np.shape(result)[-2:-1] > (1,) for result in results):
                        self._axes[name] |= {axis}

    def axes(self, kind: str, name: str) -> Axes:
        """Those along which one of `_results` varied."""
        return self._axes[kind, name]

    def without_beam(self, work: Callable[[Design], Num]) -> Num | None:
        """The result for random designs; None if it needs the beam."""
        with self._design(self._trial) as design:
            result = work(design)
            return None if "structure" in vars(design.response) else result

    def _results(self, design: Design) -> Iterator[tuple[tuple[str, str], list[Num]]]:
        yield from ((("check", key), utilisations(design, key)) for key in self.checks)
        yield from ((("objective", name), [OBJECTIVES[name].at_best(design)]) for name in self.space.objectives)
        yield ("beam", "places"), [design.response.structure.stations.events]
        yield ("beam", "sections"), [design.response.structure.profile.along(lambda section: section.area)]
        yield ("beam", "reactions"), [load for case in design.response.cases for load in case.radial_loads]

    @contextmanager
    def _design(self, codes: list[Array]) -> Iterator[Design]:
        fixed = {axis: np.full((1, 1), code) for axis, code in self.fixed.items()}
        design = self.space.design([fixed.get(axis, along) for axis, along in enumerate(codes)])
        assert design is not None
        yield design
        release(design)
