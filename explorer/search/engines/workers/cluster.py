# mypy: allow-untyped-calls
"""A pool on Dask. This module is imported only when one is asked for."""

import asyncio
import logging
import pickle
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from importlib.metadata import PackageNotFoundError, version
from itertools import islice
from typing import Any, TypeVar

import dask
from distributed import Client, KilledWorker, Security, connect

from explorer.search.engines.workers.pool import Pool
from explorer.search.engines.workers.task import DISTRIBUTION, Shared, call, mismatch, own_version, warm_up
from explorer.study.errors import refusal

T = TypeVar("T")

SECONDS_TO_ANSWER = 10.0
SECONDS_WITHOUT_WORKERS = 60.0
_POLL = 1.0
_GO_ON = "A saved run goes on with --resume."


class ClusterPool(Pool):
    """Dask hands the pieces of a worker that dies to the others."""

    def __init__(self, client: Any, size: int) -> None:
        self._client, self.size = client, size
        self._counted = self._staffed = time.monotonic()
        self._warming = [client.submit(warm_up, pure=False) for _ in range(size)]

    def shared(self, value: Any) -> Any:
        return Shared(value)

    def map(self, function: Callable[..., T], arguments: Iterable[tuple[Any, ...]]) -> Iterator[T]:
        payloads = (pickle.dumps((function, each), pickle.HIGHEST_PROTOCOL) for each in arguments)
        running: deque[Any] = deque()
        try:
            while True:
                for payload in islice(payloads, max(2 * self.size - len(running), 0)):
                    with self._reporting():
                        running.append(self._client.submit(call, own_version(), payload, pure=False))
                if not running:
                    return
                yield self._result(running.popleft())
        finally:
            running.clear()  # Dask drops the calls that nobody holds

    def _result(self, future: Any) -> Any:
        with self._reporting():
            while not future.done():
                self._count_workers()
                with suppress(TimeoutError):
                    future.exception(_POLL)
            fault = future.exception()
            answer = None if fault else future.result()
        if isinstance(fault, KilledWorker):
            cause = "one worker after another died on the same piece, perhaps for lack of memory."
            raise refusal("--scheduler", f"{cause} Give each 1 GB. {_GO_ON}")
        if answer is None:
            raise fault
        if isinstance(answer, str):
            raise mismatch("a worker", answer, own_version())
        return pickle.loads(answer)

    def _count_workers(self) -> None:
        if (now := time.monotonic()) - self._counted < _POLL:
            return
        self._counted = now
        if threads := sum(self._client.nthreads().values()):
            self.size, self._staffed = threads, now
        elif now - self._staffed > SECONDS_WITHOUT_WORKERS:
            mend = f"Start some with 'dask worker ADDRESS'. {_GO_ON}"
            raise refusal("--scheduler", f"the cluster has had no worker for {SECONDS_WITHOUT_WORKERS:g} s. {mend}")

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if isinstance(error, CancelledError | OSError) or self._client.status != "running":
                raise refusal("--scheduler", f"the scheduler no longer answers. Start it again. {_GO_ON}") from None
            raise


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs tracebacks for faults that are reported here in a sentence, or that it mends by itself."""
    logger = logging.getLogger("distributed")
    levels = {each: each.level for each in (logger, logger.getChild("client"))}
    for each in levels:
        each.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for each, level in levels.items():
            each.setLevel(level)


@contextmanager
def joined(address: str) -> Iterator[Pool]:
    mend = "Give the address that 'dask scheduler' prints, such as tcp://HOST:8786."
    if not address.strip():
        raise refusal("--scheduler", f"the address is empty. {mend}")
    with _quiet(), dask.config.set({"distributed.comm.timeouts.connect": SECONDS_TO_ANSWER}):
        try:
            with ThreadPoolExecutor(1) as thread:  # a notebook's own thread already runs an event loop
                thread.submit(asyncio.run, _greet(address.strip())).result()
            client = Client(address.strip(), timeout=SECONDS_TO_ANSWER, set_as_default=False)
        except OSError:
            raise refusal("--scheduler", f"no Dask scheduler answers at {address}. {mend}") from None
        except Exception as error:
            raise refusal("--scheduler", f"'{address}' cannot be used ({error}). {mend}") from None
        with client:
            _require_same_version(client)
            yield ClusterPool(client, max(sum(client.nthreads().values()), 1))


async def _greet(address: str) -> None:
    """A client would wait for ever on a port that listens and says nothing, as that of Dask's own dashboard does."""
    greeting = connect(address, **Security().get_connection_args("client"))
    (await asyncio.wait_for(greeting, SECONDS_TO_ANSWER)).abort()


def _require_same_version(client: Any) -> None:
    try:
        client.run_on_scheduler(version, DISTRIBUTION)  # it must be able to unpickle `call`
    except PackageNotFoundError:
        raise mismatch("the scheduler", None, own_version()) from None
    for worker, found in client.run(version, DISTRIBUTION, on_error="return").items():
        if isinstance(found, str | PackageNotFoundError) and found != own_version():
            raise mismatch(f"the worker at {worker}", found if isinstance(found, str) else None, own_version())
