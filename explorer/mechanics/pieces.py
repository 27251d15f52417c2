"""A shaft as a row of even pieces, for its modes and its buckling. Masses are in tonnes, to suit N and mm.

With λ = ω², f = 1/EI, s = 1/κGA, a tension N, and a mass m and rotary inertia j for each length:

    y' = g·θ − g·s·V      θ' = f·M      M' = (g·N − j·λ)·θ + g·V      V' = m·λ·y      g = 1/(1 + N·s)
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from explorer.mechanics.arrays import Array, Num

TONNES = 1e-3
TONNE_MM2 = 1e3  # in a kg·m²
NO_SUPPORT = -1.0
_NONE = np.zeros((1, 1))


@dataclass(frozen=True)
class Pieces:
    """Flat arrays of (piece or station, design). Either axis has length 1 where all are alike."""

    width: Array
    bending: Array
    shear: Array
    line_mass: Array
    point_mass: Array
    support: Array
    """The compliance of the support at each station."""
    clamp: Array
    """1 at a station that cannot tilt."""
    tension: Array
    line_diametral: Array
    line_polar: Array
    point_diametral: Array
    point_polar: Array

    @classmethod
    def of(cls, **tables: Array) -> tuple["Pieces", tuple[int, ...]]:
        """From tables with any design axes, and the shape of those."""
        shape = np.broadcast_shapes(*(rows.shape[1:] for rows in tables.values()))
        nothing = {field.name: _NONE for field in fields(cls)}
        return cls(**nothing | {name: _flat(rows, shape) for name, rows in tables.items()}), shape

    @property
    def _tables(self) -> dict[str, Array]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def designs(self) -> int:
        return int(max(rows.shape[1] for rows in self._tables.values()))

    def only(self, designs: Array) -> "Pieces":
        return Pieces(*(rows if rows.shape[1] == 1 else rows.take(designs, axis=1) for rows in self._tables.values()))

    def split(self, parts: int) -> "Pieces":
        """Each piece as several equal ones."""
        tables = {}
        for name, rows in self._tables.items():
            if len(rows) > len(self.width):
                tables[name] = np.full((parts * len(self.width) + 1, rows.shape[1]), NO_SUPPORT * (name == "support"))
                tables[name][::parts] = rows
            elif len(rows) > 1:
                tables[name] = rows.repeat(parts, axis=0)
        return replace(self, **tables | {"width": self.width.repeat(parts, axis=0) / parts})

    def graded(self, rise: Array, pairs: int) -> "Pieces":
        """With a tension that rises by so much along each piece. The two of a pair have its mean and first moment."""
        shares = ((np.arange(pairs) + 0.5)[:, None] + [-1 / 3, 1 / 3]).reshape(-1, 1) / pairs - 0.5
        tension = self.tension[:, None] + rise[:, None] * shares
        return replace(self.split(2 * pairs), tension=tension.reshape(-1, tension.shape[-1]))

    @cached_property
    def spread(self) -> Array:
        """From the first support to the last."""
        passed = np.cumsum(self.support >= 0, axis=0)
        return np.asarray((self.width * ((passed[:-1] > 0) & (passed[:-1] < passed[-1]))).sum(axis=0))

    @cached_property
    def _flexibility(self) -> tuple[Array, Array]:
        """Bounds on the slope that a unit couple gives anywhere: by bending, and by the yielding of the supports."""
        tilt = np.where(self.clamp.any(axis=0), 0.0, 2 * self.support.max(axis=0) / np.square(self.spread))
        return (self.width * self.bending).sum(axis=0), tilt

    def share_of_buckling(self, force: Array) -> Array:
        """An upper bound on this compression over that which would buckle the shaft."""
        return np.asarray((force * self.width).sum(axis=0) * sum(self._flexibility) + (force * self.shear).max(axis=0))

    @cached_property
    def lower_bound(self) -> Array:
        """On the first λ without axial force: Dunkerley's, with all the mass where it would sway the most."""
        length, (bending, tilt) = self.width.sum(axis=0), self._flexibility
        sway = length * length * (bending / 3 + tilt) + (self.width * self.shear).sum(axis=0) + self.support.max(axis=0)
        return np.asarray(1 / (sway * ((self.line_mass * self.width).sum(axis=0) + self.point_mass.sum(axis=0))))


def _flat(rows: Array, shape: tuple[int, ...]) -> Array:
    return (rows if rows[0].size == 1 else np.broadcast_to(rows, (len(rows), *shape))).reshape(len(rows), -1)


class Field:
    """The equations of some pieces at one frequency, as z' = A·z. The roots of A² have the sum p and the product q."""

    def __init__(self, inertia: Array, bending: Array, shear: Array, tension: Array, rotary: Num = 0.0) -> None:
        """`inertia` is m·λ, and `rotary` is j·λ."""
        self.inertia, self.f = inertia, bending
        self.g = 1 / np.maximum(1 + tension * shear, 1e-9)
        self.s, self.n = shear * self.g, self.g * tension - rotary
        self.a, self.b = self.s * inertia, bending * self.n
        self.p, self.q = self.b - self.a, -(self.a * self.b + self.g * self.g * bending * inertia)

    def transfer(self, c0: Array, c1: Array, c2: Array, c3: Array) -> list[list[Array]]:
        """exp(A·h) = c0 + c1·A + c2·A² + c3·A³, on (y, θ, M, V)."""
        a, b, f, g = self.a, self.b, self.f, self.g
        gf, gm = g * f, g * self.inertia
        direct, turning, across = c0 - a * c2, c0 + b * c2, g * (c1 + self.p * c3)
        pushed, bent = c1 - a * c3, c1 + b * c3
        fc2, mc2, fc3 = gf * c2, gm * c2, gf * c3
        fmc3 = fc3 * self.inertia
        return [
            [direct, across, fc2, g * fc3 - self.s * pushed],
            [fmc3, turning, f * bent, fc2],
            [mc2, self.n * bent + g * gm * c3, turning, across],
            [self.inertia * pushed, mc2, fmc3, direct],
        ]
