"""A space as the steered search sees it: stems to move through, each crossed with a block of catalogue choices."""

import math
from collections.abc import Iterator

import numpy as np

from explorer.evaluation.assembly.bearings import BORE_SLACK
from explorer.evaluation.batch import CHUNK, chunk_size
from explorer.evaluation.checks.bearings.fit import BearingFit
from explorer.mechanics.arrays import Array
from explorer.search.scored import CODE, Scored
from explorer.search.space.coded import Space

LARGEST_BLOCK = 512
_HEAVIEST = 32
_DESIGNS_AT_ONCE = 1 << 18


class Layout:
    """A stem is a row with one rung for each ladder. A ladder holds an axis's codes from its least value up."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self.block_axes = _block_axes(space)
        self.block_size = math.prod(space.sizes[index] for index in self.block_axes)
        self.axes = [index for index in range(len(space.axes)) if index not in self.block_axes]
        bores = _bores_of_seats(space)
        self.ladders = [_ladder(space, index, bores) for index in self.axes]
        self.heights = np.array([len(ladder) for ladder in self.ladders])
        self.count = math.prod(map(len, self.ladders))
        self.at_once = min(chunk_size(space.study) // 4, _DESIGNS_AT_ONCE // self.block_size)
        self.weight = min(max(CHUNK // (4 * chunk_size(space.study)), 1), _HEAVIEST)
        """A stem of a shaft with very many stations counts as so many."""
        self._rungs = [_rungs(space, index, ladder) for index, ladder in zip(self.axes, self.ladders, strict=True)]

    def stems(self, matrix: Array) -> Array:
        """The nearest to each row of codes."""
        return np.stack([rungs[matrix[:, index]] for index, rungs in zip(self.axes, self._rungs, strict=True)], axis=1)

    def matrix(self, stems: Array) -> Array:
        """Of the first design in each stem's block."""
        matrix = np.zeros((len(stems), len(self.space.axes)), CODE)
        for index, ladder, rungs in zip(self.axes, self.ladders, stems.T, strict=True):
            matrix[:, index] = ladder[rungs]
        return matrix

    def keys(self, stems: Array) -> Array:
        return self.space.keys(list(self.matrix(stems).T))

    def batches(self, stems: Array, size: int = 0) -> Iterator[Array]:
        """Their rows, in groups that `score` takes."""
        return self.space.batches(self.matrix(stems), size or self.at_once)

    def score(self, stems: Array) -> Scored:
        """The stems lie along the last axis."""
        return self.space.block(self.codes(stems))

    def codes(self, stems: Array) -> list[Array]:
        ndim = len(self.block_axes) + 1
        codes = [along.reshape((1,) * (ndim - 1) + (-1,)) for along in np.ascontiguousarray(self.matrix(stems).T)]
        for index in self.axes:
            if self.space.sizes[index] == 1:
                codes[index] = codes[index][..., :1]
        for position, index in enumerate(self.block_axes):
            shape = [-1 if axis == position else 1 for axis in range(ndim)]
            codes[index] = np.arange(self.space.sizes[index], dtype=CODE).reshape(shape)
        return codes


def _block_axes(space: Space) -> list[int]:
    """Catalogue choices mostly leave the beam's solution alone, so a stem's whole block costs little more than one."""
    listed = [i for i, axis in enumerate(space.axes) if axis.listed and axis.size > 1 and i not in space.apart]
    chosen: list[int] = []
    for index in sorted(listed, key=lambda index: space.sizes[index]):
        one_is_left = sum(size > 1 for size in space.sizes) > len(chosen) + 1
        if one_is_left and math.prod(space.sizes[i] for i in (*chosen, index)) <= LARGEST_BLOCK:
            chosen.append(index)
    return sorted(chosen)


@np.errstate(all="ignore")
def _bores_of_seats(space: Space) -> dict[str, Array]:
    """For the diameter of each segment that always holds a rolling bearing, the bores on offer."""
    moving = any(path.endswith(".length") and path.startswith("shaft.") for path in space.paths)
    if space.apart or moving or not space.study.machine.checks.runs(BearingFit):
        return {}
    design = space.design([np.arange(max(space.sizes)) % size for size in space.sizes])
    assert design is not None
    return {
        f"shaft.segments.{design.geometry.names[int(seat.flat[0])]}.diameter": np.unique(
            [row.bore for row in bearing.rows] or bearing["bore"]
        )
        for name, bearing in design.assembly.bearings.items()
        if np.ptp(seat := design.assembly.seats[name].index) == 0
    }


def _ladder(space: Space, index: int, bores: dict[str, Array]) -> Array:
    """Without the diameters that no bearing fits: on a fine grid, a search would hardly ever hit one that does."""
    axis = space.axes[index]
    if axis.path not in axis.numbers:
        return np.arange(axis.size)
    ladder = np.argsort(axis.numbers[axis.path], kind="stable")
    for path in (path for path in axis.numbers if path in bores):
        fits = np.abs(np.subtract.outer(axis.numbers[path][ladder], bores[path])).min(axis=1) <= BORE_SLACK
        ladder = ladder[fits] if fits.any() else ladder
    return ladder


def _rungs(space: Space, index: int, ladder: Array) -> Array:
    """For each code, its own rung or else the next above."""
    axis = space.axes[index]
    rungs = np.zeros(axis.size, np.intp)
    if (numbers := axis.numbers.get(axis.path)) is not None:
        rungs = np.minimum(numbers[ladder].searchsorted(numbers), len(ladder) - 1)
    rungs[ladder] = np.arange(len(ladder))
    return rungs
