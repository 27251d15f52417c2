"""What both fatigue methods do with their proof of one cycle: the worst of a case, or the sum over the whole duty."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.checks.shaft.fatigue_cycle import Cycle, Pick, SectionProof, alike, cycles, worst_proof
from explorer.evaluation.checks.shaft.fatigue_events import RECORD, events
from explorer.evaluation.checks.shaft.fatigue_settings import FatigueSettings
from explorer.evaluation.checks.shaft.fatigue_wear import Block, Wear
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.loaded import Response
from explorer.evaluation.response.sections import Sections
from explorer.mechanics.arrays import Num
from explorer.units import LIFE


class FatigueMethod(ABC):
    settings: FatigueSettings
    assembly: Assembly
    applies: Num
    """1, or NaN where the method does not hold."""

    @abstractmethod
    def under(self, cycle: Cycle, site: Site | None) -> SectionProof:
        """For an infinite life."""

    @abstractmethod
    def wear(self, blocks: list[Block]) -> Wear: ...

    def peak_factor(self, cycle: Cycle) -> Num:
        """A start has its peak in it already."""
        return 1.0 if cycle.peaked else self.assembly.machine.peak_factor

    def _endless(self, sections: Sections, site: Site | None) -> SectionProof:
        return worst_proof([self.under(cycle, site) for cycle in (*cycles(sections), *events(sections))])

    def prove(self, sections: Sections, site: Site | None) -> SectionProof:
        """In the sections' own case; or, for a stated life, under the whole duty."""
        if self.settings.life is None:
            return self._endless(sections, site)
        wear, hours = self.wear_at(sections, site), self.assembly.clock.hours(self.settings.life)
        worst = worst_proof([proof for block in wear.blocks for proof in block.proofs])

        def explain(sheet: Sheet, pick: Pick) -> None:
            proofs = [proof for block in wear.blocks for proof in block.proofs]
            by_yield = pick(worst.yielding) >= pick(used)
            shown = max(proofs, key=lambda proof: pick(proof.yielding if by_yield else proof.fatigue))
            shown.explain(sheet, pick)
            if pick(shown.yielding) < pick(worst.yielding):
                sheet.given("n_y", np.divide(1, pick(worst.yielding)), "safety against yield, in the worst cycle")
            if self.assembly.clock.timed == 1:
                sheet.given("t", hours, "service life", LIFE)
            wear.explain(sheet, pick, one(hours))

        used = wear.used(hours)
        return SectionProof(used, worst.yielding, explain)

    def wear_at(self, sections: Sections, site: Site | None) -> Wear:
        """A start, a reversal or a change counts as the worst that any case has."""
        rates, blocks, recorded = self.assembly.machine.duty.rates, dict[tuple[str, str], Block](), []
        for case in sections.case.duty:
            here = alike(sections, case)
            for cycle in (*cycles(here), *events(here)):
                proof = self.under(cycle, site)
                if cycle.per_hour is not None:
                    recorded.append(Block(f"the {RECORD}'s swings", cycle.per_hour, [proof]))
                elif cycle.event in rates:
                    block = Block(cycle.event.partition("_")[0], rates[cycle.event], [])
                    blocks.setdefault(("event", cycle.event), block).proofs.append(proof)
                else:
                    block = Block(case.name, self.assembly.clock.running(case.loads), [])
                    blocks.setdefault(("case", case.name), block).proofs.append(proof)
        return self.wear([*blocks.values(), *recorded])

    def in_each_case(self, response: Response) -> Iterator[tuple[Sections, Site | None]]:
        """Each notch, and wherever the case peaks along the plain shaft."""
        for case in response.cases:
            yield from ((case.through(site), site) for site in self.assembly.notches)
            yield case.stressed(lambda sections: self._endless(sections, None).damage), None

    def places(self, response: Response) -> Iterator[tuple[Sections, Site | None]]:
        """Where the whole duty may do most harm: each notch, and wherever a case peaks along the plain shaft."""
        first = response.cases[0]
        yield from ((first.through(site), site) for site in self.assembly.notches)
        own, *others = (case.stressed(lambda sections: self._endless(sections, None).damage) for case in response.cases)
        rows = [*own.s, *(row for sections in others for row in sections.s[1:-1])]
        yield Sections(first, np.array(np.broadcast_arrays(*rows))), None
