"""Optuna's own storage: a journal file in the run's folder, and a database if the user names one."""

import json
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import optuna
from optuna.storages import JournalStorage
from optuna.storages.journal import BaseJournalBackend
from optuna.trial import FrozenTrial

from explorer.search.steered.pilot import directions, quietly
from explorer.study.errors import refusal

STUDY_NAME = "shaft-explorer"


class _Lines(BaseJournalBackend):
    def __init__(self, logs: Iterable[dict[str, Any]] = ()) -> None:
        self.logs = list(logs)

    def read_logs(self, log_number_from: int) -> list[dict[str, Any]]:
        return self.logs[log_number_from:]

    def append_logs(self, logs: list[dict[str, Any]]) -> None:
        self.logs += logs


def _study(storage: Any, name: str, objectives: tuple[str, ...]) -> optuna.Study:
    with quietly():
        study = optuna.create_study(
            storage=storage, study_name=name, directions=directions(objectives), load_if_exists=True
        )
    study.set_user_attr("objectives", list(objectives))
    return study


def extend_journal(file: Path, length: int, trials: Sequence[FrozenTrial], objectives: tuple[str, ...]) -> int:
    """Add trials after the first `length` bytes, and return the new length. A kill or a full disk may have left more.

    Optuna's own file backend would sync each line, and a kill would leave its lock behind.
    """
    lines = _Lines()
    study = _study(JournalStorage(lines), STUDY_NAME, objectives)
    with file.open("a+b") as journal:
        length = length if journal.seek(0, os.SEEK_END) >= length else 0
        start = len(lines.logs) if length else 0
        study.add_trials(trials)
        journal.truncate(length)
        text = "".join(json.dumps(log, separators=(",", ":")) + "\n" for log in lines.logs[start:]).encode("ascii")
        journal.write(text)
        journal.flush()
        os.fsync(journal.fileno())
    return length + len(text)


def journal_trials(file: Path, length: int) -> list[FrozenTrial]:
    logs = map(json.loads, file.read_bytes()[:length].splitlines())
    return optuna.load_study(study_name=STUDY_NAME, storage=JournalStorage(_Lines(logs))).get_trials(deepcopy=False)


def without_secrets(url: str) -> str:
    """Without the user, the password and the query, any of which may hold one."""
    scheme, found, rest = url.partition("://")
    if not (found and re.fullmatch(r"[\w+]+", scheme)):
        return "the URL"
    if re.search(r"\?.*@", rest):
        return f"{scheme}://"
    return f"{scheme}://{rest.partition('?')[0].rpartition('@')[2]}"


class Database:
    """The URL stays in memory. A driver's messages may quote it, so only the kind of an error is passed on."""

    def __init__(self, url: str, name: str, objectives: tuple[str, ...]) -> None:
        self.shown, self.name = without_secrets(url), name
        try:
            self._storage = optuna.storages.RDBStorage(url)
            self.study = _study(self._storage, name, objectives)
        except ImportError as error:
            missing = getattr(error.__cause__, "name", None) or error.name or "its driver"
            raise refusal("storage", f"{self.shown} needs a package that is missing. Install {missing}.") from None
        except Exception as error:
            mend = "Check the URL, such as sqlite:///trials.db or postgresql://user:password@host/database."
            raise refusal("storage", f"{self.shown} cannot be opened ({type(error).__name__}). {mend}") from None

    @property
    def count(self) -> int:
        return len(self.study.get_trials(deepcopy=False))

    def close(self) -> None:
        self._storage.remove_session()
        self._storage.engine.dispose()
