"""`size` and `redesign` on each bundled study, as a user runs them: in a new process, start-up included."""

import subprocess
import time
from statistics import median

from explorer.study.source import bundled
from tests.support import PROGRAM

TARGETS = {"size": 2, "redesign": 5}


def _seconds(command: str, study: str, repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run([*PROGRAM, command, study], capture_output=True, check=False)
        times.append(time.perf_counter() - start)
        if done.returncode not in (0, 1) or done.stderr:
            raise RuntimeError(f"{command} {study}: {done.stderr.decode(errors='replace')}")
    return median(times)


def run(quick: bool) -> list[tuple[str, str, str]]:
    rows, repeats = [], 1 if quick else 3
    for study in list(bundled())[: 1 if quick else None]:
        checking = _seconds("check", study, repeats)
        for command, target in TARGETS.items():
            seconds = _seconds(command, study, repeats)
            measured = f"{seconds:.2f} s, {seconds / checking:.1f} times `check`"
            rows.append((f"`{command} {study}`", measured, f"within {target} s"))
    return rows
