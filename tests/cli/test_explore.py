import json
import os
import shlex
import signal

import pytest

import explorer
from explorer.cli import progress
from explorer.search.run import Run
from tests.search.exploring_support import CONTINUOUS, SMALL


@pytest.fixture
def command(run, tmp_path, monkeypatch):
    """`run`, in a folder that holds fan.toml and free.toml."""
    monkeypatch.delenv("SHAFT_EXPLORER_COMMAND", raising=False)
    (tmp_path / "fan.toml").write_text(SMALL, encoding="utf-8")
    (tmp_path / "free.toml").write_text(CONTINUOUS, encoding="utf-8")
    return run


def test_it_prints_the_front_saves_the_run_and_offers_commands_that_work(command, tmp_path):
    status, out, _ = command("explore", "fan.toml", "--set", "drive.power=9 kW")
    (folder,) = (tmp_path / "runs").iterdir()
    run = explorer.open_run(folder)
    assert status == 0 and out.startswith("EXACT FRONT  Fan shaft")
    assert f"{run.front['cost'].min():.2f}" in next(line for line in out.splitlines() if "  cheapest" in line)
    assert all(f"Design {entry.index}. {entry.why}" in " ".join(out.split()) for entry in run.shortlist)
    assert f"shaft-explorer dashboard runs{os.sep}{folder.name}" in out
    offered = next(line for line in out.splitlines() if "shaft-explorer check" in line)
    status, out, _ = command(*shlex.split(offered)[1:], "--json")
    assert status == 0
    assert json.loads(out)["objectives"]["bearing_life"] == pytest.approx(run.shortlist[0].objectives["bearing_life"])


def test_json_is_alone_on_standard_output_and_each_set_passes_check(command):
    status, out, _ = command("explore", "free.toml", "--trials", "2", "--json")
    said = json.loads(out)
    assert (status, said["method"], said["exact"], said["space"]) == (0, "optuna", False, None)
    for entry in said["front"][:3]:
        status, out, _ = command("check", "free.toml", "--json", *(f"--set={p}={v}" for p, v in entry["set"].items()))
        assert status == 0
        assert json.loads(out)["objectives"] == pytest.approx(json.loads(out)["objectives"] | entry["objectives"])
    status, out, _ = command("explore", "free.toml", "--resume", "--trials", "3")
    assert "BEST FRONT FOUND" in out and "3 trials" in out and said["folder"] in out


def test_when_nothing_passes_it_shows_the_nearest_misses_and_what_stops_them(command):
    status, out, _ = command("explore", "fan.toml", "--set", "checks.cost.max=100")
    assert status == 1 and out.startswith("NONE PASSES")
    assert "Design 0 fails cost (1" in out and "stopped: cost all," in out


def test_progress_goes_to_standard_error_once_a_search_has_taken_a_while(command, monkeypatch):
    assert command("size", "fan.toml")[2] == ""
    monkeypatch.setattr(progress, "_SILENCE", 0.0)
    for job in ("size", "redesign", "explore"):
        _, out, errors = command(job, "fan.toml", "--json", "--set", "drive.power=30 kW")
        assert "Ctrl-C gives the best so far" in errors and json.loads(out)


def test_a_ctrl_c_just_after_the_search_keeps_the_answer(command, monkeypatch):
    to_dict = Run.to_dict
    monkeypatch.setattr(Run, "to_dict", lambda run: signal.raise_signal(signal.SIGINT) or to_dict(run))
    status, out, _ = command("explore", "fan.toml", "--json")
    assert status == 0 and json.loads(out)["exact"]


def test_a_terminal_gets_its_progress_and_tables_that_fit(command, monkeypatch):
    monkeypatch.setattr(progress, "_SILENCE", 0.0)
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "72")
    _, out, errors = command("explore", "fan.toml")
    assert "Ctrl-C gives the best so far" in errors
    assert "42CrMo4" in out and "…" not in out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--method", "exhaustive"], "continuous"),
        (["--trials", "0"], "trials"),
        (["--resume"], "no run of 'free'"),
        (["--resume", "--out", "nowhere"], "no run here"),
        (["--storage", "not a URL"], "storage"),
    ],
)
def test_bad_input_leaves_nothing_behind(command, tmp_path, arguments, words):
    status, out, errors = command("explore", "free.toml", *arguments)
    assert (status, out) == (2, "") and words in errors
    assert sorted(entry.name for entry in tmp_path.iterdir()) == ["fan.toml", "free.toml"]
