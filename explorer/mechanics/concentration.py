"""Elastic stress concentration factors Kt of round bars, on the nominal stress at the smaller diameter.

The fits are those of Pilkey, *Peterson's Stress Concentration Factors*. With h = (D − d)/2, x = h/r and y = 2h/D:

    Kt = C1 + C2·y + C3·y² + C4·y³,    Ci = p + q·√x + s·x

Beyond a fit's range of x the form factor of DIN 743 takes over. It is held to no less than the fit's last value on
the sharp side, and to no more on the blunt one, or a sharper notch would seem the stronger. The fits hold for x from
0.1 to 20 at a shoulder (0.25 to 4 in torsion) and from 0.25 to 50 in a U groove, whose tension is always DIN's. Kt is 1
where D <= d. `diameter` (d), `outer` (D) and `radius` are in mm.

Where a fit steps down at its branch x = 2, the sharp side is raised to meet the blunt one, by less and less up to 2.5.
"""

from typing import NamedTuple

import numpy as np

from explorer.mechanics.arrays import Num, some
from explorer.mechanics.by_load import ByLoad
from explorer.mechanics.din743_notches import LEAST_RADIUS, form_factors, form_in_range
from explorer.mechanics.ranges import Flag, within

FIRST_ESTIMATES = {
    "end-milled-keyseat": ByLoad(2.14, 2.14, 3.0),
    "ring-groove": ByLoad(5.0, 5.0, 3.0),
}
"""Shigley's table 7-1. In its gap, a keyseat in tension is as in bending."""

RELATIVE_RADIUS = {"sharp-shoulder": 0.02, "end-milled-keyseat": 0.02}
"""The r/d for which table 7-1 gives its factors."""

_Cubic = tuple[tuple[float, float, float], ...]
_BRANCH = 2.0
_BRIDGED = 2.5  # the x from which the sharp branch holds as published
_RING_RADIUS = 0.14  # of the depth: where the chart of a flat-bottomed groove reads 5


class _Fit(NamedTuple):
    """The range of x, and (p, q, s) of C1 to C4 up to x = 2 and, if they differ, above."""

    least: float
    most: float
    blunt: _Cubic
    sharp: _Cubic | None = None


_SHOULDER = (
    _Fit(
        0.1,
        20.0,
        ((0.926, 1.157, -0.099), (0.012, -3.036, 0.961), (-0.302, 3.977, -1.744), (0.365, -2.098, 0.878)),
        ((1.200, 0.860, -0.022), (-1.805, -0.346, -0.038), (2.198, -0.486, 0.165), (-0.593, -0.028, -0.106)),
    ),
    _Fit(
        0.1,
        20.0,
        ((0.947, 1.206, -0.131), (0.022, -3.405, 0.915), (0.869, 1.777, -0.555), (-0.810, 0.422, -0.260)),
        ((1.232, 0.832, -0.008), (-3.813, 0.968, -0.260), (7.423, -4.868, 0.869), (-3.839, 3.070, -0.600)),
    ),
    _Fit(0.25, 4.0, ((0.905, 0.783, -0.075), (-0.437, -1.969, 0.553), (1.557, 1.073, -0.578), (-1.061, 0.171, 0.086))),
)
_GROOVE = (
    None,
    _Fit(
        0.25,
        50.0,
        ((0.594, 2.958, -0.520), (0.422, -10.545, 2.692), (0.501, 14.375, -4.486), (-0.613, -6.573, 2.177)),
        ((0.965, 1.926, 0.0), (-2.773, -4.414, -0.017), (4.785, 4.681, 0.096), (-1.995, -2.241, -0.074)),
    ),
    _Fit(
        0.25,
        50.0,
        ((0.966, 1.056, -0.022), (-0.192, -4.037, 0.674), (0.808, 5.321, -1.231), (-0.567, -2.364, 0.566)),
        ((1.089, 0.924, 0.018), (-1.504, -2.141, -0.047), (2.486, 2.289, 0.091), (-1.056, -1.104, -0.059)),
    ),
)


def in_range(diameter: Num, outer: Num, radius: Num, groove: bool = False) -> Flag:
    """Whether all three factors come from Pilkey's fits or from DIN's within its own range."""
    x = 0.5 * (outer - diameter) / np.maximum(radius, LEAST_RADIUS)
    din = form_in_range(diameter, outer, radius, groove)
    return din if groove else din | within(x, 0.25, 4.0)


class Reading(NamedTuple):
    """Kt, and the radius at which it holds, for each load."""

    kt: ByLoad
    radius: ByLoad


def readings(diameter: Num, outer: Num, radius: Num, groove: bool) -> tuple[Reading, Reading]:
    """Of the notch itself, and of the same notch no sharper than each fit reaches.

    Past a fit's end Kt rises more slowly than the notch sensitivity falls, so the worse of the two is what counts.
    """
    step = np.maximum(outer - diameter, 0.0)
    x, y = 0.5 * step / np.maximum(radius, LEAST_RADIUS), step / outer
    own, held, radii = [], [], []
    for fit, din in zip(_GROOVE if groove else _SHOULDER, form_factors(diameter, outer, radius, groove), strict=True):
        kt = din if fit is None else _fitted(fit, x, y, din)
        own.append(kt if fit is None else np.maximum(kt, np.where(x > fit.most, din, 1.0)))
        held.append(kt)
        radii.append(radius if fit is None else np.maximum(radius, 0.5 * step / fit.most))
    return Reading(ByLoad(*own), ByLoad(radius, radius, radius)), Reading(ByLoad(*held), ByLoad(*radii))


def ring_groove(depth: Num, radius: Num) -> Reading:
    """Table 7-1's factors, which hold where r = 0.14·t. Kt − 1 of a sharper groove grows with 1/√r (Neuber)."""
    tabled = _RING_RADIUS * depth
    radius = np.clip(radius, LEAST_RADIUS, tabled)
    kt = (1.0 + (factor - 1.0) * np.sqrt(tabled / radius) for factor in FIRST_ESTIMATES["ring-groove"])
    return Reading(ByLoad(*kt), ByLoad(radius, radius, radius))


def _fitted(fit: _Fit, x: Num, y: Num, din: Num) -> Num:
    held = np.clip(x, fit.least, fit.most)
    root = np.sqrt(held)
    kt = _cubic(fit.blunt, held, root, y)
    if fit.sharp is not None:
        kt = np.where(x > _BRANCH, _cubic(fit.sharp, held, root, y), kt)
        if some(bridged := (x > _BRANCH) & (x < _BRIDGED)):
            kt = kt + np.where(bridged, _gap(fit.blunt, fit.sharp, y) * (_BRIDGED - x) / (_BRIDGED - _BRANCH), 0.0)
    kt = np.maximum(kt, 1.0)
    if some(blunt := x < fit.least):
        kt = np.where(blunt, np.minimum(din, 1.0 + (kt - 1.0) * np.sqrt(x / fit.least)), kt)
    return kt


def _gap(blunt: _Cubic, sharp: _Cubic, y: Num) -> Num:
    """How far the sharp branch starts below the end of the blunt one: up to 4 % in a deep groove."""
    root = _BRANCH**0.5
    return np.maximum(_cubic(blunt, _BRANCH, root, y) - _cubic(sharp, _BRANCH, root, y), 0.0)


def _cubic(rows: _Cubic, x: Num, root: Num, y: Num) -> Num:
    c1, c2, c3, c4 = (p + q * root + s * x for p, q, s in rows)
    return c1 + y * (c2 + y * (c3 + y * c4))
