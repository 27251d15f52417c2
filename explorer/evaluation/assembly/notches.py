"""The stress raisers of a shaft: shoulders found from its geometry, those of what is mounted on it, and
those that the study lists."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from explorer.catalogue.mounting import UNDERCUTS, by_size
from explorer.catalogue.standards import THREADS
from explorer.evaluation.assembly.holding import THREAD_DEPTH
from explorer.evaluation.assembly.site import Site
from explorer.evaluation.assembly.stretch import TOUCHING, Span, Stretch, placed
from explorer.mechanics.arrays import Array, Num, any_of, settled, some
from explorer.mechanics.concentration import RELATIVE_RADIUS
from explorer.mechanics.stations import SAME_PLACE
from explorer.study.model.geometry import Geometry
from explorer.study.model.machine import Machine, Notch

# A step with no stated fillet is sharp: r/d = 0.02, but no more than the nose of a turning tool.
_SHARP_SHARE = RELATIVE_RADIUS["sharp-shoulder"]
_TOOL_NOSE = 0.5
_LEAST_KINK, _BLUNT = np.radians(5), 0.3
_COARSE = np.array([*THREADS, (64.0, 6.0)]).T


Steps = Mapping[str, tuple[Num, Array]]
"""The place of each part that stands exactly at a step in some design, and in which designs it does."""
Welds = Mapping[int, Array]
"""The steps that are welded, and so no turned shoulders."""


def sites(
    machine: Machine, geometry: Geometry, mounted: Iterable[Site], hubs_at_steps: Steps, welds: Welds
) -> list[Site]:
    """`mounted` are those of the hubs and the retainers. A notch that the study lists in the same place as one that
    is only assumed replaces it."""
    listed = list(_listed(machine, geometry))
    found = [*_shoulders(machine, geometry, hubs_at_steps, welds), *_kinks(machine, geometry)]
    found += [*_clamps(machine, geometry), *mounted]
    for stated in listed:
        found = [_without(site, stated) if site.assumed else site for site in found]
        found = [_overridden(site, stated) for site in found] if stated.kf is not None else found
    return [site for site in found if some(site.present)] + listed


def _without(site: Site, stated: Site) -> Site:
    return replace(site, present=settled(np.logical_and(site.present, np.abs(site.at - stated.at) > SAME_PLACE)))


def _overridden(site: Site, stated: Site) -> Site:
    same = np.abs(site.at - stated.at) <= SAME_PLACE
    if not some(same):
        return site
    kf, kfs = (
        np.where(same, np.asarray(new), np.nan if old is None else old)
        for new, old in ((stated.kf, site.kf), (stated.kfs, site.kfs))
    )
    return replace(site, kf=kf, kfs=kfs, assumed_sharp=np.logical_and(site.assumed_sharp, ~same))


def _shoulders(machine: Machine, geometry: Geometry, hubs_at_steps: Steps, welds: Welds) -> Iterator[Site]:
    segments = machine.shaft.segments
    for index in range(1, len(segments)):
        left, right = geometry.beside(index)
        outer = [geometry.envelopes[n] if n in geometry.flats else d for n, d in ((index - 1, left), (index, right))]
        if not some(step := (np.abs(outer[0] - outer[1]) > SAME_PLACE) & ~welds.get(index, np.False_)):
            continue
        rises = outer[0] < outer[1]
        thin, thick = np.where(rises, left, right), np.maximum(outer[0], outer[1])
        fillet = np.where(rises, segments[index - 1].fillet, segments[index].fillet)
        radius = _radius(fillet, thin)
        label, x = f"shoulder between {segments[index - 1].name} and {segments[index].name}", geometry.ends[index]
        side = np.where(rises, -1.0, 1.0)
        hubs = (there & (np.abs(at - x) <= SAME_PLACE) for at, there in hubs_at_steps.values())
        hub = reduce(np.logical_or, hubs, np.asarray(False))
        sides: list[Num] = [side, np.where(hub, -side, side)] if hub.any() else [side]
        sharp = step & (fillet <= 0)
        site = Site(label, "shoulder", x, [x] * len(sides), sides, thin, thick, radius, assumed_sharp=sharp)
        yield reduce(_undercut, undercuts(machine, geometry, index), site)


def _radius(fillet: Num, diameter: Num) -> Array:
    return np.where(fillet > 0, fillet, np.minimum(_SHARP_SHARE * diameter, _TOOL_NOSE))


def _kinks(machine: Machine, geometry: Geometry) -> Iterator[Site]:
    """A steep cone is a shoulder, so that no step escapes by being drawn as one.

    Its thin end counts from a half angle of 5°. The radius then shrinks from a blunt one to the fillet, at 45°.
    """
    segments = machine.shaft.segments
    for index, end in geometry.cones.items():
        start = geometry.diameters[index]
        thin, thick = np.minimum(start, end), np.maximum(start, end)
        angle = np.arctan((thick - thin) / (2 * segments[index].length))
        for beside, side, is_thin in ((index - 1, -1.0, start < end), (index + 1, 1.0, end < start)):
            if 0 <= beside < len(segments) and some(there := is_thin & (angle >= _LEAST_KINK)):
                sharp, share = _radius(segments[beside].fillet, thin), np.minimum(angle / (np.pi / 4), 1)
                radius = np.maximum(sharp**share * (_BLUNT * thin) ** (1 - share), sharp)
                x, label = geometry.ends[max(index, beside)], f"thin end of the cone {segments[index].name}"
                yield Site(label, "shoulder", x, [x], [side], thin, thick, radius, present=settled(there))


def _clamps(machine: Machine, geometry: Geometry) -> Iterator[Site]:
    why = "It counts as welded. If it is not, list its notch under [notches], at the same place."
    for name, bearing in machine.bearings.items():
        if bearing.clamped:
            x = geometry.middle(bearing)
            label, size = f"clamped end {name}", geometry.seat(x).diameter
            yield Site(label, "weld", x, [x, x], [-1.0, 1.0], size, assumed=True, why=why)


class Undercut(NamedTuple):
    there: Array
    radius: Num
    depth: Num
    width: Num
    stated: Notch


def undercuts(machine: Machine, geometry: Geometry, index: int) -> Iterator[Undercut]:
    """At the step before this segment. A segment's name stands for each step up from it. The sizes are DIN 509's."""
    left, right = geometry.beside(index)
    for notch in machine.notches.values():
        if notch.kind != "undercut":
            continue
        there: Num
        if isinstance(notch.at, str):
            there = {geometry.names[index - 1]: left < right, geometry.names[index]: right < left}.get(notch.at, False)
        else:
            gaps = [np.abs(notch.at - end) for end in geometry.ends[1:-1]]
            there = (gaps[index - 1] <= reduce(np.minimum, gaps)) & (left != right)
        if some(there):
            usual, stated = by_size(UNDERCUTS, np.minimum(left, right)), (notch.radius, notch.depth, notch.width)
            radius, depth, width = (own if size is None else size for own, size in zip(usual, stated, strict=True))
            yield Undercut(settled(there), radius, depth, width, notch)


def _undercut(shoulder: Site, cut: Undercut) -> Site:
    """It is rated as a shoulder of its own radius, on the diameter at its bottom."""
    if cut.stated.kf is not None:
        kfs = np.where(cut.there, np.nan if cut.stated.kfs is None else cut.stated.kfs, np.nan)
        shoulder = replace(shoulder, kf=np.where(cut.there, cut.stated.kf, np.nan), kfs=kfs)
    return replace(
        shoulder,
        label=f"undercut {shoulder.label}",
        diameter=shoulder.diameter - 2 * cut.depth * cut.there,
        radius=np.where(cut.there, cut.radius, shoulder.radius),
        groove=True,
        assumed_sharp=shoulder.assumed_sharp & ~cut.there,
    )


def thread_pitch(notch: Notch, diameter: Num) -> Num:
    return np.interp(diameter, *_COARSE) if notch.pitch is None else notch.pitch


def _listed(machine: Machine, geometry: Geometry) -> Iterator[Site]:
    for name, notch in machine.notches.items():
        if notch.kind == "undercut":
            continue
        x = geometry.position(notch.at)
        seat, depth = geometry.seat(x), notch.depth
        kind: str = notch.kind or "stated"
        places: list[Num] = [x, x]
        sides: list[Num] = [-1.0, 1.0]
        if kind == "thread":
            kind = "rolled-thread" if notch.rolled else kind
            depth = THREAD_DEPTH * thread_pitch(notch, seat.diameter) if depth is None else depth
            if span := thread_span(notch, geometry):
                places, sides = [*places, *span], [*sides, 1.0, -1.0]
        radius = notch.radius if notch.hole is None else notch.hole
        yield Site(
            f"notch {name}",
            kind,
            x,
            places,
            sides,
            seat.diameter if depth is None else seat.diameter - 2 * depth,
            seat.diameter,
            np.nan if radius is None else radius,
            np.nan if notch.width is None else notch.width,
            depth is not None or notch.hole is not None,
            kf=notch.kf,
            kfs=np.nan if notch.kfs is None else notch.kfs,
        )


def thread_span(notch: Notch, geometry: Geometry) -> Span | None:
    """Its width, or all of the segment that it names."""
    seat = geometry.seat(x := geometry.position(notch.at))
    if notch.width is not None:
        return placed(notch.width, x, geometry.land(seat))
    return (seat.start, seat.end) if isinstance(notch.at, str) else None


def cuts(machine: Machine, geometry: Geometry) -> Iterator[Stretch]:
    """The listed grooves and threads, which no ring may sit on."""
    for name, notch in machine.notches.items():
        x = geometry.position(notch.at)
        if notch.kind == "thread":
            yield Stretch(name, "thread", *(thread_span(notch, geometry) or (x, x)))
        elif notch.kind in ("ring-groove", "round-groove"):
            assert notch.radius is not None and notch.depth is not None
            low = np.minimum(notch.depth, notch.radius)
            half = np.sqrt(low * (2 * notch.radius - low)) if notch.width is None else notch.width / 2
            # A round groove beside a shoulder is an undercut by another name.
            relief = any_of(np.abs(x - end) <= half + TOUCHING for end in geometry.ends[1:-1])
            away = np.where(relief & (notch.kind == "round-groove"), -1e9, 0.0)
            yield Stretch(name, "groove", x - half + away, x + half + away)
