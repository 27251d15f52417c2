"""The checks, in the order in which they are shown. A new check is one subclass of `Check`, listed here."""

from explorer.evaluation.checks.asme import Asme
from explorer.evaluation.checks.assembly import Assembly
from explorer.evaluation.checks.bearing_fit import BearingFit
from explorer.evaluation.checks.bearing_life import BearingLife
from explorer.evaluation.checks.bearing_limits import BearingSlope, BearingSpeed, BearingStatic
from explorer.evaluation.checks.belt import Belt
from explorer.evaluation.checks.bounds import Cost, Mass, Speed
from explorer.evaluation.checks.critical_speed import CriticalSpeed
from explorer.evaluation.checks.deflection import Deflection, LocalLimits
from explorer.evaluation.checks.fatigue import Fatigue
from explorer.evaluation.checks.key import KeyCheck
from explorer.evaluation.checks.machine import Components, Motor, RatedTorque
from explorer.evaluation.checks.plain_bearing import PlainBearing
from explorer.evaluation.checks.static import Static
from explorer.evaluation.checks.sularso import Sularso
from explorer.evaluation.checks.twist import Twist
from explorer.study.kinds import CHECKS

_LISTED = (
    Static,
    Fatigue,
    Asme,
    Sularso,
    Deflection,
    LocalLimits,
    Twist,
    CriticalSpeed,
    Assembly,
    BearingLife,
    BearingStatic,
    BearingSlope,
    BearingSpeed,
    BearingFit,
    PlainBearing,
    KeyCheck,
    Belt,
    RatedTorque,
    Motor,
    Components,
    Speed,
    Mass,
    Cost,
)
CHECKS.update({check.key: check for check in _LISTED})
