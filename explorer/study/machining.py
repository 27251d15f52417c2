"""`[machining]`: the bar and the tools."""

from explorer.study.fields import Duration, Length, LengthOrZero, Table, Velocity


class Machining(Table):
    """Tool data, for high-speed steel. Cutting speeds that are not stated follow the material."""

    bar_diameter: Length | None = None
    diameter_allowance: LengthOrZero = 3.0
    length_allowance: LengthOrZero = 6.0
    setup: Duration = 1800.0
    rough_depth: Length = 2.0
    rough_feed: Length = 0.5
    rough_speed: Velocity | None = None
    finish_depth: Length = 0.5
    finish_feed: Length = 0.25
    finish_speed: Velocity | None = None
