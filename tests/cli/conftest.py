"""Running a command in this process."""

import sys

import pytest

from explorer.cli.main import main


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """In an empty folder. Gives the exit status, standard output and standard error."""
    monkeypatch.chdir(tmp_path)

    def running(*arguments):
        monkeypatch.setattr(sys, "argv", ["shaft-explorer", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, *capsys.readouterr()

    return running
