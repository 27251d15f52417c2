"""Where pieces of a search are worked: in this process, in others on this machine, or on a Dask cluster."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from importlib.util import find_spec

from explorer.search.engines.workers.local import LocalPool
from explorer.search.engines.workers.pool import Pool
from explorer.study.errors import refusal

__all__ = ["MOST_WORKERS", "Pool", "open_pool"]

MOST_WORKERS = 256
_MOST_UNASKED = 8
_PATIENCE = 1.0


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def open_pool(workers: int | None = None, scheduler: str | None = None, long: bool = False) -> Iterator[Pool]:
    """With neither, the cores of this machine are called on once the search has taken a while, or at once if it
    is known to be `long`."""
    if workers is not None and not 1 <= workers <= MOST_WORKERS:
        raise refusal("--workers", f"give a number from 1 to {MOST_WORKERS}, at most one for each core.")
    if scheduler is None:
        if (count := workers or min(_cores(), _MOST_UNASKED)) == 1:
            yield Pool()
            return
        with closing(LocalPool(count, 0.0 if workers or long else _PATIENCE)) as local:
            yield local
        return
    if workers not in (None, 1):
        raise refusal("--workers", "the cluster of --scheduler has its own workers. Give only one of the two.")
    if find_spec("distributed") is None:
        mend = 'Install Shaft Explorer with its extra, "shaft-explorer[cluster]", or leave this option out.'
        raise refusal("--scheduler", f"this needs Dask, which is not installed. {mend}")
    from explorer.search.engines.workers import cluster

    with cluster.joined(scheduler) as pool:
        yield pool
