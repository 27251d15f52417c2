"""The lightest shaft by trying every combination of sizes, through the public `evaluate` alone."""

from itertools import pairwise

import numpy as np
import pandas as pd

import explorer


def least_mass(study):
    """In kg; None if no shaft passes. For solid S45C shafts with no ties."""
    segments, sizes = study.machine.shaft.segments, np.array(study.machine.shaft.series)
    shafts = sizes[np.indices([len(sizes)] * len(segments), np.int8).reshape(len(segments), -1).T]
    for n, (left, right) in enumerate(pairwise(segments)):
        shafts = shafts[np.sign(shafts[:, n + 1] - shafts[:, n]) == np.sign(right.diameter - left.diameter)]
    paths = [f"shaft.segments.{segment.name}.diameter" for segment in segments]
    passing = shafts[explorer.evaluate(study, pd.DataFrame(shafts, columns=paths))["ok"]]
    masses = np.pi / 4 * passing**2 @ [segment.length for segment in segments] * 7850e-9
    return masses.min() if masses.size else None
