"""What every joint is, and the two that have no proof of their own."""

from collections.abc import Iterator

import numpy as np

from explorer.evaluation.assembly.fitting import Fitting
from explorer.evaluation.assembly.hub import Hub
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.assembly.stretch import Span
from explorer.evaluation.common.outcome import Outcome
from explorer.evaluation.common.sheet import Sheet
from explorer.mechanics.arrays import Num, some
from explorer.study.model.kinds import Joint
from explorer.units import FORCE, LENGTH, MOMENT


class HubJoint(Joint):
    """`grip` is where the hub lies on its seat."""

    def length(self, hub: Hub) -> Num:
        """That of the shortest hub which would serve."""
        return 0.0

    def bore(self, hub: Hub) -> Num:
        """Of the hub, where a bush makes it wider than the seat."""
        return 0.0

    def sites(self, hub: Hub, grip: Span) -> Iterator[Site]:
        yield from ()

    def judged(self, hub: Hub, grip: Span) -> Outcome | None:
        """The check gives it its id, its title and its place."""
        return None

    def fitting(self, hub: Hub, grip: Span) -> Fitting | None:
        """What is bought for it."""
        return None

    def minutes(self, hub: Hub, grip: Span) -> Num:
        """Of work on the shaft and in fitting it, beyond the turning."""
        return 0.0

    def seat_class(self, hub: Hub) -> str | None:
        """ISO 286, of a single design."""
        return "h6"

    def described(self, hub: Hub, sheet: Sheet) -> str:
        """Of a single design, for the parts list."""
        return self.kind.replace("-", " ")


def torque_of(hub: Hub) -> Num:
    """Beside a key, a joint only holds the hub in its place."""
    return 0.0 if hub.part.keyed else hub.torque


def sliding_force(hub: Hub) -> Num:
    """At the seat's surface."""
    return np.hypot(2 * torque_of(hub) / hub.diameter, hub.thrust)


def explain_torque(sheet: Sheet, hub: Hub) -> None:
    sheet.given("d", hub.diameter, "seat", LENGTH)
    meaning = "torque: none, as the key takes it" if hub.part.keyed else "largest torque through the hub, at its peak"
    sheet.given("T", torque_of(hub), meaning, MOMENT)


def explain_sliding(sheet: Sheet, hub: Hub) -> None:
    explain_torque(sheet, hub)
    sheet.given("F_a", hub.thrust, "largest thrust through the hub", FORCE)
    sheet.step("F", "sqrt((2*T/d)**2 + F_a**2)", sliding_force(hub), "force that would make it slip", FORCE)


class Keyed(HubJoint):
    """A parallel key, as `key = true`. The part's `key` may state its sizes."""

    kind: str = "key"
    holds_axially = False


class Integral(HubJoint):
    """The part is cut from the same bar as the shaft."""

    kind: str = "integral"

    def sites(self, hub: Hub, grip: Span) -> Iterator[Site]:
        """A pinion's teeth may be cut below the shaft's surface; they run out as a spline's do. A worm's thread
        lies across the bending stress, so it is a notch however thin its segment is."""
        if hub.wheel and some(notched := np.logical_or(hub.wheel.root < hub.diameter, hub.wheel.threaded)):
            root = np.minimum(hub.wheel.root, hub.diameter)
            why = "Its root counts as a spline's. For a known factor, list kf under [notches], at the same place."
            more = {"outer": hub.diameter, "groove": True, "present": notched, "why": why * hub.wheel.threaded}
            yield hub.site("teeth", "involute-spline", grip, root, **more)

    def seat_class(self, hub: Hub) -> str | None:
        return None

    def described(self, hub: Hub, sheet: Sheet) -> str:
        return "cut on the shaft"
