"""Local search before and after the sweep. It proves nothing, but the front that it leaves lets the sweep skip more."""

import math
from collections.abc import Iterator

import numpy as np

from explorer.evaluation.batch import chunk_size
from explorer.search.archive import Archive
from explorer.search.engines.climbing.climber import Climber
from explorer.search.engines.workers import Pool
from explorer.search.space.coded import Space

_SAMPLE = 10_000
_MOST_STEMS = 20_000


def draw(space: Space, archive: Archive) -> None:
    """Designs at random, the same in every run. They also show which checks reject most."""
    count = min(_SAMPLE, math.prod(space.sizes) // 20 + 1, 2 * chunk_size(space.study))
    matrix = np.random.default_rng(0).integers(space.sizes, size=(count, len(space.sizes)))
    archive.add(space.score(np.unique(matrix, axis=0)))


def climb(archive: Archive, pool: Pool, least: int = 0) -> Iterator[None]:
    """From the front, or else from the nearest misses. A good front saves the more, the larger the space is."""
    climber = Climber(archive, np.random.default_rng(0), pool)
    yield from climber.climb(max(min(math.isqrt(climber.layout.count), _MOST_STEMS), least))
