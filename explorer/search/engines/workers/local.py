"""Processes on this machine, by loky: unlike Python's own, they do not run the user's script again."""

import os
import pickle
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import suppress
from itertools import islice
from typing import Any, TypeVar

from explorer.search.engines.workers.pool import Pool
from explorer.search.engines.workers.task import Shared, call, own_version, warm_up
from explorer.study.errors import refusal

T = TypeVar("T")

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_MOST_DEATHS = 3


def _prepare(search: int) -> None:
    """A worker leaves Ctrl-C to the search, and ends with it even if that is killed."""

    def watch() -> None:
        while os.getppid() == search:
            time.sleep(0.5)
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name != "nt":  # there a launcher may stand between the two
        threading.Thread(target=watch, daemon=True).start()
    warm_up()


class LocalPool(Pool):
    """This process works until the others are ready. They start after `patience`, so a short search has none."""

    def __init__(self, workers: int, patience: float = 0.0) -> None:
        self._workers, self._due, self._deaths = workers, time.monotonic() + patience, 0
        self._executor: Any = None
        self._ready: Future[int] = Future()
        self._is_staffed()

    def _hire(self) -> None:
        from loky import ProcessPoolExecutor

        self._executor = ProcessPoolExecutor(
            self._workers, initializer=_prepare, initargs=(os.getpid(),), env=_ONE_THREAD
        )
        self._ready = self._executor.submit(os.getpid)

    def close(self) -> None:
        if self._executor is not None:
            self._executor.shutdown(kill_workers=True)

    def shared(self, value: Any) -> Any:
        return Shared(value)

    def map(self, function: Callable[..., T], arguments: Iterable[tuple[Any, ...]]) -> Iterator[T]:
        waiting = iter(arguments)
        while not self._is_staffed():
            if (each := next(waiting, None)) is None:
                return
            yield function(*(one.value if isinstance(one, Shared) else one for one in each))
        payloads = (pickle.dumps((function, each), pickle.HIGHEST_PROTOCOL) for each in waiting)
        running: deque[tuple[bytes, Future[bytes]]] = deque()
        while True:
            running += ((p, self._submit(p)) for p in islice(payloads, max(2 * self.size - len(running), 0)))
            if not running:
                return
            try:
                answer = running[0][1].result()
            except BrokenExecutor:
                self._replace()
                running = deque((payload, self._submit(payload)) for payload, _ in running)
            else:
                running.popleft()
                yield pickle.loads(answer)

    def _is_staffed(self) -> bool:
        if self._executor is None and time.monotonic() >= self._due:
            self._due = float("inf")
            with suppress(OSError, ImportError, NotImplementedError):  # where no process may start, this one goes on
                self._hire()
        if self._ready.done() and not self._ready.exception():
            self.size = self._workers
        return self.size > 1

    def _submit(self, payload: bytes) -> "Future[bytes]":
        try:
            future: Future[bytes] = self._executor.submit(call, own_version(), payload)
        except BrokenExecutor as error:
            future = Future()
            future.set_exception(error)
        return future

    def _replace(self) -> None:
        self.close()
        self._deaths += 1
        if self._deaths > _MOST_DEATHS:
            mend = "If memory ran out, take fewer. A saved run goes on with --resume."
            raise refusal("--workers", f"one worker after another has died. {mend}")
        self._hire()
