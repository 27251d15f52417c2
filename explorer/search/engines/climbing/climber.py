"""Wave after wave of the front's neighbours. No choice in it looks at the clock."""

from collections.abc import Iterator

import numpy as np

from explorer.mechanics.arrays import Array
from explorer.search.archive import Archive
from explorer.search.engines.climbing.layout import Layout
from explorer.search.engines.climbing.screens import score_promising
from explorer.search.engines.climbing.waves import Waves
from explorer.search.engines.workers import Pool
from explorer.search.front import scaled
from explorer.search.scored import Scored

_LEAST_WAVE = 1000
"""In stems: a smaller one takes about as long."""
_CROWDED = 5000
_NEAREST = 24
_PROGRESS, _PATIENCE = 0.99, 3
_MOST_SEEN = 2_000_000


class Climber:
    def __init__(self, archive: Archive, rng: np.random.Generator, pool: Pool) -> None:
        self.archive, self.rng, self._pool = archive, rng, pool
        self.layout = layout = Layout(archive.space)
        self._shared = pool.shared(layout)
        self._seen: set[int] = set()
        self._waves = Waves(layout, rng)
        self._nearest, self._shortfall = layout.stems(archive.misses.matrix()), archive.misses.shortfall
        self._stalled = 0

    @property
    def exhausted(self) -> bool:
        return len(self._seen) >= self.layout.count

    def climb(self, effort: float) -> Iterator[None]:
        """Through about so many stems, and twice as many while nothing passes. Yields after each batch."""
        while effort > 0 and not self.exhausted:
            stems = self.fresh(self._waves.around(self.leaders()))
            effort -= max(len(stems) * self.layout.weight, _LEAST_WAVE) / (1 if len(self.archive.front) else 2)
            before = self._shortfall[:1]
            yield from self.score(stems)
            self._stalled = self._stalled + 1 if np.any(self._shortfall[:1] > _PROGRESS * before) else 0
            if self._stalled >= _PATIENCE:
                # A miss that no neighbour betters is a dead end, so the next wave starts anywhere.
                self._nearest, self._shortfall, self._stalled = self._nearest[:0], self._shortfall[:0], 0

    def leaders(self) -> Array:
        """The stems of the front, or while there is none, those nearest to passing."""
        front = self.archive.front
        if not len(front):
            return self._nearest
        matrix = front.matrix()
        if len(front) > _CROWDED:
            # One design from each cell of a grid, so that a densely sampled stretch does not draw all the work.
            names = self.archive.objectives
            lines = round((_CROWDED / 4) ** (1 / max(len(names) - 1, 1)))
            cells = (scaled(self.archive.losses, names) * lines).astype(np.int64) @ (lines + 1) ** np.arange(len(names))
            order = self.rng.permutation(len(front))
            matrix = matrix[order[np.unique(cells[order], return_index=True)[1]]]
        return np.unique(self.layout.stems(matrix), axis=0)

    def add(self, block: Scored) -> None:
        self.archive.add(block)
        if len(block) and not len(self.archive.front):
            # One stem for each amount: a variable that does not matter would otherwise fill the list with one shaft.
            shortfall = block.flat(block.shortfall).reshape(self.layout.block_size, -1).min(axis=0)
            stems = self.layout.stems(block.take(np.arange(len(shortfall))).matrix())
            stems, shortfall = np.concatenate([stems, self._nearest]), np.concatenate([shortfall, self._shortfall])
            best = np.unique(shortfall, return_index=True)[1][:_NEAREST]
            self._nearest, self._shortfall = stems[best], shortfall[best]

    def mark(self, stems: Array) -> Array:
        """Which are seen here for the first time."""
        if len(self._seen) > _MOST_SEEN:
            self._seen.clear()
        keys, first = np.unique(self.layout.keys(stems), return_index=True)
        new = np.zeros(len(stems), bool)
        new[first] = [key not in self._seen for key in keys.tolist()]
        self._seen.update(keys.tolist())
        return new

    def fresh(self, stems: Array) -> Array:
        return np.asarray(stems[self.mark(stems)])

    def score(self, stems: Array) -> Iterator[None]:
        front = self.archive.front
        to_beat = {name: front.objectives[name] for name in self.archive.objectives} if len(front) else None
        pieces = max(self._pool.size, -(-len(stems) // (4 * self.layout.at_once)))
        tasks = [(self._shared, piece, to_beat) for piece in np.array_split(stems, pieces) if len(piece)]
        for blocks in self._pool.map(score_promising, tasks):
            for block in blocks:
                self.add(block)
            yield
