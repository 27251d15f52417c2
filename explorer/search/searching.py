"""The one loop that drives either method: progress, checkpoints, the clock, Ctrl-C and `stop`."""

import signal
import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from typing import Any

from explorer.search import exhaustive
from explorer.search.archive import Archive
from explorer.search.options import Options
from explorer.search.run import Record, Run
from explorer.search.saved.keeper import Keeper
from explorer.search.start import start_of
from explorer.search.workers import Pool, open_pool
from explorer.study.study import Study

_MOST_HISTORY = 200


@dataclass(frozen=True)
class Progress:
    fraction: float
    scored: int
    front: int
    seconds: float


class Search:
    """Making one refuses bad input. While one thread is in `run`, others may use the rest."""

    def __init__(self, study: Study, options: Options) -> None:
        self.options = options
        self._archive, record, self._state, self._notices = start_of(study, options)
        self.method, self.space = record.method, self._archive.space
        self._keeper = Keeper(self.space, options)
        self._latest: tuple[Archive, Record] = self._archive.snapshot(), record
        self._stopping = threading.Event()
        self.progress = Progress(0.0, self._archive.scored, len(self._archive.front), record.seconds)

    def stop(self) -> None:
        """`run` then returns the front so far."""
        self._stopping.set()

    def snapshot(self) -> Run:
        return Run(*self._latest, self._keeper.folder, (*self._notices, *self._keeper.faults.values()))

    def run(self, on_progress: Callable[[Progress], None] | None = None) -> Run:
        if self._latest[1].state == "finished":
            return self.snapshot()
        with ExitStack() as stack:
            stack.enter_context(_on_interrupt(self.stop))
            pool = stack.enter_context(open_pool(self.options.workers, self.options.scheduler))
            stack.enter_context(self._keeper.holding(self.snapshot(), self._state))
            finished = False
            try:
                finished = self._follow(stack.enter_context(closing(self._steps(pool))), on_progress)
            except (Exception, KeyboardInterrupt):
                # Ctrl-C reaches the workers too, and their end is no fault.
                if not self._stopping.is_set():
                    raise
            finally:
                self._record(
                    state="finished" if finished else "stopped",
                    exact=finished and self.method == "exhaustive",
                    workers=pool.size,
                )
                self._keeper.save(self.snapshot(), self._state)
        return self.snapshot()

    def _follow(self, steps: Iterator[float], on_progress: Callable[[Progress], None] | None) -> bool:
        """Whether the search came to its end."""
        archive, limit = self._archive, self._latest[1].budget_seconds
        began, before = time.monotonic(), self._latest[1].seconds
        for fraction in steps:
            seconds = before + time.monotonic() - began
            point = round(seconds, 3), archive.scored, len(archive.front)
            history = self._latest[1].history
            history = (*(history if len(history) < _MOST_HISTORY else history[::2]), point)
            trials = self._state["trials"] if self.method == "optuna" else 0
            self._latest = (
                archive.snapshot(),
                replace(self._latest[1], seconds=point[0], trials=trials, history=history),
            )
            by_clock = 0.0 if limit is None else (seconds - before) / max(limit - before, 1e-9)
            self.progress = Progress(min(max(fraction, by_clock), 1.0), archive.scored, len(archive.front), seconds)
            if on_progress:
                on_progress(self.progress)
            if self.method == "exhaustive" and fraction >= 1:
                continue
            if self._stopping.is_set() or by_clock >= 1:
                return self.method == "optuna" and by_clock >= 1
            if self._keeper.due:
                self._keeper.save(self.snapshot(), self._state)
        return True

    def _steps(self, pool: Pool) -> Generator[float]:
        """Yields the share that is done, with `_state` and the archive in step."""
        if self.method == "exhaustive":
            for step in exhaustive.sweep(self.space, self._archive, pool, self._state or None):
                self._state = step.state
                yield step.done / step.total if step.done < step.total else 1.0
            return
        from explorer.search.steered.steering import Steering

        record = self._latest[1]
        steering = Steering(self._archive, record.seed, record.trials, pool)
        for _ in steering.rounds(record.budget_trials):
            self._state = {"trials": steering.trials}
            self._keeper.note(steering.told)
            steering.told = []
            yield steering.fraction(record.budget_trials)

    def _record(self, **changes: Any) -> None:
        self._latest = self._latest[0], replace(self._latest[1], **changes)


@contextmanager
def _on_interrupt(stop: Callable[[], None]) -> Iterator[None]:
    """The first Ctrl-C lets the batch in hand finish. A second does not wait."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def first(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        stop()

    before = signal.signal(signal.SIGINT, first)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler if before is None else before)
