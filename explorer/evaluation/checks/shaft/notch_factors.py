"""The factors of each kind of notch, in both fatigue methods. Where one method has no figure, it takes the other's."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.evaluation.assembly.site import Site
from explorer.mechanics import concentration
from explorer.mechanics import din743_notches as din
from explorer.mechanics.arrays import Num
from explorer.mechanics.by_load import ByLoad

AS_FORGED_ROUGHNESS = 200.0
SOURCES = {
    "press-fit": "press fit, from DIN 743",
    "straight-spline": "spline, from DIN 743; no less than a press fit",
    "involute-spline": "spline, from DIN 743; no less than a press fit",
    "thread": "cut thread, Shigley's table 8-16",
    "rolled-thread": "rolled thread, Shigley's table 8-16",
    "weld": "weld, Shigley's table 9-5",
}
"""Of the kinds whose fatigue factor is read directly."""
CHARTED = ("keyway", "cross-hole", "ring-groove", "shoulder", "round-groove")
"""The kinds that have a Kt in Shigley's method."""

_THREADS = {"thread": (2.8, 3.8), "rolled-thread": (2.2, 3.0)}
_HARDENED = 690.0  # MPa: 200 HB
_WELD = 2.7


def din_notch(site: Site, tensile: Num, yield_strength: Num, roughness: Num) -> din.Notch:
    sizes, metal = (site.diameter, site.outer, site.radius), (tensile, yield_strength, roughness)
    match site.kind:
        case "shoulder":
            return din.shoulder(*sizes, *metal)
        case "round-groove":
            return din.round_groove(*sizes, *metal)
        case "ring-groove":
            return din.ring_groove(*sizes, site.width, *metal)
        case "cross-hole":
            return din.cross_hole(site.diameter, site.radius, *metal)
        case "keyway":
            return din.keyway(site.diameter, tensile, site.keys)
        case "press-fit":
            return din.press_fit(site.diameter, tensile)
        case "straight-spline" | "involute-spline":
            bare = din.spline(site.diameter, tensile, site.kind == "involute-spline").beta
            return din.Notch(ByLoad(*map(np.maximum, bare, din.press_fit(site.diameter, tensile).beta)))
        case "thread" | "rolled-thread":
            soft, hard = _THREADS[site.kind]
            return replace(
                din.smooth(tensile, roughness), beta=ByLoad(*[np.where(tensile > _HARDENED, hard, soft)] * 3)
            )
        case "weld":
            return replace(din.smooth(tensile, AS_FORGED_ROUGHNESS), beta=ByLoad(_WELD, _WELD, _WELD))
    return din.smooth(tensile, roughness)


def readings(kind: str, diameter: Num, outer: Num, radius: Num) -> Sequence[concentration.Reading]:
    """Kt with its radius, for a kind that is `CHARTED`."""
    radii = ByLoad(radius, radius, radius)
    match kind:
        case "keyway":
            return [concentration.Reading(concentration.FIRST_ESTIMATES["end-milled-keyseat"], radii)]
        case "cross-hole":
            return [concentration.Reading(din.cross_hole_factors(diameter, radius), radii)]
        case "ring-groove":
            return [concentration.ring_groove((outer - diameter) / 2, radius)]
    return concentration.readings(diameter, outer, radius, kind != "shoulder")
