"""Cutting times by the workshop rule, time = travel/(feed·rpm). Set-up, approach and return are not in them.

Lengths in mm, feeds in mm a turn, cutting speeds in m/s, times in minutes. The spindle is taken to run at any speed.
"""

import numpy as np

from explorer.mechanics.arrays import Num

# So that 4 mm in cuts of 0.4 mm is ten passes, however the division rounds.
_ROUNDING = 1e-9


def spindle_speed(cutting_speed: Num, diameter: Num) -> Num:
    """n = 60000·v/(π·d), rpm."""
    return np.divide(cutting_speed * (60000.0 / np.pi), diameter)


def passes(depth: Num, depth_of_cut: Num) -> Num:
    """⌈depth/depth of cut⌉, and 0 where there is nothing to remove. In turning, both are on the radius."""
    return np.maximum(np.ceil(np.divide(depth, depth_of_cut) - _ROUNDING), 0.0)


def turning_minutes(length: Num, diameter: Num, feed: Num, cutting_speed: Num) -> Num:
    """One pass, L/(f·n), with n from the diameter before the cut."""
    return length / (feed * spindle_speed(cutting_speed, diameter))


def turning_passes_minutes(
    length: Num, diameter: Num, count: Num, depth_of_cut: Num, feed: Num, cutting_speed: Num
) -> Num:
    """`count` passes down from `diameter`, each at the speed for its own diameter.

    A pass takes a time in proportion to its diameter, so k passes take k times one at their mean, D − (k − 1)·a.
    """
    return count * turning_minutes(length, diameter - (count - 1.0) * depth_of_cut, feed, cutting_speed)


def facing_minutes(diameter: Num, feed: Num, cutting_speed: Num, count: Num = 1.0, bore: Num = 0.0) -> Num:
    """`count` passes across an end face, each (D − bore)/(2·f·n), with n from the outer diameter throughout."""
    return count * turning_minutes(0.5 * (diameter - bore), diameter, feed, cutting_speed)


def drilling_minutes(travel: Num, feed: Num, rpm: Num) -> Num:
    """L/(f·n). The travel includes the drill's point."""
    return np.divide(travel, feed * rpm)


def keyway_minutes(travel: Num, depth: Num, depth_of_cut: Num, feed_per_tooth: Num, teeth: Num, rpm: Num) -> Num:
    """passes·L/(fz·z·n), for an end mill with z teeth."""
    return passes(depth, depth_of_cut) * travel / (feed_per_tooth * teeth * rpm)
