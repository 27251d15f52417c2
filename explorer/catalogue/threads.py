"""Look-ups among the coarse metric threads."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from explorer.catalogue.standards import THREADS

_DIAMETERS, _PITCHES = np.array([*THREADS, (np.nan, np.nan)]).T
_SLACK = 1e-9


def _row(diameter: ArrayLike) -> NDArray[np.intp]:
    return np.asarray(_DIAMETERS[:-1].searchsorted(np.subtract(diameter, _SLACK)))


def standard_thread(least: ArrayLike) -> NDArray[np.float64]:
    """The diameter of the smallest thread that is at least this thick; nan above the largest."""
    return np.asarray(_DIAMETERS[_row(least)])


def coarse_pitch(diameter: ArrayLike) -> NDArray[np.float64]:
    """nan where there is no thread of this diameter."""
    row = _row(diameter)
    return np.where(np.abs(_DIAMETERS[row] - diameter) <= _SLACK, _PITCHES[row], np.nan)
