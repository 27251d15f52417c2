"""The server holds a bounded number of searches. A stand-in for the search lets the test say when each ends."""

import threading
import time

import pytest

import explorer
from dashboards.tradeoff import searches as module
from dashboards.tradeoff.searches import MOST_HELD, MOST_RUNNING, Searches
from explorer.search.searching import Search


@pytest.fixture
def study():
    return explorer.load("hammer-mill")


class Waiting(Search):
    def __init__(self, study, options):
        super().__init__(study, options)
        self.stopped = threading.Event()

    def run(self):
        self.stopped.wait(60)

    def stop(self):
        self.stopped.set()


@pytest.fixture
def searches(monkeypatch):
    monkeypatch.setattr(module, "Search", Waiting)
    return Searches()


def end(job):
    job.stop()
    while job.search is not None:
        time.sleep(0.005)


def test_only_so_many_run_at_once(searches, study):
    ids = [searches.start(study) for _ in range(MOST_RUNNING)]
    with pytest.raises(explorer.StudyError, match="running already"):
        searches.start(study)
    end(searches.get(ids.pop()))
    ids.append(searches.start(study))
    for id in ids:
        assert len(id) >= 32
        end(searches.get(id))


def test_a_busy_tab_pushes_out_its_own_old_searches_first(searches, study):
    ids = []
    for _ in range(MOST_HELD + 3):
        ids.append(searches.start(study, replaces=ids[-1] if len(ids) > 1 else None))
        end(searches.get(ids[-1]))
    held = [id for id in ids if searches.get(id)]
    assert held == [ids[0], *ids[-MOST_HELD + 1 :]]


def test_a_fault_ends_the_search_with_a_message(searches, study, monkeypatch):
    monkeypatch.setattr(Waiting, "run", lambda self: 1 / 0)
    job = searches.get(searches.start(study))
    end(job)
    assert "ZeroDivisionError" in job.fault
