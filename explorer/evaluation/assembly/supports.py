"""How stiffly each bearing holds the shaft."""

from collections.abc import Mapping
from functools import reduce

import numpy as np

from explorer.catalogue import Catalogue
from explorer.evaluation.assembly.bearings import FittedBearing, stand_in
from explorer.mechanics.arrays import Array, Num, some
from explorer.study.model.geometry import Geometry, Seat
from explorer.study.model.machine import Machine


class Supports:
    def __init__(
        self,
        machine: Machine,
        geometry: Geometry,
        seats: Mapping[str, Seat],
        bearings: Mapping[str, FittedBearing],
        catalogue: Catalogue,
    ) -> None:
        self._bearings = bearings
        self._places = {name: geometry.middle(bearing) for name, bearing in machine.bearings.items()}
        self.compliance: dict[str, Num] = dict.fromkeys(machine.bearings, 0.0)
        """In mm/N; 0 is rigid."""
        self.side_by_side: dict[str, Array] = {}
        """The bearings that state no stiffness and stand so near another that rigid points would clamp the shaft."""
        for name, stated in machine.bearings.items():
            if stated.stiffness is None:
                if name in bearings and (near := self._near_another(name)).any():
                    self.side_by_side[name] = near
                    self.compliance[name] = np.where(near, 1 / bearings[name].stiffness, 0.0)
            elif not isinstance(stated.stiffness, str):
                self.compliance[name] = 1 / stated.stiffness
            elif stated.stiffness == "estimated":
                like = bearings.get(name) or stand_in(stated, seats[name].diameter, catalogue)
                self.compliance[name] = 1 / like.stiffness

    def _near_another(self, name: str) -> Array:
        """Nearer than its own outside diameter."""
        gap = reduce(np.minimum, (np.abs(x - self._places[name]) for other, x in self._places.items() if other != name))
        outer = self._bearings[name]["outer"]
        return np.asarray(gap < outer if some(gap < np.fmax.reduce(outer, axis=None)) else False)
