"""Loads and life of rolling bearings by ISO 281 and ISO 76, as national adoptions and makers' catalogues give them.

Loads and ratings in N, diameters in mm, speeds in rpm, lives in h, viscosities in mm²/s. `kind` names a bearing kind.
The mean diameter dm is (bore + outer)/2.
"""

from dataclasses import dataclass

import numpy as np

from explorer.catalogue.bearing_kinds import BEARING_KINDS
from explorer.mechanics.arrays import Num, some
from explorer.mechanics.ranges import Flag

_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_DEEP_GROOVE_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_DEEP_GROOVE_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)

# Angular contact, one row. The first column stands for 15°, where e and Y follow the thrust.
_ANGLES = np.radians((15.0, 20.0, 25.0, 30.0, 35.0, 40.0))
_ANGULAR_E = (0.56, 0.57, 0.68, 0.80, 0.95, 1.14)
_ANGULAR_X = (0.44, 0.43, 0.41, 0.39, 0.37, 0.35)
_ANGULAR_Y = (1.00, 1.00, 0.87, 0.76, 0.66, 0.57)
_ANGULAR_Y0 = (0.46, 0.42, 0.38, 0.33, 0.29, 0.26)
_SHALLOW_THRUST = (0.178, 0.357, 0.714, 1.07, 1.43, 2.14, 3.57, 5.35)
_SHALLOW_E = (0.38, 0.40, 0.43, 0.46, 0.47, 0.50, 0.55, 0.56)
_SHALLOW_Y = (1.47, 1.40, 1.30, 1.23, 1.19, 1.12, 1.02, 1.00)
MOST_FATIGUE_SHARE = 0.25
"""Of C0. Makers' fatigue load limits lie between 0.03 and 0.16."""
HOTTEST = 250.0
"""°C. No rating holds above it."""
# The last point is not the standard's: it makes a1 fall away beyond the table.
_RELIABILITY = (0.9, 0.95, 0.96, 0.97, 0.98, 0.99, 0.992, 0.994, 0.996, 0.998, 0.999, 0.9992, 0.9994, 0.9995, 1.0)
_A1 = (1.0, 0.64, 0.55, 0.47, 0.37, 0.25, 0.22, 0.19, 0.16, 0.12, 0.093, 0.087, 0.080, 0.077, 0.0)

# A load below this, N, is rounding noise.
_NO_LOAD = 1e-6
_LEAST_KAPPA = 0.1


@dataclass(frozen=True)
class EquivalentLoad:
    """P = X·Fr + Y·Fa, and P0 = X0·Fr + Y0·Fa but never below Fr."""

    e: Num
    x: Num
    y: Num
    dynamic: Num
    x0: Num
    y0: Num
    static: Num


@dataclass(frozen=True)
class LifeModification:
    """a_ISO and the steps to it."""

    rated_viscosity: Num
    kappa: Num
    """ν/ν1, before it is held between 0.1 and 4."""
    fatigue_limit: Num
    load_ratio: Num
    """eC·Cu/P"""
    factor: Num

    @property
    def in_range(self) -> Flag:
        """Whether κ is at least 0.1. Below that the method does not apply, and the factor is its least, 0.1."""
        return self.kappa >= _LEAST_KAPPA


def is_ball(kind: str) -> bool:
    """Whether the kind has balls and not rollers."""
    return not BEARING_KINDS[kind].roller


def life_exponent(kind: str) -> float:
    """p: 3 for balls and 10/3 for rollers."""
    return 3.0 if is_ball(kind) else 10.0 / 3.0


def equivalent_load(
    kind: str, radial: Num, axial: Num, static_rating: Num, e: Num = np.nan, f0: Num = 14.0
) -> EquivalentLoad:
    """The radial loads that would do the same harm. X and Y change where Fa/Fr exceeds e; signs are ignored.

    Deep-groove and insert bearings take e and Y from f0·Fa/C0 (see `thrust_in_range`). Self-aligning, spherical and
    tapered ones need their own `e`. That of an angular-contact bearing stands for its angle, which is 40° without one.
    An NU bearing takes no thrust: under one, both loads are infinite. NJ and NUP have the makers' factors for the
    narrow series.
    """
    radial, axial = np.abs(radial), np.abs(axial)
    if not BEARING_KINDS[kind].ways:
        y = np.where(axial <= _NO_LOAD, 0.0, np.inf)
        load = radial + y * axial
        return EquivalentLoad(0.0, 1.0, y, load, 1.0, y, load)
    e, y_light, x_heavy, y_heavy, x0, y0 = _load_factors(kind, axial, static_rating, e, f0)
    light = axial <= e * radial
    x, y = np.where(light, 1.0, x_heavy), np.where(light, y_light, y_heavy)
    return EquivalentLoad(e, x, y, x * radial + y * axial, x0, y0, np.maximum(x0 * radial + y0 * axial, radial))


def _load_factors(kind: str, axial: Num, static_rating: Num, e: Num, f0: Num) -> tuple[Num, Num, Num, Num, Num, Num]:
    """e; Y up to e; X and Y above it; X0 and Y0."""
    factors = BEARING_KINDS[kind].factors
    if factors == "deep-groove":
        thrust = axial * np.divide(f0, static_rating)
        e, y = np.interp(thrust, _RELATIVE_THRUST, _DEEP_GROOVE_E), np.interp(thrust, _RELATIVE_THRUST, _DEEP_GROOVE_Y)
        return e, 0.0, 0.56, y, 0.6, 0.5
    if factors == "ribbed":
        return 0.2, 0.0, 0.92, 0.6, 1.0, 0.0
    if factors == "angular":
        e = np.nan_to_num(e, nan=_ANGULAR_E[-1])
        x, y, y0 = (np.interp(e, _ANGULAR_E, column) for column in (_ANGULAR_X, _ANGULAR_Y, _ANGULAR_Y0))
        if some(shallow := e < _ANGULAR_E[1]):
            thrust = axial * np.divide(f0, static_rating)
            e = np.where(shallow, np.interp(thrust, _SHALLOW_THRUST, _SHALLOW_E), e)
            y = np.where(shallow, np.interp(thrust, _SHALLOW_THRUST, _SHALLOW_Y), y)
        return np.minimum(e, _ANGULAR_E[-1]), 0.0, x, y, 0.5, y0
    per_e = np.divide(1.0, e)
    if factors == "tapered":
        return e, 0.0, 0.4, 0.6 * per_e, 0.5, 0.33 * per_e
    if factors == "spherical":
        return e, 0.675 * per_e, 0.67, 1.005 * per_e, 1.0, 0.66 * per_e
    return e, 0.63 * per_e, 0.65, 0.975 * per_e, 1.0, 0.66 * per_e


def e_of_angle(kind: str, angle: Num) -> Num:
    """The e that stands for a contact angle in rad: ISO 281's table from 15° to 40° for balls, else 1.5·tan α."""
    return np.interp(angle, _ANGLES, _ANGULAR_E) if BEARING_KINDS[kind].factors == "angular" else 1.5 * np.tan(angle)


def temperature_factor(celsius: Num) -> Num:
    """The share of the dynamic rating that is left: 1 to 150 °C and 0.75 at 250 (NSK, FYH); NaN above that."""
    return np.interp(celsius, (150.0, 175.0, 200.0, HOTTEST), (1.0, 0.95, 0.90, 0.75), right=np.nan)


def radial_stiffness(kind: str, bore: Num, outer: Num, width: Num, load: Num) -> Num:
    """An estimate in N/mm under a radial `load`, with no clearance and without the housing.

    Balls: 1300·(Z²·Db·F)^(1/3); rollers: 3980·Z^0.9·Lr^0.8·F^0.1 (Friswell et al., Dynamics of Rotating Machines).
    The elements are estimated from the outline, and 0.65 of that is taken, as it is less stiff across the load.
    """
    element = (0.3 if is_ball(kind) else 0.25) * (outer - bore)
    count = (0.95 if is_ball(kind) else 1.2) * (outer + bore) / element
    along = ball_stiffness(count, element, load) if is_ball(kind) else roller_stiffness(count, 0.6 * width, load)
    return 0.65 * along


def ball_stiffness(balls: Num, diameter: Num, load: Num) -> Num:
    return 1300.0 * np.cbrt(balls * balls * diameter * load)


def roller_stiffness(rollers: Num, length: Num, load: Num) -> Num:
    return np.asarray(3980.0 * np.power(rollers, 0.9) * np.power(length, 0.8) * np.power(load, 0.1))


def thrust_in_range(kind: str, axial: Num, static_rating: Num, f0: Num = 14.0) -> Flag:
    """False for a deep-groove or insert bearing whose f0·Fa/C0 is beyond the table's 6.89. Y then stays at 1."""
    return BEARING_KINDS[kind].factors != "deep-groove" or f0 * np.abs(axial) <= _RELATIVE_THRUST[-1] * static_rating


RIB_SHARE = 0.5
"""The most thrust on an NJ or NUP bearing, over its radial load: under more, the rollers skew (SKF)."""


def rib_strength(outer: Num, light: Flag) -> Num:
    """The steady thrust that the ribs bear: 4.5·D^1.5 in the 2 series, else 2.3·D^1.7 (SKF)."""
    return np.where(light, 4.5 * np.power(outer, 1.5), 2.3 * np.power(outer, 1.7))


def rib_heat_limit(static_rating: Num, bore: Num, outer: Num, width: Num, speed: Num, radial: Num) -> Num:
    """The steady thrust whose heat a greased bearing sheds, at 60 K above the air: C0·10⁴/(n·(d + D)) − 0.1·Fr.

    Where its surface π·B·(d + D) is over 50,000 mm², 7.5·C0^(2/3) in kN stands for C0. After SKF; unconfirmed.
    """
    large = np.pi * width * (bore + outer) > 50e3
    rating = np.where(large, 7500 * np.power(static_rating / 1000, 2 / 3), static_rating)
    return np.asarray(np.maximum(np.divide(rating * 1e4, speed * (bore + outer)) - 0.1 * radial, 0))


def induced_thrust(kind: str, radial: Num, e: Num = np.nan) -> Num:
    """The thrust that a radial load causes in one of an opposed pair: 0.5·Fr/Y, with Y = 0.6/e if tapered."""
    if not BEARING_KINDS[kind].opposed:
        return np.abs(radial) * 0.0
    y = np.interp(np.nan_to_num(e, nan=_ANGULAR_E[-1]), _ANGULAR_E, _ANGULAR_Y) if is_ball(kind) else np.divide(0.6, e)
    return np.asarray(np.abs(radial) * (0.5 / y))


def opposed_thrusts(induced_a: Num, induced_b: Num, thrust: Num) -> tuple[Num, Num]:
    """The axial loads on A and B: FaB = max(induced B, induced A + Ka) and FaA = FaB − Ka.

    The outer `thrust` Ka is positive where B carries it, and negative where A does.
    """
    return np.maximum(induced_a, induced_b - thrust), np.maximum(induced_b, induced_a + thrust)


def reliability_factor(reliability: Num) -> Num:
    """a1 of ISO 281:2007, for a reliability from 0.9 to 0.9995.

    It is linear between the table's points, and these chords run below the Weibull curve through them.
    Below 0.9 it stays at 1; above 0.9995 it falls to 0.
    """
    return np.interp(reliability, _RELIABILITY, _A1)


def basic_life(roller: Num, dynamic_rating: Num, load: Num, speed: Num) -> Num:
    """L10h = (C/P)^p·10⁶/(60·n), in hours; infinite with no load or at rest. It holds up to about P = C/2.

    p is 10/3 where `roller` is true, and else 3.
    """

    def raised(force: Num) -> Num:
        cube = force * force * force
        return np.where(roller, cube * np.exp(np.log(force) / 3), cube) if some(roller) else cube

    # Ratings and loads may each be far fewer than their ratios.
    hours: Num = np.divide(raised(dynamic_rating) * (1e6 / 60.0), np.abs(speed)) / raised(load)
    return hours


def rated_viscosity(speed: Num, mean_diameter: Num) -> Num:
    """ν1 = 45000·n^−0.83/√dm below 1000 rpm, and 4500·n^−0.5/√dm from there."""
    n = np.abs(speed)
    slow = n < 1000.0
    viscosity: Num = np.where(slow, 45000.0, 4500.0) * np.power(n, np.where(slow, -0.83, -0.5)) / np.sqrt(mean_diameter)
    return viscosity


def fatigue_limit(kind: str, static_rating: Num, mean_diameter: Num) -> Num:
    """Cu ≈ C0/22 for balls and C0/8.2 for rollers; above dm = 100 mm, times (100/dm)^0.5 and ^0.3."""
    size = 100.0 / np.maximum(mean_diameter, 100.0)
    return static_rating / 22.0 * np.sqrt(size) if is_ball(kind) else static_rating / 8.2 * np.power(size, 0.3)


def a_iso(kind: str, kappa: Num, load_ratio: Num) -> Num:
    """The life factor of a radial bearing, from 0.1 to 50, with x = eC·Cu/P and A and b by the range of κ:

    balls: 0.1·[1 − (2.5671 − A/κ^b)^0.83·x^(1/3)]^−9.3; rollers: 0.1·[1 − (1.5859 − A/κ^b)·x^0.4]^−9.185.
    κ above 4 counts as 4. Below 0.1 the method does not apply, and the factor is 0.1.
    """
    load_ratio = load_ratio * (kappa >= _LEAST_KAPPA)
    kappa = np.clip(kappa, _LEAST_KAPPA, 4.0)
    thin = kappa < 0.4
    film = np.power(kappa, np.where(thin, -0.054381, np.where(kappa < 1.0, -0.19087, -0.071739)))
    if is_ball(kind):
        gain = np.power(np.maximum(2.5671 - np.where(thin, 2.2649, 1.9987) * film, 0.0), 0.83) * np.cbrt(load_ratio)
    else:
        gain = np.maximum(1.5859 - np.where(thin, 1.3993, 1.2348) * film, 0.0) * np.power(load_ratio, 0.4)
    factor: Num = np.minimum(0.1 * np.power(np.maximum(1.0 - gain, 0.0), -9.3 if is_ball(kind) else -9.185), 50.0)
    return factor


def life_modification(
    kind: str,
    load: Num,
    static_rating: Num,
    mean_diameter: Num,
    speed: Num,
    viscosity: Num,
    contamination: Num,
    stated_limit: Num = np.nan,
) -> LifeModification:
    """a_ISO from the oil's viscosity ν at its running temperature and eC, from 0 (filthy) to 1 (clean).

    `stated_limit` is the maker's Cu; where it is NaN, Cu is estimated.
    """
    needed = rated_viscosity(speed, mean_diameter)
    kappa = viscosity / needed
    limit = np.where(np.isnan(stated_limit), fatigue_limit(kind, static_rating, mean_diameter), stated_limit)
    ratio = contamination * limit / np.maximum(load, _NO_LOAD)
    return LifeModification(needed, kappa, limit, ratio, a_iso(kind, kappa, ratio))
