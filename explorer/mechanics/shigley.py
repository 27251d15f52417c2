"""Fatigue of steel by the stress-life method of Shigley's *Mechanical Engineering Design*, chapters 6 and 7.

Stresses in MPa, lengths in mm, temperatures in °C. `edition` is 10 (and those before it) or 11.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from explorer.mechanics.arrays import Num, some
from explorer.mechanics.by_load import ByLoad
from explorer.mechanics.concentration import Reading
from explorer.mechanics.din743_notches import LEAST_RADIUS
from explorer.mechanics.maxima import polynomial
from explorer.mechanics.ranges import Flag, within
from explorer.mechanics.temperature import VALID_RANGE, tensile_ratio

METHODS = ("goodman", "gerber", "asme-elliptic", "soderberg")

AXIAL_LOAD_FACTOR = 0.85
"""With von Mises stresses kc is 1, and the alternating axial stress is divided by this instead."""

SURFACE_FIT = {
    "ground": {10: (1.58, -0.085), 11: (1.38, -0.067)},
    "machined": {10: (4.51, -0.265), 11: (3.04, -0.217)},
    "cold-drawn": {10: (4.51, -0.265), 11: (3.04, -0.217)},
    "hot-rolled": {10: (57.7, -0.718), 11: (38.6, -0.650)},
    "as-forged": {10: (272.0, -0.995), 11: (54.9, -0.758)},
}

_LEAST_DIAMETER = {10: 2.79, 11: 7.62}
_LARGEST_DIAMETER = 254.0
_NON_ROTATING = 0.37

# Cubics in Sut for the root of Neuber's constant, each with the strength at which it ends.
_NEUBER_NORMAL = ((1.24, -2.25e-3, 1.60e-6, -4.11e-10), 1700.0)
_NEUBER_SHEAR = ((0.958, -1.83e-3, 1.43e-6, -4.11e-10), 1500.0)
_NEUBER_FROM = 340.0


@dataclass(frozen=True)
class Endurance:
    """The endurance limit of a part, and the Marin factors that lead to it."""

    specimen: Num
    surface: Num
    size: Num
    temperature: Num
    reliability: Num
    limit: Num


@dataclass(frozen=True)
class FatigueNotch:
    """Kt, the notch sensitivity q, and Kf."""

    kt: ByLoad
    q: ByLoad
    kf: ByLoad


def specimen_limit(tensile: Num) -> Num:
    """Se' = 0.5·Sut, at most 700 MPa: the endurance limit of a polished steel specimen in rotating bending."""
    return np.minimum(0.5 * tensile, 700.0)


def surface_factor(finish: str, tensile: Num, edition: int = 10) -> Num:
    """ka = a·Sut^b for a finish of `SURFACE_FIT`; held at 1 for steels so soft that the fit would exceed it."""
    a, b = SURFACE_FIT[finish][edition]
    return np.minimum(a * np.power(tensile, b), 1.0)


def size_factor(diameter: Num, rotating: bool = True, edition: int = 10) -> Num:
    """kb = 1.24·d^-0.107 up to 51 mm, and 1.51·d^-0.157 up to 254 mm; a bar that does not turn counts as 0.37·d.

    Below 2.79 mm (7.62 in the 11th edition) it gains no more. Above 254 mm it is the customary 0.6.
    """
    d = np.maximum(diameter if rotating else _NON_ROTATING * diameter, _LEAST_DIAMETER[edition])
    small = d <= 51.0
    logarithm = np.log(d)
    fit = np.exp(np.where(small, np.log(1.24) - 0.107 * logarithm, np.log(1.51) - 0.157 * logarithm))
    return np.where(d > _LARGEST_DIAMETER, 0.6, fit)


def size_in_range(diameter: Num, rotating: bool = True, edition: int = 10) -> Flag:
    """Whether `size_factor` comes from the fit."""
    return within(diameter if rotating else _NON_ROTATING * diameter, _LEAST_DIAMETER[edition], _LARGEST_DIAMETER)


def temperature_factor(temperature: Num, edition: int = 10) -> Num:
    """kd, at most 1: the tensile ratio, or in the 11th edition 0.99 + 5.9e-4·T − 2.1e-6·T².

    Valid as `temperature.in_range` tells; above that range both editions take the tensile ratio's steep fall.
    """
    ratio = tensile_ratio(temperature)
    if edition == 10:
        return ratio
    fit = polynomial((0.99, 5.9e-4, -2.1e-6), np.maximum(temperature, 20.0))
    return np.maximum(np.minimum(fit, np.where(temperature > VALID_RANGE[1], ratio, 1.0)), 0.0)


def reliability_factor(reliability: Num) -> Num:
    """ke = 1 − 0.08·z, with z the normal quantile of the reliability (0.5 to below 1; less counts as 0.5)."""
    distinct, which = np.unique(np.clip(reliability, 0.5, 1 - 1e-16), return_inverse=True)
    return np.asarray(1.0 - 0.08 * np.array(list(map(NormalDist().inv_cdf, distinct)))[which])


def endurance(
    tensile: Num,
    diameter: Num,
    *,
    finish: str = "machined",
    reliability: Num = 0.5,
    temperature: Num = 20.0,
    rotating: bool = True,
    edition: int = 10,
) -> Endurance:
    """Se = ka·kb·kd·ke·Se', for use with von Mises stresses (kc = 1). `tensile` is at 20 °C: kd allows for the heat."""
    specimen = specimen_limit(tensile)
    ka = surface_factor(finish, tensile, edition)
    kb = size_factor(diameter, rotating, edition)
    kd = temperature_factor(temperature, edition)
    ke = reliability_factor(reliability)
    return Endurance(specimen, ka, kb, kd, ke, kd * ke * specimen * ka * kb)


def notch_sensitivity(radius: Num, tensile: Num, torsion: bool = False) -> Num:
    """q = 1/(1 + √a/√r), with Neuber's √a a cubic in Sut.

    Valid from 340 to 1700 MPa (1500 in torsion). A softer steel counts as 340 MPa, and a harder one has q = 1.
    """
    cubic, end = _NEUBER_SHEAR if torsion else _NEUBER_NORMAL
    root_a = np.where(tensile > end, 0.0, polynomial(cubic, np.maximum(tensile, _NEUBER_FROM)))
    root_r = np.sqrt(np.maximum(radius, LEAST_RADIUS))
    q: Num = root_r / (root_r + root_a)
    return q


def sensitivity_in_range(tensile: Num) -> Flag:
    """Whether `notch_sensitivity` comes from the fits, in bending and in torsion."""
    return within(tensile, _NEUBER_FROM, _NEUBER_SHEAR[1])


def fatigue_notch(readings: Sequence[Reading], tensile: Num) -> FatigueNotch:
    """Kf = 1 + q·(Kt − 1) for each load, by the reading of the notch that gives the most."""
    found = []
    for load in range(3):
        pairs = [(r.kt[load], notch_sensitivity(r.radius[load], tensile, torsion=load == 2)) for r in readings]
        kt, q = pairs[0]
        for other_kt, other_q in pairs[1:]:
            worse = other_q * (other_kt - 1.0) > q * (kt - 1.0)
            kt, q = (np.where(worse, other_kt, kt), np.where(worse, other_q, q)) if some(worse) else (kt, q)
        found.append((kt, q, 1.0 + q * (kt - 1.0)))
    return FatigueNotch(*(ByLoad(*column) for column in zip(*found, strict=True)))


def damage(method: str, alternating: Num, mean: Num, endurance: Num, tensile: Num, yield_strength: Num) -> Num:
    """1/n for infinite life, from von Mises stresses (so never negative) that include Kf. With a = σa/Se:

    goodman: a + σm/Sut; gerber: a/2 + √((a/2)² + (σm/Sut)²); asme-elliptic: √(a² + (σm/Sy)²); soderberg: a + σm/Sy.
    Yield in the first cycle is a separate check.
    """
    if method not in METHODS:
        raise ValueError(f"unknown fatigue method {method!r}: use one of {', '.join(METHODS)}")
    a = np.divide(alternating, endurance)
    m = np.divide(mean, tensile if method in ("goodman", "gerber") else yield_strength)
    if method == "gerber":
        a = 0.5 * a
        used: Num = a + np.sqrt(a * a + m * m)
        return used
    return np.sqrt(a * a + m * m) if method == "asme-elliptic" else a + m
