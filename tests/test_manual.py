"""The manual's examples run, each page in an empty folder of its own, and its links lead somewhere.

A `python` block is run. In a `console` block, so is each line that starts with `$ shaft-explorer`.
Each line of an `output` block must be among what those commands printed.
A block that starts with `# NAME.toml`, or whose fence has `title=NAME`, is first written to that file.
"""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

from tests.support import PROGRAM

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: title=(\S+))?\n(.*?)^```", re.DOTALL | re.MULTILINE)


def steps(page):
    for language, title, body in BLOCK.findall(page.read_text(encoding="utf-8")):
        if named := title or "".join(re.findall(r"\A# (\S+\.toml)\s", body)):
            yield "file", (named, body)
        elif language in ("python", "output"):
            yield language, body
        elif language == "console":
            lines = re.findall(r"^\$ shaft-explorer (?!dashboard)(.*)", body.replace("\\\n", " "), re.MULTILINE)
            yield from (("command", line) for line in lines)


@pytest.mark.parametrize("page", [page for page in PAGES if any(steps(page))], ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, printed = {}, ""
    for kind, step in steps(page):
        if kind == "file":
            Path(step[0]).write_text(step[1], encoding="utf-8")
        elif kind == "python":
            exec(compile(step, page.name, "exec"), names)
        elif kind == "output":
            assert [line for line in step.splitlines() if line not in printed] == []
        else:
            typed, _, target = step.partition(" > ")
            done = subprocess.run([*PROGRAM, *shlex.split(typed, comments=True)], capture_output=True)
            assert done.returncode in (0, 1) and done.stdout and b"Traceback" not in done.stderr, (step, done.stderr)
            printed += done.stdout.decode(errors="replace")
            if target:
                Path(target.split()[0]).write_bytes(done.stdout)


def headings(page):
    titles = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text(encoding="utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def test_every_link_leads_to_a_file_and_a_heading():
    for page in PAGES:
        for file, heading in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / file if file else page
            assert target.exists() and (not heading or heading in headings(target)), (page.name, file, heading)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
