"""Random shafts as plain numbers in N, mm and kg, to hand both to the product and to an independent solver."""

from dataclasses import dataclass, field
from itertools import accumulate, pairwise

import numpy as np

from tests.support import study_of

MODULUS, DENSITY, POISSON, GRAVITY = 205e3, 7.85e-6, 0.3, 9.80665
UNITS = {"fx": "N", "fy": "N", "fz": "N", "mx": "N*mm", "my": "N*mm", "mz": "N*mm", "mass": "kg", "stiffness": "N/mm"}


@dataclass
class Shaft:
    segments: list[dict]
    bearings: dict[str, dict]
    loads: dict[str, dict]
    probes: dict[str, float] = field(default_factory=dict)
    shear: bool = False

    @property
    def ends(self):
        return [0.0, *accumulate(segment["length"] for segment in self.segments)]

    def nodes(self, longest=np.inf):
        """Every place that matters, and enough between them that no element is over `longest`."""
        entries = [*self.bearings.values(), *self.loads.values()]
        places = [entry[key] for entry in entries for key in ("at", "from", "to") if key in entry]
        fixed = sorted({*self.ends, *places, *self.probes.values()})
        between = (np.linspace(a, b, max(int(np.ceil((b - a) / longest)), 1) + 1)[1:] for a, b in pairwise(fixed))
        return [0.0, *map(float, np.concatenate(list(between)))]

    def section(self, x):
        """Area, second moment, and bore over diameter, of the segment that holds `x`."""
        segment = self.segments[np.searchsorted(self.ends, x) - 1]
        d, b = segment["diameter"], segment.get("bore", 0.0)
        return np.pi / 4 * (d**2 - b**2), np.pi / 64 * (d**4 - b**4), b / d

    def spread(self, key, x):
        """The intensity of all the spread loads at `x`."""
        over = (load for load in self.loads.values() if load.get("from", np.inf) < x < load.get("to", 0))
        return sum(load.get(key, 0.0) / (load["to"] - load["from"]) for load in over)

    def document(self):
        def written(entry):
            return {k: f"{v:.12e} {UNITS.get(k, 'mm')}" if isinstance(v, float) else v for k, v in entry.items()}

        material = {"base": "S45C", "modulus": f"{MODULUS:.0f} MPa", "density": f"{DENSITY * 1e9:.0f} kg/m3"}
        return {
            "drive": {"speed": "900 rpm"},
            "shaft": {"material": material, "segments": [written(segment) for segment in self.segments]},
            "bearings": {name: written(bearing) for name, bearing in self.bearings.items()},
            "loads": {name: written(load) for name, load in self.loads.items()},
            "probes": written(self.probes),
            "model": {"shear_deformation": self.shear},
        }

    def study(self):
        return study_of(self.document())


def random_shaft(seed, shear=False):
    """One to five steps, some hollow; two to four bearings, some elastic or offset; loads of every kind.

    Places lie on a grid of 10 mm, so that they often coincide with each other, with a step or with an end.
    """
    rng = np.random.default_rng(seed)
    segments = [
        {"length": 10.0 * rng.integers(8, 40), "diameter": d, "bore": d * rng.choice([0, 0, 0.5]), "fillet": 1.5}
        for d in 5.0 * rng.integers(6, 16, rng.integers(1, 6))
    ]
    length = sum(segment["length"] for segment in segments)

    def places(count):
        return sorted(10.0 * rng.choice(int(length / 10) + 1, count, replace=False))

    def some(**scales):
        chosen = [key for key in scales if rng.random() < 0.6] or [next(iter(scales))]
        return {key: scales[key] * (rng.uniform(0.1, 1) if key == "mass" else rng.normal()) for key in chosen}

    bearings = {}
    for index, at in enumerate(places(rng.integers(2, 5))):
        extra = [{}, {}, {"stiffness": 10 ** rng.uniform(4, 6)}, some(offset_y=0.02, offset_z=0.02)]
        bearings[f"B{index}"] = {"at": at, **extra[rng.integers(4)]}
    loads = {
        f"point{index}": {"at": at, **some(fy=2e3, fz=2e3, fx=1e3, my=1e5, mz=1e5, mass=40.0)}
        for index, at in enumerate(places(rng.integers(1, 4)))
    }
    for index in range(rng.integers(0, 3)):
        loads[f"spread{index}"] = dict(zip(("from", "to"), places(2), strict=True)) | some(fy=3e3, fz=3e3, mass=60.0)
    torque, (entering, leaving) = 2e5 * rng.normal(), places(2)
    loads |= {"entering": {"at": entering, "mx": torque}, "leaving": {"at": leaving, "mx": -torque}}
    return Shaft(segments, bearings, loads, {f"probe{n}": at for n, at in enumerate(places(3))}, shear)
