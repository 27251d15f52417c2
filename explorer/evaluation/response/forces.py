"""The beam's answer to one load case, before any section is looked at."""

from collections.abc import Sequence
from functools import cached_property

from explorer.evaluation.assembly.action import Action
from explorer.evaluation.assembly.loading import LoadCase
from explorer.evaluation.response.structure import Effect, Structure
from explorer.mechanics.arrays import Num, magnitude, some, summed
from explorer.mechanics.maxima import length_of, polynomial


def _together(turning: list[Action]) -> list[list[Action]]:
    """Unbalances whose angles are known add as vectors. Any other adds in full."""
    known = [action for action in turning if action.phased]
    return [*([action] for action in turning if not action.phased), *filter(None, [known])]


class CaseForces:
    def __init__(self, structure: Structure, loads: LoadCase, growth: Num | None = None) -> None:
        """`growth` is what compression does to the bending."""
        self.structure, self.loads, self.name = structure, loads, loads.name

        def respond(actions: list[Action], at_rest: bool = False) -> Effect:
            effect = structure.respond(actions, at_rest)
            return effect if growth is None else effect.grown(growth)

        self.steady = respond(loads.steady, at_rest=True)
        self.swings = [respond(actions) for actions in loads.swings]
        self.turning = [respond(actions) for actions in _together(loads.turning)]
        self.responses = [self.steady, *self.swings, *self.turning]
        steady_torque = structure.torque(loads.steady)
        self.torque = steady_torque[0] if steady_torque else None
        self.reversals = [effect for effect, acts in zip(self.swings, loads.swings, strict=True) if acts[0].reverses]
        """Those of the swings that are loads which reverse."""
        # Stated torques balance each other, so they swing together: those that reverse, and those that do not.
        swinging = [action for actions in loads.swings for action in actions]
        groups = (("load", False), ("drive", False), ("load", True))
        torques = [structure.torque([a for a in swinging if (a.cause, a.reverses) == group]) for group in groups]
        self.torque_swings = [torque for torque in torques if torque]
        self.torque_reversals = [torque for torque in torques[-1:] if torque]
        self.opposites: list[CaseForces] = []
        """The other cases in which a steady or reversing force may have the other sign."""
        self.duty: Sequence[CaseForces] = ()
        """All the cases, this one among them."""

    @cached_property
    def driven(self) -> Effect:
        """Of the forces that grow with the drive's torque."""
        return self.structure.respond([action for action in self.loads.steady if action.cause == "drive"])

    def opposes(self, other: "CaseForces") -> bool:
        if self.reversals or other.reversals:
            return True
        pairs = [(self.torque, other.torque), (self.steady.axial, other.steady.axial)]
        if not self.structure.assembly.machine.shaft.rotating:
            planes = zip(self.steady.planes, other.steady.planes, strict=True)
            pairs += [(own.moment_terms, theirs.moment_terms) for own, theirs in planes if own and theirs]
        half = self.structure.stations.width / 2
        return any(
            some(polynomial(own, half) * polynomial(theirs, half) < -1.0) for own, theirs in pairs if own and theirs
        )

    @cached_property
    def radial_loads(self) -> list[Num]:
        """The peak on each bearing."""
        supports = range(len(self.structure.beam.supports))
        return [summed(length_of(response.reaction(index)) for response in self.responses) for index in supports]

    @cached_property
    def thrust(self) -> Num:
        """The peak on the locating bearing."""
        return summed(magnitude(response.thrust) for response in self.responses)
