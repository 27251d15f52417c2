"""One load case, solved: the sections at which things peak."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import combinations

import numpy as np

from explorer.evaluation.assembly.loading import LoadCase
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.response.forces import CaseForces
from explorer.evaluation.response.sections import Peak, Sections
from explorer.evaluation.response.structure import Structure
from explorer.mechanics.arrays import Array, Num, stack, summed
from explorer.mechanics.maxima import crests, highest_places, length_of, parabola_crests


class SolvedCase(CaseForces):
    def at(self, places: Sequence[Num], sides: Sequence[Num], root: Num = np.inf, hole: Num | None = None) -> Sections:
        """The sections just to the left (−1) or right (+1) of these places."""
        stations = self.structure.stations
        rows, s = stations.locate(stack(places, stations.ndim), stack(sides, stations.ndim))
        return Sections(self, s, rows, root, hole)

    def through(self, site: Site) -> Sections:
        """Those that a notch weakens, at its root."""
        if (sections := self._necks.get(site.label)) is None:
            root = site.diameter if np.all(site.present) else np.where(site.present, site.diameter, np.inf)
            sections = self.at(site.places, site.sides, root, site.hole)
            if site.groove:
                self._necks[site.label] = sections
        return sections

    @cached_property
    def _necks(self) -> dict[str, Sections]:
        """Several checks look at these."""
        return {}

    def around(self, place: Num, root: Num = np.inf) -> Sections:
        return self.at([place, place], [-1.0, 1.0], root)

    def _searched(self, demand: Callable[[Sections], Num]) -> Sections:
        """Each interval's ends, and the places within it where `demand` peaks."""
        stations = self.structure.stations

        def curve(fractions: Array) -> Array:
            s = fractions * stations.width
            return np.asarray(demand(Sections(self, s)) * np.ones_like(s))

        return self._with_ends(crests(curve, stations.ndim, pieces=4) * stations.width)

    def _with_ends(self, inside: Sequence[Array] | Array) -> Sections:
        width = self.structure.stations.width
        return Sections(self, np.array(np.broadcast_arrays(0 * width, *inside, width)))

    def stressed(self, demand: Callable[[Sections], Num]) -> Sections:
        """Sections among which `demand` has its true maximum. It must be convex, and rise with each internal force."""
        return self._by_moment or self._searched(demand)

    @cached_property
    def _by_moment(self) -> Sections | None:
        """Mostly only the steady moment curves within an interval, and its crest has a closed form."""
        if self.structure.profile.tapered:
            return None
        curved = [plane for response in self.responses for plane in response.planes if plane and plane.spread]
        if not curved:
            return self._with_ends([])
        if len(self.responses) > 1 or len(self.torque or ()) > 1 or len(self.steady.axial or ()) > 1:
            return None
        moments = [plane.moment_terms for plane in self.steady.planes if plane]
        return self._with_ends(parabola_crests(moments, self.structure.stations.width))

    def peak(self, demand: Callable[[Sections], Num]) -> Peak:
        sections = self.stressed(demand)
        return sections.peak(demand(sections))

    @cached_property
    def deflection(self) -> Peak:
        """Before the structure's `shape_scale`."""
        return self.deflection_over(1.0)

    def deflection_over(self, allowed: Num) -> Peak:
        """As a share of what each interval is allowed."""
        planes = [[plane for plane in response.planes if plane] for response in self.responses]
        at_stations = np.asarray(summed(length_of([plane.deflection for plane in both]) for both in planes))
        quartics = [[plane.deflection_terms for plane in both] for both in planes]
        places, heights = highest_places(quartics, at_stations, self.structure.stations.width, allowed)
        return Sections(self, places[None]).peak(heights[None] / allowed)

    def nominal(self, demand: Callable[[Sections], Num], holes: bool = False) -> list[Sections]:
        """Where a nominal stress may peak: along the plain shaft, at the root of each groove, and in the seat of a hub
        at a step, through which passes all that the hub puts on the thicker side. A code that has its own allowance
        for cross holes leaves `holes` out."""
        assembly = self.structure.assembly
        necks = [self.through(site) for site in assembly.necks if holes or site.hole is None]
        hubs = [self.around(x, assembly.seats[name].diameter) for name, (x, _) in assembly.hubs_at_steps.items()]
        return [self.stressed(demand), *necks, *hubs]


def solved(structure: Structure, loads: Iterable[LoadCase], growth: Mapping[str, Num] = {}) -> list[SolvedCase]:
    cases = [SolvedCase(structure, case, growth.get(case.name)) for case in loads]
    for case in cases:
        case.duty = cases
    for first, second in combinations(cases, 2):
        if first.loads.backward == second.loads.backward and first.opposes(second):
            first.opposites.append(second)
            second.opposites.append(first)
    return cases
