"""Where a search starts."""

from contextlib import suppress

import numpy as np

from explorer.mechanics.arrays import Array
from explorer.search.engines.climbing.layout import Layout
from explorer.study.errors import StudyError

_RUNGS_EITHER_WAY = 24
_TOO_HEAVY = 4


def as_built(layout: Layout) -> Array:
    return layout.stems(layout.space.nearest(layout.space.study)[None])


def sized(layout: Layout) -> Array:
    """The stem nearest to what `size` finds, if it finds anything. On a very large shaft it would take all the time."""
    from explorer.search.sizing import sized_values

    space = layout.space
    if layout.weight < _TOO_HEAVY and any(path.endswith(".diameter") for path in space.paths):
        with suppress(StudyError):
            found = sized_values(space.study)
            return layout.stems(space.nearest(space.study.with_values(found))[None])
    return as_built(layout)[:0]


def thinner_and_thicker(layout: Layout, stems: Array) -> Array:
    """With all diameters scaled together, which keeps the order of the steps and so lets the parts slide on."""
    factors = np.geomspace(0.4, 2.5, 2 * _RUNGS_EITHER_WAY + 1)
    scaled = np.repeat(stems[:, None], len(factors), axis=1)
    for column, (index, ladder) in enumerate(zip(layout.axes, layout.ladders, strict=True)):
        axis = layout.space.axes[index]
        if axis.path.endswith(".diameter") and axis.path in axis.numbers:
            sizes = axis.numbers[axis.path][ladder]
            wanted = np.multiply.outer(sizes[stems[:, column]], factors)
            scaled[..., column] = np.abs(np.subtract.outer(wanted, sizes)).argmin(axis=-1)
    return scaled.reshape(-1, stems.shape[1])
