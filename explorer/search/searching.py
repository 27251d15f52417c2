"""The one loop that drives either method: progress, checkpoints, the clock, Ctrl-C and `stop`."""

import time
from collections.abc import Callable, Generator
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from explorer.search import clock
from explorer.search.archive import Archive
from explorer.search.engines import exhaustive
from explorer.search.engines.workers import Pool, open_pool
from explorer.search.options import Options
from explorer.search.run import Record, Run
from explorer.search.saved.audit import audit_rows
from explorer.search.saved.keeper import Keeper
from explorer.search.start import start_of
from explorer.study.study import Study

CONTINUOUS_FRONT = 250
"""A continuous front has no end of designs that differ by a hair. This many stand for it."""
_MOST_HISTORY = 200
_ALMOST = 0.999
_LONGEST_WALK = 25.0


@dataclass(frozen=True)
class Progress:
    fraction: float
    scored: int
    front: int
    seconds: float


class _Moment(NamedTuple):
    """Replaced as one, so that another thread, or a checkpoint after a fault, never sees half a step."""

    archive: Archive
    record: Record
    state: dict[str, Any]


Steps = Generator[tuple[float, dict[str, Any]], None, None]
"""After each batch, the share that is done and the state from which the method can go on."""


class Search:
    """Making one refuses bad input. While one thread is in `run`, others may use the rest."""

    def __init__(self, study: Study, options: Options) -> None:
        self.options = options
        began = time.monotonic()
        # The walk through a default space is part of the search, and may have half of its time.
        with clock.limited(_LONGEST_WALK if options.seconds is None else options.seconds / 2) as walk:
            self._archive, record, state, self._notices, earlier = start_of(study, options)
        self._notices += tuple(walk.warnings)
        self.method, self.space = record.method, self._archive.space
        self._keeper = Keeper(self.space, options, earlier)
        self._now = _Moment(self._archive.snapshot(), record, state)
        left = None if record.budget_seconds is None else record.budget_seconds - record.seconds
        self._clock = clock.Clock(left, clock.current())
        self._clock.began = began
        self.progress = Progress(0.0, self._archive.scored, len(self._archive.front), record.seconds)

    def stop(self) -> None:
        """`run` then returns the front so far."""
        self._clock.stop()

    def snapshot(self) -> Run:
        archive, record, _ = self._now
        keeper = self._keeper
        return Run(archive, record, keeper.folder, (*self._notices, *keeper.faults.values()), keeper.behind)

    def run(self, on_progress: Callable[[Progress], None] | None = None) -> Run:
        if self._now.record.state == "finished":
            self._keeper.complete(self.snapshot(), self._now.state)
        else:
            self._search(on_progress)
        run = self.snapshot()
        run.notices += audit_rows(run).notices
        return run

    def _search(self, on_progress: Callable[[Progress], None] | None) -> None:
        with ExitStack() as stack:
            stack.enter_context(clock.running(self._clock))
            # The steered search's batches are too short to gain from workers.
            workers = self.options.workers or (1 if self.method == "optuna" else None)
            pool = stack.enter_context(open_pool(workers, self.options.scheduler, exhaustive.is_long(self.space)))
            steps = stack.enter_context(
                closing(self._swept(pool) if self.method == "exhaustive" else self._steered(pool))
            )
            stack.enter_context(self._keeper.holding(self.snapshot(), self._now.state))
            finished = False
            try:
                finished = self._follow(steps, on_progress)
            except (Exception, KeyboardInterrupt):
                # Ctrl-C may reach the workers too, and their end is no fault.
                if not self._clock.stopped:
                    raise
            finally:
                self._end(finished, pool.size)

    def _follow(self, steps: Steps, on_progress: Callable[[Progress], None] | None) -> bool:
        """Whether the search came to its end."""
        archive, record = self._archive, self._now.record
        before = record.seconds
        for fraction, state in steps:
            seconds = round(before + self._clock.spent, 3)
            history = record.history if len(record.history) < _MOST_HISTORY else record.history[::2]
            history = (*history, (seconds, archive.scored, len(archive.front)))
            record = replace(record, seconds=seconds, trials=state.get("trials", 0), history=history)
            self._now = _Moment(archive.snapshot(), record, state)
            by_clock = self._clock.spent / max(self._clock.seconds, 1e-9)
            self.progress = Progress(min(max(fraction, by_clock), 1.0), archive.scored, len(archive.front), seconds)
            if on_progress:
                on_progress(self.progress)
            if fraction < 1 and (self._clock.stopped or by_clock >= 1):
                return self.method == "optuna" and by_clock >= 1
            if fraction < 1 and self._keeper.is_due(self._clock.seconds - self._clock.spent):
                self._keeper.save(self.snapshot(), state)
        return True

    def _swept(self, pool: Pool) -> Steps:
        for step in exhaustive.sweep(self.space, self._archive, pool, self._now.state or None):
            yield min(step.done / step.total, 1.0 if step.done == step.total else _ALMOST), step.state

    def _steered(self, pool: Pool) -> Steps:
        importing = time.monotonic()
        from explorer.search.engines.steered.steering import Steering

        self._clock.began += time.monotonic() - importing  # or a short search would have no time left

        def steps(record: Record) -> Steps:
            steering = Steering(self._archive, record.seed, record.trials, pool)
            for _ in steering.rounds(record.budget_trials):
                self._keeper.note(steering.told)
                steering.told = []
                yield steering.fraction(record.budget_trials), {"trials": steering.trials}

        return steps(self._now.record)

    def _end(self, finished: bool, workers: int) -> None:
        archive, record, state = self._now
        exact = finished and self.method == "exhaustive" and not self.space.partial
        record = replace(record, state="finished" if finished else "stopped", exact=exact, workers=workers)
        if self.space.count is None and len(archive.front) > CONTINUOUS_FRONT:
            archive, record = archive.snapshot(), replace(record, thinned_from=len(archive.front))
            archive.thin(CONTINUOUS_FRONT)
        self._now = _Moment(archive, record, state)
        self._keeper.save(self.snapshot(), state)
