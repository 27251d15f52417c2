"""python -m tests.benchmarks [NAME ...] [--quick]: each figure beside its target, with its peers in the same run."""

import argparse
import compileall
import os
import platform
from importlib import import_module
from pathlib import Path

NAMES = sorted(file.stem.removeprefix("bench_") for file in Path(__file__).parent.glob("bench_*.py"))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)}; all by default")
    parser.add_argument("--quick", action="store_true", help="smaller and fewer runs, to see that they work")
    asked = parser.parse_args()
    if unknown := set(asked.names) - set(NAMES):
        parser.error(f"there is no benchmark {', '.join(unknown)}. Choose from {', '.join(NAMES)}.")
    # One core for every contender. These must be set before numpy loads.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
    # As pip does on installing. Where Python may not write bytecode, each start would otherwise compile the source.
    for package in ("explorer", "dashboards", "studies"):
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
    print(f"{platform.machine()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")
    for name in asked.names or NAMES:
        print(f"\n{name}\n\n| What | Measured | Target |\n|---|---|---|", flush=True)
        for row in import_module(f"tests.benchmarks.bench_{name}").run(asked.quick):
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
