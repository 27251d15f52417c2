"""A part on its seat, with its key and its joint."""

from collections.abc import Iterator
from functools import cached_property
from typing import cast

import numpy as np

from explorer.catalogue.standards import key_section
from explorer.evaluation.assembly.hub import Hub
from explorer.evaluation.assembly.joints.joint import HubJoint
from explorer.evaluation.assembly.keys import FittedKey, keyway_site
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.assembly.stretch import Span, Stretch
from explorer.mechanics.arrays import Num, settled, some

_WALL_ROUND_A_BUSH = 1.15  # the smallest stock pulleys have 1.18


class FittedPart:
    def __init__(self, hub: Hub) -> None:
        self.hub, part = hub, hub.part
        self.joint = cast(HubJoint | None, part.joint)
        self.key = FittedKey(part.keyed, hub) if part.keyed else None
        self.unstated = self.joint is None and self.key is None
        """Whether the study says nothing of how it is fixed."""

    @cached_property
    def _needed(self) -> Num:
        return np.fmax(self.key.length if self.key else 0.0, self.joint.length(self.hub) if self.joint else 0.0)

    @cached_property
    def grip(self) -> Span:
        return self.hub.grip(self._needed)

    @cached_property
    def stretch(self) -> Stretch:
        hub = self.hub
        outside = np.fmax(hub.outside, _WALL_ROUND_A_BUSH * self.joint.bore(hub)) if self.joint else hub.outside
        return Stretch(hub.name, "hub", *hub.span(self._needed), hub.diameter, outside)

    @cached_property
    def _keyway(self) -> Num:
        """Its depth in the hub."""
        if self.key is None:
            usual = key_section(self.hub.diameter, self.hub.machine.key_standard)
            return 0.0 if self.joint else np.nan_to_num(usual.hub_depth)
        return np.fmax(np.nan_to_num(self.key.standard.hub_depth), self.key.height - self.key.depth)

    @cached_property
    def least_hub(self) -> Num:
        """The least outside that leaves a wall round a bush, and over a keyway one half as thick as that is deep."""
        bush = _WALL_ROUND_A_BUSH * self.joint.bore(self.hub) if self.joint else 0.0
        return np.fmax(self.hub.diameter + 3 * self._keyway if self.key else 0.0, bush)

    @cached_property
    def least_wheel(self) -> Num:
        """The least pitch diameter that leaves a wall round the bore."""
        hub, wheel = self.hub, self.hub.wheel
        assert wheel is not None
        bush = _WALL_ROUND_A_BUSH * self.joint.bore(hub) if self.joint else 0.0
        return np.fmax(wheel.least(self._keyway), np.where(bush > 0, bush + wheel.diameter - wheel.root, 0.0))

    @property
    def _needs_a_key(self) -> Num:
        """Flats carry a torque by themselves."""
        return settled(np.logical_and(self.hub.torque > 0, np.logical_not(self.hub.seat.has_flats)))

    def sites(self) -> Iterator[Site]:
        hub = self.hub
        if self.key:
            # The key may lie anywhere under a long hub.
            span = hub.free if hub.part.at is None else self.key.keyway
            yield keyway_site(hub, "keyway", span, keys=self.key.stated.count)
        if self.joint:
            yield from self.joint.sites(hub, self.grip)
        elif not self.key and hub.machine.shaft.rotating and some(torque := self._needs_a_key):
            yield keyway_site(hub, "assumed keyway", self.grip, present=torque, assumed=True)
