"""An open V-belt drive: its geometry, its rating and its pull on the shaft, by the usual handbook method.

`small` (d) and `large` (D) are datum diameters. Lengths in mm, `rpm` of the small pulley, belt `speed` in m/s, `wrap`
on the small pulley in rad, powers in kW, forces in N, belt mass in kg/m.
"""

from dataclasses import dataclass

import numpy as np

from explorer.mechanics.arrays import Num
from explorer.mechanics.ranges import Flag, within

LEAST_WRAP = 2.0 * np.pi / 3.0

# The share of the full ratio increment: in steps from each ratio, or for narrow belts along a line through points.
_RATIO_STEPS = {
    "classical": (np.array((1.02, 1.05, 1.09, 1.13, 1.19, 1.25, 1.35, 1.52, 2.00)), np.arange(10) / 9.0),
    "wedge": (
        np.array((1.02, 1.06, 1.12, 1.19, 1.27, 1.39, 1.58, 1.95, 3.39)),
        np.array((0.0, 0.08, 0.23, 0.40, 0.54, 0.66, 0.77, 0.87, 0.95, 1.0)),
    ),
}
_NARROW_RATIO_LINE = ((1.0, 1.2, 1.5, 3.0), (0.0, 0.5, 0.75, 1.0))
_ROUNDING = 1e-9

_CAST_IRON = 7.2e-6  # kg/mm³
_RIM_THICKNESS = 14.0
_WEB_FILL = 0.18


@dataclass(frozen=True)
class Rating:
    """What one belt carries, kW: (P1 + ΔP)·Kα·KL."""

    basic: Num
    increment: Num
    wrap_factor: Num
    length_factor: Num
    per_belt: Num


@dataclass(frozen=True)
class InstalledPull:
    """The tension in each strand of each belt, and the pull of them all along the line of centres."""

    tension: Num
    pull: Num


@dataclass(frozen=True)
class FrictionPull:
    """The forces in the two strands, of all belts together, and their vector sum."""

    effective: Num
    """F1 − F2"""
    centrifugal: Num
    tension_ratio: Num
    """e^(μα)"""
    tight: Num
    slack: Num
    pull: Num


def belt_speed(diameter: Num, rpm: Num) -> Num:
    """v = π·d·n/60000, from either pulley and its own speed."""
    return diameter * (rpm * (np.pi / 60000.0))


def belt_length(small: Num, large: Num, centres: Num) -> Num:
    """L = 2C + π·(D + d)/2 + (D − d)²/4C, which is within 0.15 % of the true length down to 120° of wrap."""
    return 2.0 * centres + 0.5 * np.pi * (large + small) + np.square(large - small) / (4.0 * centres)


def centre_distance(small: Num, large: Num, length: Num) -> Num:
    """The inverse of `belt_length`: C = (b + √(b² − 2·(D − d)²))/4, b = L − π·(D + d)/2. NaN if L is too short."""
    b = length - 0.5 * np.pi * (large + small)
    return np.where(b > 0.0, 0.25 * (b + np.sqrt(b * b - 2.0 * np.square(large - small))), np.nan)


def wrap_angle(small: Num, large: Num, centres: Num) -> Num:
    """α = π − 2·asin(|D − d|/2C). NaN if one pulley lies inside the other."""
    return 2.0 * np.arccos(np.abs(large - small) / (2.0 * centres))


def flex_rate(speed: Num, length: Num) -> Num:
    """2000·v/L: how often a second the belt bends over one of its two pulleys."""
    return np.divide(2000.0 * speed, length)


def basic_power(small: Num, rpm: Num, k1: Num, k2: Num, k3: Num, k4: Num) -> Num:
    """P1 = x·(k1 − k2/d − k3·x² − k4·lg x) with x = d·n/1000, never below 0: one belt, 180° of wrap, ratio 1.

    The constants are a section's fit to handbook tables; see `rating_in_range`.
    """
    x = np.maximum(small * rpm / 1000.0, _ROUNDING)
    return x * np.maximum(k1 - np.divide(k2, small) - k3 * x * x - k4 * np.log10(x), 0.0)


def ratio_increment(family: str, ratio: Num, rpm: Num, ratio_kw: Num) -> Num:
    """ΔP = ratio_kw·(n/1000)·f(D/d), the gain from bending less on the large pulley. f rises from 0 to 1."""
    if family == "narrow":
        share = np.interp(ratio, *_NARROW_RATIO_LINE)
    else:
        starts, shares = _RATIO_STEPS[family]
        share = np.where(np.isnan(ratio), np.nan, shares[starts.searchsorted(ratio + _ROUNDING)])
    return ratio_kw * rpm / 1000.0 * share


def wrap_factor(wrap: Num) -> Num:
    """Kα = 1.25·(1 − 5^(−α/π)). Keep α from 120° to 180°."""
    factor: Num = 1.25 - 1.25 * np.exp(wrap * (-np.log(5.0) / np.pi))
    return factor


def length_factor(length: Num, length_slope: Num, unit_length: Num) -> Num:
    """KL = 1 + slope·ln(L/L0), never below 0; within 0.025 of the tables over a section's standard lengths."""
    return np.maximum(1.0 + length_slope * np.log(np.divide(length, unit_length)), 0.0)


def rating(
    family: str,
    small: Num,
    large: Num,
    rpm: Num,
    length: Num,
    wrap: Num,
    *,
    k1: Num,
    k2: Num,
    k3: Num,
    k4: Num,
    ratio_kw: Num,
    length_slope: Num,
    unit_length: Num,
) -> Rating:
    """(P1 + ΔP)·Kα·KL of one belt. Where P1 has fallen to 0 the belt carries nothing, whatever the ratio."""
    basic = basic_power(small, rpm, k1, k2, k3, k4)
    increment = ratio_increment(family, np.divide(large, small), rpm, ratio_kw) * (basic > 0.0)
    k_wrap, k_length = wrap_factor(wrap), length_factor(length, length_slope, unit_length)
    return Rating(basic, increment, k_wrap, k_length, (basic + increment) * k_wrap * k_length)


def rating_in_range(
    small: Num, rpm: Num, length: Num, *, pulleys: tuple[Num, Num], rpms: tuple[Num, Num], lengths: tuple[Num, Num]
) -> Flag:
    """Whether each lies within the (least, most) of the tables that the section was fitted to."""
    return within(small, *pulleys) & within(rpm, *rpms) & within(length, *lengths)


def belts_needed(power: Num, per_belt: Num) -> Num:
    """⌈design power / rating⌉, at least 1; infinite for a belt that carries nothing."""
    return np.maximum(np.ceil(np.divide(power, per_belt) - _ROUNDING), 1.0)


def installed_pull(power: Num, speed: Num, wrap: Num, belts: Num, mass_per_metre: Num) -> InstalledPull:
    """F0 = 500·(2.5/Kα − 1)·Pd/(z·v) + m·v² for z belts, and the pull 2·z·F0·sin(α/2)."""
    tension = 500.0 * (2.5 / wrap_factor(wrap) - 1.0) * power / (belts * speed) + mass_per_metre * speed * speed
    return InstalledPull(tension, 2.0 * belts * tension * np.sin(0.5 * wrap))


def friction_pull(power: Num, speed: Num, wrap: Num, friction: Num, belts: Num, mass_per_metre: Num) -> FrictionPull:
    """At the point of slipping (Euler and Eytelwein): F1 − F2 = P/v and (F1 − z·m·v²)/(F2 − z·m·v²) = e^(μα).

    The pull is √(F1² + F2² − 2·F1·F2·cos α). `friction` is the effective μ, with the groove's wedge action in it.
    """
    effective = np.divide(1000.0 * power, speed)
    centrifugal = belts * mass_per_metre * speed * speed
    ratio = np.exp(friction * wrap)
    slack = centrifugal + effective / (ratio - 1.0)
    tight = slack + effective
    pull = np.sqrt(tight * tight + slack * slack - 2.0 * tight * slack * np.cos(wrap))
    return FrictionPull(effective, centrifugal, ratio, tight, slack, pull)


def rim_width(belts: Num, groove_pitch: Num, edge: Num) -> Num:
    """(z − 1)·groove pitch + 2·edge."""
    return (belts - 1.0) * groove_pitch + 2.0 * edge


def pulley_mass(diameter: Num, width: Num) -> Num:
    """An estimate for a cast-iron pulley (7200 kg/m³), kg, from its datum diameter and rim width.

    The model is a solid rim 14 mm thick, with a hub and web that fill 18 % of the space inside it. The two figures
    are chosen to match typical pulleys from 140 to 1000 mm within 15 %; they come from no standard.
    """
    inside = np.maximum(diameter - 2.0 * _RIM_THICKNESS, 0.0)
    return (0.25 * np.pi * _CAST_IRON) * width * (diameter * diameter - (1.0 - _WEB_FILL) * inside * inside)
