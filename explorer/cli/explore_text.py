"""A run, as `explore` prints it."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from explorer import units
from explorer.cli.common import print_notices
from explorer.cli.explore_table import print_designs
from explorer.cli.shell import command
from explorer.evaluation.objectives import OBJECTIVES
from explorer.reporting import life, text
from explorer.search.run import Run, failing
from explorer.search.space.axis import label
from explorer.search.space.coded import roughly

if TYPE_CHECKING:
    from rich.console import Console

_MOST_CHECKS = 6


def print_run(out: "Console", run: Run, study_arguments: Sequence[str]) -> None:
    word, reason = _headline(run)
    out.print(f"{word}  {run.study.title}", style="bold blue" if run.ok else "bold red")
    out.print(f"{reason} {text.not_judged(run.unjudged)}".rstrip(), end="\n\n")
    if run.ok:
        _print_front(out, run)
    else:
        _print_misses(out, run)
    for line in _as_built(run):
        out.print(line)
    print_notices(out, run.not_run, run.warnings)
    for title, arguments in _next_steps(run, study_arguments):
        out.print(f"\n{title}")
        out.print(f"  {command(arguments)}", soft_wrap=True)


def _headline(run: Run) -> tuple[str, str]:
    record, count, size = run.record, run.space.count, len(run.archive.front)
    space = "a continuous space" if count is None else roughly(count, 15)
    stopped = "Stopped early. " if record.state != "finished" else ""
    if run.exact:
        how = f"All {space} designs were covered in {record.seconds:.1f} s."
    elif run.space.partial and record.state == "finished" and run.method == "exhaustive":
        how = f"A walk along the front of the shaft's shape chose {space} designs, and all were scored."
    else:
        by = f"Optuna ({record.trials:,} trials, seed {record.seed})" if run.method == "optuna" else "The sweep"
        # Of a very large space, a run does not remember every design.
        again = ", some more than once," if count is not None and run.scored > count else ""
        how = f"{stopped}{by} scored {run.scored:,} designs{again} of {space} in {record.seconds:.1f} s."
    if not run.ok:
        return ("NONE PASSES", how) if run.exact else ("NONE FOUND", f"{how} None passes, but one may exist.")
    *others, last = (OBJECTIVES[name].title.lower() for name in run.objectives)
    aims = f"{', '.join(others)} and {last}" if others else last
    found = f"{size:,} designs pass every check and are" if size > 1 else "1 design passes every check and is"
    if run.exact:
        return "EXACT FRONT", f"{found} unbeaten in {aims}. {how}"
    thinned = f" They were picked evenly from {record.thinned_from:,}." if record.thinned_from else ""
    return "BEST FRONT FOUND", f"{found} unbeaten so far in {aims}; better ones may exist.{thinned} {how}"


def _print_front(out: "Console", run: Run) -> None:
    front, rows = run.archive.front, [entry.index for entry in run.shortlist]
    out.print("Shortlist", style="bold")
    for entry in run.shortlist:
        out.print(f"Design {entry.index}. {entry.why}")
    out.print()
    rows += sorted(set(run.picks.values()) - set(rows))
    names = [", ".join(name for name, picked in run.picks.items() if picked == row) for row in rows]
    print_designs(out, run, front, rows, ("", names))
    if len(rows) < len(front):
        rest = "" if run.behind else " front.csv has them all."
        out.print(f"These are the shortlist and the named designs: {len(rows)} of the front's {len(front):,}.{rest}")
    for name, value in run.objectives.enough.items():
        objective = OBJECTIVES[name]
        beyond = text.shown(run.study, value, objective.dimension)
        out.print(f"{objective.title} beyond {beyond} earns nothing. Set that in [explore.enough].")
    if said := life.halvings(run):
        out.print(said)


def _print_misses(out: "Console", run: Run) -> None:
    misses = run.archive.misses
    if rows := list(range(len(misses))):
        out.print("Nearest misses", style="bold")
        print_designs(out, run, misses, rows, None)
    for row in rows:
        failed = [f"{id} ({units.percent(used)})" for id, used in failing(misses, row).items()]
        out.print(f"Design {row} fails {', '.join(failed)}." if failed else f"Design {row}: a check could not run.")
    if run.rejected:
        most = list(run.rejected.items())[:_MOST_CHECKS]
        shares = (f"{id} {'all' if n == run.scored else f'{min(n / run.scored * 100, 99):.0f} %'}" for id, n in most)
        out.print(f"\nOf the designs scored, each check stopped: {', '.join(shares)}.")
    if not run.not_run:
        out.print("Widen the ranges in [explore.vary], vary more, or ease the limits that stop them.")


def _as_built(run: Run) -> Iterable[str]:
    if (result := run.as_built) is not None:
        verdict = "passes" if result.ok else f"fails {', '.join(result.failing)}" if result.failing else "is incomplete"
        figures = (
            f"{OBJECTIVES[n].title.lower()} {text.shown(run.study, result.objectives[n], OBJECTIVES[n].dimension)}"
            for n in run.objectives
        )
        yield f"As built, it {verdict}; {', '.join(figures)}. Costs are estimates."


def _next_steps(run: Run, study_arguments: Sequence[str]) -> Iterable[tuple[str, list[str]]]:
    if run.ok or len(run.archive.misses):
        row = run.shortlist[0].index if run.ok else 0
        values = run.values(row, "front" if run.ok else "misses")
        changes = [word for path, value in values.items() for word in ("--set", f"{path}={label(value)}")]
        yield f"To check design {row} in full:", ["check", *study_arguments, *changes]
    if run.record.state != "finished" or run.behind:
        yield "To go on:", ["explore", *study_arguments, "--out", str(run.folder), "--resume"]
    saved = "Only an earlier checkpoint" if run.behind else "The run"
    yield f"{saved} is in {run.folder}. To open it in the dashboard:", ["dashboard", str(run.folder)]
