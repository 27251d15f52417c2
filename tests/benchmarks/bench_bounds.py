"""How soon each job ends on a study near the limits of size: by itself, with `--seconds`, and after a Ctrl-C."""

import signal
import tempfile
import time
from pathlib import Path
from subprocess import DEVNULL

import psutil
import tomlkit

from tests.benchmarks.bench_exhaustive import resident
from tests.benchmarks.bench_growth import document
from tests.support import PROGRAM

ASKED = 4


def large():
    """200 segments and 190 loads in 10 cases. It fails, so that `redesign` has work to do."""
    whole = document(200)
    for n, segment in enumerate(whole["shaft"]["segments"]):
        segment["diameter"] = f"{50 + 5 * (min(n, 199 - n) // 20)} mm"
    whole["loads"] = dict(list(whole["loads"].items())[:190])
    cases = {f"case{n}": {"torque_factor": 1 + n / 20} for n in range(10)}
    return whole | {"cases": cases, "checks": {"deflection": {"max": "0.1 mm"}}}


def timed(file, *arguments, interrupt=None):
    """The seconds from start to end, and the peak memory in MB."""
    began, peak = time.perf_counter(), 0
    process = psutil.Popen([*PROGRAM, *arguments, file.name], stdout=DEVNULL, stderr=DEVNULL, cwd=file.parent)
    while process.poll() is None:
        peak = max(peak, resident(process))
        if interrupt and time.perf_counter() - began > interrupt:
            process.send_signal(signal.SIGINT)
            interrupt = None
        time.sleep(0.05)
    assert process.returncode in (0, 1), arguments
    return time.perf_counter() - began, peak / 1e6


def run(quick):
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "large.toml")
        file.write_text(tomlkit.dumps(large()), encoding="utf-8")
        checking, _ = timed(file, "check")
        yield "`check`", f"{checking:.1f} s", ""
        for job in ("size", "redesign", "explore"):
            for what, (seconds, _) in (
                (f"`--seconds {ASKED}`", timed(file, job, "--seconds", str(ASKED))),
                (f"Ctrl-C at {ASKED} s", timed(file, job, interrupt=ASKED)),
            ):
                late = seconds - ASKED
                yield f"`{job}`, {what}", f"{late:+.1f} s; {late / checking:.1f} times `check`", "within 3 s"
            if not quick:
                yield f"`{job}` by itself", "{:.0f} s, {:.0f} MB".format(*timed(file, job)), "60 s, 1 GB"
