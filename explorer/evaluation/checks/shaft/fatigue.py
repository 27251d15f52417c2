"""Fatigue for an infinite or a stated life, at every notch and along the plain shaft. The factor is the lesser of that
against fatigue and that against yield at the peak load."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import starmap

import numpy as np

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.checks.check import Check
from explorer.evaluation.checks.shaft.fatigue_cycle import SectionProof
from explorer.evaluation.checks.shaft.fatigue_din import DinMethod
from explorer.evaluation.checks.shaft.fatigue_settings import FatigueSettings
from explorer.evaluation.checks.shaft.fatigue_shigley import ShigleyMethod
from explorer.evaluation.checks.words import NO_SHOULDER
from explorer.evaluation.common.outcome import Outcome, also, at_least, worst
from explorer.evaluation.common.sheet import Sheet, one
from explorer.evaluation.response.loaded import Response
from explorer.evaluation.response.sections import Sections
from explorer.mechanics.arrays import any_of
from explorer.mechanics.din743_notches import WIDEST_HOLE
from explorer.units import NUMBER

_NOT_STEEL = (
    "these methods are for steel, and DIN 743 for carbon and low-alloy steel. For another metal, state "
    "checks.fatigue.endurance_limit (or, for aluminium, checks.fatigue.life) and use a Shigley method, "
    "or set checks.fatigue = false."
)
_NO_JOINT = (
    "Torque cannot enter a smooth bar, so a hub that states no joint counts as keyed. Thicken its seat, or state its "
    'joint: joint = "integral" has no notch.'
)
_ONLY_FOR = {
    "din743": ("overload_case", "roughness", "hardening"),
    "shigley": ("shigley_edition", "endurance_limit", "reliability", "strength_fraction", "endurance_cycles"),
}


class Fatigue(FatigueSettings, Check):
    """Fatigue, and yield at the peak load."""

    def method_for(self, assembly: Assembly, median: bool = False) -> DinMethod | ShigleyMethod:
        """`median` takes the strength that half of all such shafts reach."""
        return (DinMethod if self.method == "din743" else ShigleyMethod)(self, assembly, median)

    def outcomes(self, assembly: Assembly, response: Response) -> Iterator[Outcome]:
        method = self.method_for(assembly)
        proofs: list[tuple[Sections, SectionProof]] = []

        def judged(sections: Sections, site: Site | None) -> Outcome:
            proof = method.prove(sections, site)
            if site and not np.all(site.present):
                absent = np.where(site.present, np.inf, 0.0)
                proof = replace(proof, fatigue=np.fmin(proof.fatigue, absent), yielding=np.fmin(proof.yielding, absent))
            peak = sections.peak(proof.damage)
            if peak.value.size == 1:  # only a single design is explained, and a batch's arrays are better let go
                proofs.append((sections, proof))
            factor = method.applies / peak.value

            def explain(sheet: Sheet) -> None:
                sheet.feature = site.label if site else "plain shaft"
                peak.explain_section(sheet)
                proof.explain(sheet, peak.pick)
                sheet.step("n", f"min({'n_f' if self.life is None else 'n_L'}, n_y)", factor, "factor of safety")
                if site and "assumed" in site.label:
                    sheet.mend = _NO_JOINT if site.assumed else NO_SHOULDER
                if site and site.why:
                    sheet.mend = site.why

            return at_least("fatigue", "Fatigue", factor, self.safety, NUMBER, explain)

        def of_whole_shaft(sheet: Sheet) -> None:
            for name, part in (("fatigue_safety", "fatigue"), ("yield_safety", "yielding")):
                most = max(one(sections.peak(getattr(proof, part)).value) for sections, proof in proofs)
                sheet.details[name] = np.divide(1, most)
            method.warn(sheet)
            _warn(sheet, self, assembly)

        places = method.in_each_case(response) if self.life is None else method.places(response)
        outcome = also(worst(starmap(judged, places)), of_whole_shaft).doubting(
            lambda: any_of(map(method.off_the_chart, assembly.notches))
        )
        if self.life is not None and np.isnan(assembly.clock.hours(self.life)).any():
            outcome = outcome.needing(
                'a life in hours needs drive.speed or duty.frequency. Or give it as "1e5 cycles".'
            )
        yield outcome.needing(_NOT_STEEL) if np.isnan(method.applies).any() else outcome


def _warn(sheet: Sheet, settings: Fatigue, assembly: Assembly) -> None:
    for site in assembly.notches:
        mend = "Give the thinner segment a fillet."
        sheet.warn_if(site.assumed_sharp, f"fatigue: the {site.label} has no fillet, so it counts as sharp. {mend}")
        wide = site.hole is not None and 2 * site.hole > WIDEST_HOLE * site.diameter + 1e-9
        sheet.warn_if(wide, f"fatigue: the {site.label} is over 0.3 diameters wide, where DIN 743's factors end.")
        if site.why:
            sheet.notes.append(f"The {site.label}: {site.why}")
        elif site.assumed:
            sheet.notes.append(f"No joint is stated, so the {site.label} counts as a notch.")
    bores, welds = assembly.geometry.bores, assembly.stock.welds
    stepped_bore = any(bores[n - 1] != bores[n] and n not in welds for n in range(1, len(bores)))
    sheet.warn_if(bool(welds), "fatigue: a weld is rated by a rule of thumb for its toe. Have each made right through.")
    sheet.warn_if(stepped_bore, "fatigue: a step in the bore is not found as a notch. List it under [notches].")
    several = len(assembly.machine.cases) > 1 and not assembly.machine.shaft.rotating
    duty, mend = assembly.machine.duty, "State duty.changes_per_hour, or use alternating on the loads."
    sheet.warn_if(
        several and duty.changes_per_hour is None,
        f"fatigue: a change between cases is a cycle only if the load reverses. {mend}",
    )
    sheet.warn_if(
        duty.starts_per_hour is not None and duty.start_factor is None and assembly.machine.peak_factor == 1,
        "fatigue: starts count at the running torque, but a motor on the mains gives 2 to 3 times that. "
        "State duty.start_factor.",
    )
    for name, share in assembly.loading.time_shares.items() if settings.life is not None else ():
        idle = share < 1e-9 and assembly.machine.cases[name].time_share is None
        sheet.warn_if(idle, f"cases.{name}: the other cases take all the time, so it does no damage. Give time_share.")
    for key in _ONLY_FOR["shigley" if settings.method == "din743" else "din743"]:
        sheet.warn_if(key in settings.model_fields_set, f"checks.fatigue.{key} has no effect with {settings.method}.")
