"""Fatigue by Shigley's stress-life method."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.checks.shaft.fatigue_cycle import (
    Cycle,
    Pick,
    SectionProof,
    explain_sizes,
    is_stated,
    stated_or,
)
from explorer.evaluation.checks.shaft.fatigue_method import FatigueMethod
from explorer.evaluation.checks.shaft.fatigue_settings import FatigueSettings
from explorer.evaluation.checks.shaft.fatigue_wear import Block, MinerSum
from explorer.evaluation.checks.shaft.notch_factors import CHARTED, SOURCES, din_notch, readings
from explorer.evaluation.common.sheet import Sheet, one
from explorer.mechanics import concentration, life, shigley
from explorer.mechanics.arrays import Num, is_zero, summed, times
from explorer.mechanics.by_load import ONES, ByLoad
from explorer.mechanics.distinct import once_each
from explorer.mechanics.section import combined
from explorer.study.model.duty import NO_LIMIT
from explorer.study.model.shaft import Shaft
from explorer.units import STRESS

_CRITERIA = {
    "goodman": "1/(sigma_a/S_e + sigma_m/S_ut)",
    "gerber": "1/(sigma_a/(2*S_e) + sqrt((sigma_a/(2*S_e))**2 + (sigma_m/S_ut)**2))",
    "asme-elliptic": "1/sqrt((sigma_a/S_e)**2 + (sigma_m/S_y)**2)",
    "soderberg": "1/(sigma_a/S_e + sigma_m/S_y)",
}
_TABLED = {
    "cross-hole": "DIN 743-2, on the net section",
    "keyway": "Shigley's table 7-1",
    "ring-groove": "Shigley's table 7-1, more if r is under 0.14 depths",
}
_ALUMINIUM = 2.75e-6  # its density
_FULLY_SENSITIVE = 1e4  # a strength at which q = 1, for a metal that the fits do not cover


def _counts_as_turning(shaft: Shaft) -> bool:
    """For its size factor. A bar with flats has most of its face under full stress, even at rest."""
    return shaft.rotating or any(segment.section != "round" for segment in shaft.segments)


def _von_mises(kf: ByLoad, stress: ByLoad, axial_factor: float = 1.0) -> Num:
    axial, bending, torsion = (0.0 if is_zero(s) else times(k, s) for k, s in zip(kf, stress, strict=True))
    return combined(summed((bending, axial / axial_factor)), torsion)


def _charted(kind: str, diameter: Num, outer: Num, radius: Num, tensile: Num) -> shigley.FatigueNotch:
    return shigley.fatigue_notch(readings(kind, diameter, outer, radius), tensile)


class ShigleyMethod(FatigueMethod):
    def __init__(self, settings: FatigueSettings, assembly: Assembly, median: bool = False) -> None:
        self.settings = settings.model_copy(update={"reliability": 0.5}) if median else settings
        self.assembly, self.metal = assembly, assembly.metal
        known: Num = np.logical_or(self.metal.is_steel, settings.endurance_limit is not None)
        if settings.life is not None or median:
            known = np.logical_or(known, np.abs(self.metal.density / _ALUMINIUM - 1) < 0.1)
        self.applies = np.where(known, 1.0, np.nan)
        self._marin: dict[str, shigley.Endurance] = {}
        self._notches: dict[str, ByLoad] = {}

    def _endurance(self, diameter: Num, surface: str) -> shigley.Endurance:
        """Only the size factor differs from place to place."""
        if surface not in self._marin:
            self._marin[surface] = self._at_any_size(surface)
        known, turns = self._marin[surface], _counts_as_turning(self.assembly.machine.shaft)
        (size,) = once_each(lambda d: [shigley.size_factor(d, turns, self.settings.shigley_edition)], diameter)
        return replace(known, size=size, limit=size * (known.limit / known.size))

    def _at_any_size(self, surface: str) -> shigley.Endurance:
        shaft, settings = self.assembly.machine.shaft, self.settings
        found = shigley.endurance(
            self.metal.cold[0],
            1.0,
            finish=surface,
            reliability=settings.reliability,
            temperature=shaft.temperature,
            edition=settings.shigley_edition,
        )
        if np.all(self.metal.is_steel):
            return found
        specimen = np.where(self.metal.is_steel, found.specimen, life.aluminium_strength(self.metal.cold[0]))
        return replace(found, specimen=specimen, limit=found.limit * (specimen / found.specimen))

    def _kf(self, site: Site | None) -> ByLoad:
        if site is None:
            return ONES
        if site.label not in self._notches:
            if site.kind in CHARTED:
                sizes = site.diameter, site.outer, site.radius, self._sensitive_as
                found = ByLoad(*once_each(lambda *sizes: _charted(site.kind, *sizes).kf, *sizes))
            else:
                found = din_notch(site, self.metal.cold[0], self.metal.cold[1], 1.0).beta
            self._notches[site.label] = stated_or(site, found)
        return self._notches[site.label]

    @cached_property
    def _sensitive_as(self) -> Num:
        return np.where(self.metal.is_steel, self.metal.cold[0], _FULLY_SENSITIVE)

    def wear(self, blocks: list[Block]) -> MinerSum:
        settings, metal, limit = self.settings, self.metal, blocks[0].proofs[0].stresses[2]
        fraction, knee = settings.strength_fraction, settings.endurance_cycles
        fraction = (
            np.where(metal.is_steel, life.strength_fraction(metal.tensile), 0.9) if fraction is None else fraction
        )
        knee = np.where(metal.is_steel, life.KNEE, life.ALUMINIUM_CYCLES) if knee is None else knee
        failure = self.assembly.machine.failure
        corrodes = settings.corrosion is not None or (failure is not None and failure.looks in NO_LIMIT)
        levels_off = np.logical_and(metal.is_steel, not corrodes)
        line = life.SNLine(metal.tensile, np.maximum(fraction * metal.tensile, 1.001 * limit), limit, knee, levels_off)
        return MinerSum(blocks, settings, line, metal.yield_strength)

    def under(self, cycle: Cycle, site: Site | None) -> SectionProof:
        settings, metal, kf, sections = self.settings, self.metal, self._kf(site), cycle.sections
        amplitude, mean = cycle.stresses(cycle.amplitude), cycle.stresses(cycle.mean)
        alternating, steady = _von_mises(kf, amplitude, shigley.AXIAL_LOAD_FACTOR), _von_mises(kf, mean)
        highest = _von_mises(kf, ByLoad(*map(summed, zip(amplitude, mean, strict=True))))
        surface = "as-forged" if site and site.kind == "weld" else settings.surface
        marin = self._endurance(site.diameter if site else sections.section.diameter, surface)
        dry = marin.limit if settings.endurance_limit is None else settings.endurance_limit
        limit = dry if settings.corrosion is None else dry * settings.corrosion
        peak_factor = self.peak_factor(cycle)
        fatigue = shigley.damage(settings.method, alternating, steady, limit, metal.tensile, metal.yield_strength)
        yielding = highest * (peak_factor / metal.yield_strength)

        def explain(sheet: Sheet, pick: Pick) -> None:
            sheet.source = (
                f"Shigley, {settings.shigley_edition}th edition, chapters 6 and 7; {settings.method} criterion"
            )
            axial = bool(pick(sections.axial))
            cycle.explain(sheet, pick, axial)
            _explain_notch(sheet, pick, kf, site, axial, self._sensitive_as)
            normal = "K_f*{0}/Z + K_fa*{1}" if axial else "K_f*{0}/Z"
            stress = f"sqrt(({normal})**2 + 3*(K_fs*{{2}}/(2*Z))**2)"
            sheet.step(
                "sigma_a", stress.format("M_a", "F_a/(0.85*A)", "T_a"), pick(alternating), "alternating stress", STRESS
            )
            sheet.step("sigma_m", stress.format("M_m", "F_m/A", "T_m"), pick(steady), "mean stress", STRESS)
            both = stress.format("(M_a + M_m)", "(F_a + F_m)/A", "(T_a + T_m)")
            sheet.step("sigma_max", both, pick(highest), "highest stress", STRESS)
            sheet.given("S_ut", metal.tensile, "tensile strength", STRESS)
            sheet.given("S_y", metal.yield_strength, "yield strength", STRESS)
            if settings.endurance_limit is None:
                self._explain_marin(sheet, marin, pick(marin.size), pick(sections.section.diameter), surface)
                sheet.step("S_e", "k_a*k_b*k_d*k_e*S_e0", pick(dry), "endurance limit", STRESS)
            else:
                sheet.given("S_e", dry, "endurance limit, as stated", STRESS)
            if settings.corrosion is not None:
                sheet.given("k_c", settings.corrosion, "share that corrosion leaves, as stated")
                sheet.step("S_ec", "k_c*S_e", pick(limit), "strength at the knee, when corroding", STRESS)
                sheet.respelt["S_e"] = "S_ec"
            sheet.step("n_f", _CRITERIA[settings.method], np.divide(1, pick(fatigue)), "safety against fatigue")
            sheet.given("f_p", peak_factor, "peak load over running load")
            sheet.step("n_y", "S_y/(f_p*sigma_max)", np.divide(1, pick(yielding)), "safety against first-cycle yield")

        return SectionProof(fatigue, yielding, explain, (alternating, steady, limit))

    def _explain_marin(
        self, sheet: Sheet, marin: shigley.Endurance, size: float, diameter: float, surface: str
    ) -> None:
        settings, shaft, tensile = self.settings, self.assembly.machine.shaft, "S_ut"
        if one(self.metal.cold[0]) != one(self.metal.tensile):
            sheet.given(tensile := "S_ut20", self.metal.cold[0], "tensile strength at 20 °C", STRESS)
        if not self.metal.is_steel:
            sheet.given("S_e0", marin.specimen, "strength of an aluminium specimen at 5e8 cycles, estimated", STRESS)
        elif one(marin.specimen) < one(self.metal.cold[0]) / 2:
            sheet.given("S_e0", marin.specimen, "endurance limit of a specimen, at its ceiling", STRESS)
        else:
            sheet.step("S_e0", f"0.5*{tensile}", marin.specimen, "endurance limit of a specimen", STRESS)
        a, b = shigley.SURFACE_FIT[surface][settings.shigley_edition]
        fit = f"{a:g}*{tensile}**{b:g}" if one(marin.surface) < 1 else f"min({a:g}*{tensile}**{b:g}, 1)"
        sheet.step("k_a", fit, marin.surface, f"surface factor, {surface}", fixed=True)
        if shigley.size_in_range(diameter, _counts_as_turning(shaft), settings.shigley_edition):
            d, effective = ("d", diameter) if _counts_as_turning(shaft) else ("(0.37*d)", 0.37 * diameter)
            fit = f"1.24*{d}**-0.107" if effective <= 51 else f"1.51*{d}**-0.157"
            sheet.step("k_b", fit, size, "size factor", fixed=True)
        else:
            sheet.given("k_b", size, "size factor, beyond the end of its fit")
        sheet.given("k_d", marin.temperature, f"temperature factor, at {one(shaft.temperature):.4g} °C")
        sheet.given("k_e", marin.reliability, f"factor for a reliability of {100 * one(settings.reliability):.6g} %")

    def off_the_chart(self, site: Site) -> Num:
        if site.kind not in ("shoulder", "round-groove"):
            return False
        inside = concentration.in_range(site.diameter, site.outer, site.radius, site.kind != "shoulder")
        return np.logical_not(inside) & np.isnan(np.nan if site.kf is None else site.kf)

    def warn(self, sheet: Sheet) -> None:
        assembly, settings = self.assembly, self.settings
        for site in assembly.notches:
            sheet.warn_if(
                self.off_the_chart(site), f"fatigue: the {site.label} is outside the range of the charts for Kt."
            )
        fitted = shigley.sensitivity_in_range(self.metal.cold[0]) or not self.metal.is_steel
        sheet.warn_if(
            assembly.notches and not fitted, "fatigue: the strength is outside the fit for notch sensitivity."
        )
        sheet.warn_if(
            settings.corrosion is not None,
            "fatigue: no general factor holds for corrosion, so the life is as good as yours.",
        )
        if settings.endurance_limit is None:
            mend = "State checks.fatigue.endurance_limit from its maker."
            sheet.warn_if(not self.metal.is_steel, f"fatigue: aluminium's S-N line is an unconfirmed estimate. {mend}")
            rotating = _counts_as_turning(assembly.machine.shaft)
            inside = all(
                shigley.size_in_range(d, rotating, settings.shigley_edition) for d in assembly.geometry.diameters
            )
            sheet.warn_if(
                not inside, "fatigue: a diameter is outside the fit for the size factor; above 254 mm, 0.6 is used."
            )


def _explain_notch(sheet: Sheet, pick: Pick, kf: ByLoad, site: Site | None, axial: bool, tensile: Num) -> None:
    if site is None or is_stated(site) or site.kind in SOURCES:
        how = "no notch" if site is None else "as stated" if is_stated(site) else SOURCES[site.kind]
        sheet.given("K_f", pick(kf.bending), f"notch factor in bending: {how}")
        sheet.given("K_fs", pick(kf.torsion), "notch factor in torsion")
    else:
        explain_sizes(sheet, site)
        notch = _charted(site.kind, site.diameter, site.outer, site.radius, tensile)
        chart = _TABLED.get(site.kind, "Peterson's chart for D/d and r/d")
        for suffix, load in (("", "bending"), ("s", "torsion")):
            meaning = f"stress concentration in {load}: {chart}"
            sheet.given(f"K_t{suffix}", getattr(notch.kt, load), meaning)
            sheet.given(
                f"q_{suffix}".rstrip("_"), getattr(notch.q, load), f"notch sensitivity in {load}, for r and Sut"
            )
            formula = f"1 + {f'q_{suffix}'.rstrip('_')}*(K_t{suffix} - 1)"
            sheet.step(f"K_f{suffix}", formula, getattr(kf, load), f"notch factor in {load}")
    if axial:
        sheet.given("K_fa", pick(kf.axial), "notch factor in tension")
