"""The exact front of the countershaft: its time and memory, with one process, with every core, and on Dask."""

import json
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from subprocess import DEVNULL

import numpy as np
import psutil

import explorer
from explorer.search.space.coded import Space
from tests.benchmarks.bench_search import keep_exact
from tests.support import PROGRAM

STUDY = Path(__file__).with_name("countershaft.toml")
FEWER = {f"shaft.segments.{name}.diameter": ["35 mm"] for name in ("nose", "tail")}
MORE = {"shaft.segments.body.diameter": {"from": "25 mm", "to": "80 mm", "step": "1 mm"}}
"""A longer sweep, of which the start and the end are a smaller share."""


def resident(process):
    total = 0
    with suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            total += each.memory_info().rss
    return total


@contextmanager
def cluster(folder):
    """The manual's recipe on loopback, with the nanny that `dask worker` starts by itself. Gives its address."""
    from distributed import Client

    file, local = Path(folder, "scheduler.json"), ["--host", "127.0.0.1", "--no-dashboard"]
    shared = ["--scheduler-file", str(file), *local, "--dashboard-address", "127.0.0.1:0"]
    commands = (["scheduler", "--port", "0"], ["worker", "--nworkers", "2", "--nthreads", "1"])
    started = [psutil.Popen([sys.executable, "-m", "dask", *c, *shared], cwd=folder, stderr=DEVNULL) for c in commands]
    try:
        with Client(scheduler_file=str(file), set_as_default=False, timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
            address = client.scheduler.address
        yield address
    finally:
        for process in [each for first in started for each in (first, *first.children(recursive=True))]:
            with suppress(psutil.Error):
                process.kill()


def explored(file, *options):
    """The command's answer, its seconds from start to end, and the peak memory of all its processes in MB."""
    command = [*PROGRAM, "explore", str(file), "--json"]
    command += ["--method", "exhaustive", *options]
    with tempfile.TemporaryFile() as output:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, stdout=output, stderr=DEVNULL, cwd=file.parent)
        while process.is_running():
            peak = max(peak, resident(process))
            with suppress(psutil.TimeoutExpired):  # a look at the memory takes a core for some milliseconds
                process.wait(0.5)
        seconds = time.perf_counter() - start
        output.seek(0)
        answer = json.load(output)
    assert answer["exact"]
    return answer, seconds, peak / 1e6


def seconds_unpruned(space):
    """To score every design in flat batches, judged from 50,000 of them."""
    designs = np.random.default_rng(0).integers(space.sizes, size=(50_000, len(space.sizes)))
    start = time.perf_counter()
    space.score(designs)
    return (time.perf_counter() - start) * space.count / len(designs)


def run(quick):
    study = explorer.load(STUDY)
    with tempfile.TemporaryDirectory() as folder:

        def written(vary):
            file = Path(folder, STUDY.name)
            varied = study.with_values({"explore.vary": study.document["explore"]["vary"] | vary})
            file.write_text(varied.to_toml(), encoding="utf-8")
            return file

        file, rounds = written(FEWER if quick else {}), range(1 if quick else 3)
        turns = [(explored(file, "--out", f"run{n}"), explored(file, "--workers", "1")) for n in rounds]
        with cluster(folder) as address:
            turns = [(*turn, explored(file, "--scheduler", address)) for turn in turns]
        (two, shared, memory), (one, alone, _), (three, on_dask, _) = (
            sorted(runs, key=lambda run: run[1])[len(runs) // 2] for runs in zip(*turns, strict=True)
        )
        same = len({json.dumps([design["set"] for design in found["front"]]) for found in (one, two, three)}) == 1
        yield "Designs, and those on the exact front", f"{two['space']:,}; {len(two['front']):,}", ""
        yield "Every core, with the memory of all processes", f"{shared:.1f} s, {memory:.0f} MB", "15 s, 1 GB"
        yield "One process against that", f"{alone:.1f} s; {alone / shared:.2f} times as long", "1.8"
        yield "Two plain `dask worker`s against that", f"{on_dask:.1f} s; {on_dask / shared:.2f} times as long", "1"
        yield "The same designs on all three fronts", "yes" if same else "NO", "yes"
        if quick:
            return
        keep_exact(explorer.open_run(Path(folder, "run0")).archive)
        yield "Scoring every design instead", f"{seconds_unpruned(Space(study)) / shared:,.0f} times as long", ""
        file = written(MORE)
        (two, shared, memory), (_, alone, _) = explored(file), explored(file, "--workers", "1")
        yield f"{two['space']:,} designs, every core", f"{shared:.0f} s, {memory:.0f} MB", "1 GB"
        yield "One process against that", f"{alone:.0f} s; {alone / shared:.2f} times as long", "1.8"
