"""Whether the shaft is in one piece, and each bearing and hub can slide to its seat from one end."""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from explorer.evaluation.assembly.mounted import Assembly
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.checks.check import Check
from explorer.evaluation.common.outcome import Outcome, none_of, worst
from explorer.evaluation.common.sheet import Sheet, one
from explorer.mechanics.arrays import Num, some
from explorer.units import LENGTH

_LEAST_OVERLAP = 1e-3


class AssemblyCheck(Check):
    """The segments join, no groove, thread or tooth cuts through, and each ring and hub slides to its seat."""

    key = "assembly"
    default = True

    def outcomes(self, assembly: Assembly) -> Iterator[Outcome]:
        diameters = assembly.geometry.envelopes
        from_left: list[Num] = list(accumulate(diameters, np.maximum))
        from_right: list[Num] = list(accumulate(diameters[::-1], np.maximum))[::-1]

        def sliding(name: str, place: Num) -> Outcome:
            seat = assembly.seats[name]
            in_the_way, own = np.minimum(seat.of(from_left), seat.of(from_right)), seat.widest

            def explain(sheet: Sheet) -> None:
                sheet.source = "Geometry"
                if one(in_the_way) > one(own):
                    sheet.at, sheet.feature = one(place), name
                    wanted = sheet.show(in_the_way, LENGTH)
                    sheet.mend = f"{name} cannot slide to its seat. Make the seat {wanted}, or the way to it thinner."
                sheet.given("d", own, f"seat of {name}", LENGTH)
                sheet.given("D", in_the_way, "largest diameter on the easier way to it", LENGTH)
                sheet.step("Delta", "D - d", in_the_way - own, "interference", LENGTH)

            return none_of("assembly", "Assembly", in_the_way - own, own, LENGTH, explain)

        seated = (
            (name, entry)
            for _, name, entry in assembly.machine.placed()
            if name in assembly.seats and not getattr(entry, "integral", False)
        )
        bores = assembly.geometry.bores
        joints = (_joint(assembly, n) for n in range(1, len(bores)) if some(bores[n - 1]) or some(bores[n]))
        necks = [_neck(assembly, site) for site in assembly.necks] if any(map(some, bores)) else []
        yield worst([*(sliding(name, assembly.geometry.middle(entry)) for name, entry in seated), *joints, *necks])


def _neck(assembly: Assembly, site: Site) -> Outcome:
    """A groove, a thread or teeth must leave a wall round the bore."""
    bore = assembly.geometry.seat(site.at).bore
    excess = np.where(np.logical_and(site.present, bore > 0), bore - site.diameter + _LEAST_OVERLAP, 0.0)

    def explain(sheet: Sheet) -> None:
        sheet.source, sheet.at, sheet.feature = "Geometry", one(site.at), site.label
        sheet.given("d", site.diameter, "diameter at its root", LENGTH)
        sheet.given("d_i", bore, "bore", LENGTH)
        root = sheet.show(site.diameter, LENGTH)
        sheet.mend = f"The {site.label} cuts through the wall. Make the bore there well under its root, {root}."

    return none_of("assembly", "Assembly", np.nan_to_num(excess), bore, LENGTH, explain)


def _joint(assembly: Assembly, index: int) -> Outcome:
    """Of a segment and the one before it: the thinner must reach past the wider bore."""
    geometry = assembly.geometry
    thinner = np.minimum(*geometry.beside(index))
    wider = np.maximum(geometry.bores[index - 1], geometry.bores[index])

    def explain(sheet: Sheet) -> None:
        sheet.source, sheet.at = "Geometry", one(geometry.ends[index])
        sheet.feature = f"{geometry.names[index - 1]} does not join {geometry.names[index]}"
        sheet.given("d", thinner, "thinner of the two segments", LENGTH)
        sheet.given("d_i", wider, "wider of their bores", LENGTH)
        sheet.warnings.append(
            f"assembly: {sheet.feature}, as one is no thicker than the other's bore. Give an end disc between them, "
            "as a short solid segment as thick as the tube."
        )

    return none_of("assembly", "Assembly", wider - thinner + _LEAST_OVERLAP, thinner, LENGTH, explain)
