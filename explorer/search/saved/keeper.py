"""Saving a run as it goes."""

import json
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from explorer.search.options import Options
from explorer.search.run import Run
from explorer.search.saved import folder as files
from explorer.search.saved.reading import read_manifest
from explorer.search.saved.standards import standards
from explorer.search.saved.tables import write_csv, write_parquet
from explorer.search.scored import joined
from explorer.search.space.coded import Space
from explorer.study.errors import refusal
from explorer.study.packing import pack
from explorer.study.saving import Content

if TYPE_CHECKING:
    from optuna.trial import FrozenTrial

    from explorer.search.saved.trials import Database

FIRST_WAIT, LONGEST_WAIT = 1.0, 30.0
"""Seconds between checkpoints. The wait doubles each time."""
_WORK_TO_SAVING = 8


class Keeper:
    """A fault in saving never ends a search: it goes into `faults`, and the next checkpoint tries again."""

    def __init__(self, space: Space, options: Options, earlier: Path | None = None) -> None:
        self.space, self._options, self._earlier = space, options, earlier
        self.folder = None if options.out is None else Path(options.out)
        self.faults: dict[str, str] = {}
        self.behind = False
        self._stored: dict[str, Any] = {"journal_bytes": 0}
        self._database: Database | None = None
        self._for_journal: list[FrozenTrial] = []
        self._for_database: list[FrozenTrial] = []
        self._wait, self._next, self._took = FIRST_WAIT, 0.0, 0.0

    def is_due(self, seconds_left: float) -> bool:
        """Not just before the end, which saves anyway."""
        return time.monotonic() >= self._next and seconds_left > FIRST_WAIT + 2 * self._took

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
                self._connect(stack, run)
                if self.folder and self._earlier:
                    self._set_aside(self.folder, self._earlier, run)
                if self.folder and (self._earlier or not resumed):
                    for_people = {} if resumed else files.readable(run.study)
                    checkpoint = self._checkpoint(run, state, self._stored)
                    files.commit(self.folder, {**for_people, **self._unchanging(), **checkpoint})
            except OSError as error:
                cause = files.unsaved(error, self.folder or Path())
                raise refusal(str(self.folder), f"a run cannot be saved here: {cause}") from None
            self._next = time.monotonic() + self._wait
            yield

    def complete(self, run: Run, state: dict[str, Any]) -> None:
        """What a finished run may still owe its folder or a database. If nothing, the folder is not touched."""
        assert self.folder is not None
        journal, length = self.folder / files.JOURNAL, read_manifest(self.folder)["optuna"]["journal_bytes"]
        cut = (journal.stat().st_size if journal.exists() else 0) < length
        if cut or self._options.storage is not None or files.is_moving(self.folder):
            with self.holding(run, state):
                self.save(run, state)

    def _set_aside(self, folder: Path, earlier: Path, run: Run) -> None:
        """A copy that opens as a run of its own."""
        copies: dict[str, Content] = {}
        for name in (*files.SAVED, *files.readable(run.study)):
            with suppress(FileNotFoundError):
                copies[name] = files.content(folder, name)
        earlier.mkdir()
        files.commit(earlier, copies)

    def _connect(self, stack: ExitStack, run: Run) -> None:
        if self._options.storage is not None:
            from explorer.search.saved.trials import Database

            name = self._stored.get("study_name") or f"{self.space.study.source.name}-{uuid.uuid4().hex[:8]}"
            self._database = stack.enter_context(closing(Database(self._options.storage, name, self.space.objectives)))
            self._stored |= {"database": self._database.shown, "study_name": name}
        elif "database" in self._stored and run.record.state != "finished":
            self.faults["database"] = f"{self._stored['database']} gets no more trials: give --storage again."
        if self.folder and (length := self._stored["journal_bytes"]):
            from explorer.search.saved.journal import mended_journal

            self._stored["journal_bytes"], trials, fault = mended_journal(self.folder / files.JOURNAL, length)
            self.faults |= {"journal": fault} if fault else {}
            self._for_database = list(self._database.lacking(trials)) if self._database else []

    def save(self, run: Run, state: dict[str, Any]) -> None:
        began = time.monotonic()
        self.behind = not self._save_folder(run, state)
        if not self.behind:
            self._save_database()
        ended = time.monotonic()
        self._wait, self._took = min(2 * self._wait, LONGEST_WAIT), ended - began
        self._next = ended + max(self._wait, _WORK_TO_SAVING * self._took)

    def _save_folder(self, run: Run, state: dict[str, Any]) -> bool:
        if self.folder is None:
            return True
        stored = dict(self._stored)
        try:
            if self._for_journal or (run.method == "optuna" and not stored["journal_bytes"]):
                from explorer.search.saved.journal import extend_journal

                journal, length = self.folder / files.JOURNAL, stored["journal_bytes"]
                stored["journal_bytes"] = extend_journal(journal, length, self._for_journal, run.objectives)
            held = files.commit(self.folder, self._checkpoint(run, state, stored))
        except OSError as error:
            self.faults["folder"] = (
                f"The run could not be saved in {self.folder}: {files.unsaved(error, self.folder)} "
                "The folder keeps its last checkpoint, and --resume goes on from there."
            )
            return False
        self._stored, self._for_journal = stored, []
        self.faults.pop("folder", None)
        if held:
            self.faults["folder"] = (
                f"Open in another program, and so not brought up to date: {', '.join(held)}. "
                "Nothing is lost. Close it there, and --resume puts the new one in its place."
            )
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

    def _unchanging(self) -> dict[str, Content]:
        return {files.STUDY: _json(pack(self.space.study)), files.SPACE: _json(self.space.to_dict())}

    def _checkpoint(self, run: Run, state: dict[str, Any], stored: dict[str, Any]) -> dict[str, Content]:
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
            files.STANDARDS: _json(standards()),
            files.MANIFEST: _json(manifest, indent=1),
        }


def _json(data: Any, indent: int | None = None) -> bytes:
    return json.dumps(data, indent=indent, allow_nan=False).encode("ascii") + b"\n"
