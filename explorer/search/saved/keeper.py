"""Saving a run as it goes."""

import json
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from explorer.search.options import Options
from explorer.search.run import Run
from explorer.search.saved import folder as files
from explorer.search.saved.reading import read_manifest
from explorer.search.saved.tables import write_csv, write_parquet
from explorer.search.scored import joined
from explorer.search.space import Space
from explorer.study.errors import refusal
from explorer.study.packing import pack

if TYPE_CHECKING:
    from optuna.trial import FrozenTrial

    from explorer.search.saved.trials import Database

FIRST_WAIT, LONGEST_WAIT = 1.0, 30.0
"""Seconds between checkpoints. The wait doubles each time."""
_WORK_TO_SAVING = 8


class Keeper:
    """A fault in saving never ends a search: it goes into `faults`, and the next checkpoint tries again."""

    def __init__(self, space: Space, options: Options) -> None:
        self.space, self._options = space, options
        self.folder = None if options.out is None else Path(options.out)
        self.faults: dict[str, str] = {}
        self.behind = False
        self._stored: dict[str, Any] = {"journal_bytes": 0}
        self._database: Database | None = None
        self._for_journal: list[FrozenTrial] = []
        self._for_database: list[FrozenTrial] = []
        self._wait, self._next = FIRST_WAIT, 0.0

    @property
    def due(self) -> bool:
        return time.monotonic() >= self._next

    def note(self, trials: Sequence["FrozenTrial"]) -> None:
        self._for_journal += trials if self.folder else ()
        self._for_database += trials if self._database else ()

    @contextmanager
    def holding(self, run: Run, state: dict[str, Any]) -> Iterator[None]:
        """Take the folder and the database. What cannot be written is refused here, before any work is done."""
        with ExitStack() as stack:
            try:
                if self.folder:
                    stack.enter_context(files.locked(self.folder))
                resumed = self.folder is not None and self._options.resume and files.holds_run(self.folder)
                if self.folder and resumed:
                    self._stored = read_manifest(self.folder)["optuna"]
                elif self.folder:
                    files.require_free(self.folder)
                self._connect(stack)
                if self.folder and not resumed:
                    files.commit(self.folder, {**self._unchanging(), **self._checkpoint(run, state, self._stored)})
            except OSError as error:
                mend = "Make room, or name another folder."
                raise refusal(str(self.folder), f"a run cannot be saved here: {files.reason(error)}. {mend}") from None
            self._next = time.monotonic() + self._wait
            yield

    def _connect(self, stack: ExitStack) -> None:
        if self._options.storage is None:
            if "database" in self._stored:
                self.faults["database"] = f"{self._stored['database']} gets no more trials: give --storage again."
            return
        from explorer.search.saved.trials import Database, journal_trials

        name = self._stored.get("study_name") or f"{self.space.study.source.name}-{uuid.uuid4().hex[:8]}"
        self._database = stack.enter_context(closing(Database(self._options.storage, name, self.space.objectives)))
        self._stored |= {"database": self._database.shown, "study_name": name}
        if self.folder and (length := self._stored["journal_bytes"]):
            self._for_database = journal_trials(self.folder / files.JOURNAL, length)[self._database.count :]

    def save(self, run: Run, state: dict[str, Any]) -> None:
        began = time.monotonic()
        self.behind = not self._save_folder(run, state)
        if not self.behind:
            self._save_database()
        ended = time.monotonic()
        self._wait = min(2 * self._wait, LONGEST_WAIT)
        self._next = ended + max(self._wait, _WORK_TO_SAVING * (ended - began))

    def _save_folder(self, run: Run, state: dict[str, Any]) -> bool:
        if self.folder is None:
            return True
        stored = dict(self._stored)
        try:
            if self._for_journal or (run.method == "optuna" and not stored["journal_bytes"]):
                from explorer.search.saved.trials import extend_journal

                journal, length = self.folder / files.JOURNAL, stored["journal_bytes"]
                stored["journal_bytes"] = extend_journal(journal, length, self._for_journal, run.objectives)
            held = files.commit(self.folder, self._checkpoint(run, state, stored))
        except OSError as error:
            self.faults["folder"] = (
                f"The run could not be saved in {self.folder}: {files.reason(error)}. The folder keeps its last "
                "checkpoint. Mend that, and --resume goes on from there."
            )
            return False
        self._stored, self._for_journal = stored, []
        self.faults.pop("folder", None)
        if held:
            self.faults["folder"] = f"{held[0]} is open in another program, so it was not brought up to date."
        return True

    def _save_database(self) -> None:
        """After the folder, so that the database is never ahead of the checkpoint."""
        if self._database is None:
            return
        try:
            while self._for_database:
                self._database.study.add_trial(self._for_database[0])
                del self._for_database[0]
            self.faults.pop("database", None)
        except Exception as error:  # each driver has its own
            self.faults["database"] = f"{self._database.shown} did not take all the trials ({type(error).__name__})."

    def _unchanging(self) -> dict[str, files.Writer]:
        study = self.space.study
        return {
            files.STUDY_TEXT: lambda file: file.write(study.to_toml().encode("utf-8")),
            files.STUDY: _json(pack(study)),
            files.SPACE: _json(self.space.to_dict()),
        }

    def _checkpoint(self, run: Run, state: dict[str, Any], stored: dict[str, Any]) -> dict[str, files.Writer]:
        archive = run.archive
        sample = archive.sample.settled()
        ((_, designs),) = sample.pieces
        manifest = {
            "format": files.FORMAT,
            "title": run.study.title,
            "objectives": run.objectives,
            "space": run.space.count,
            "scored": archive.scored,
            "passed": archive.passed,
            "front": len(archive.front),
            "rejected": run.rejected,
            "sample": {
                "rows": len(designs),
                "most": sample.most,
                "failing_cut": f"{sample.cuts[0]:016x}",
                "passing_cut": f"{sample.cuts[1]:016x}",
            },
            "optuna": stored,
            "checkpoint": state,
            "search": asdict(run.record),
        }
        return {
            files.DESIGNS: partial(write_parquet, run.space, designs),
            files.FRONT: partial(write_parquet, run.space, joined([archive.front, archive.misses])),
            files.FRONT_TEXT: partial(write_csv, run.space, archive.front),
            files.MANIFEST: _json(manifest, indent=1),
        }


def _json(data: Any, indent: int | None = None) -> files.Writer:
    return lambda file: file.write(json.dumps(data, indent=indent, allow_nan=False).encode("ascii") + b"\n")
