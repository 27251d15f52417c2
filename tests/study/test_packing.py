"""A study stays whole away from its files."""

import json
import pickle
from dataclasses import replace

import pytest

import explorer
from explorer.catalogue import builtin
from explorer.catalogue.snapshot import restored, snapshot
from explorer.study.packing import pack, unpack
from explorer.study.source import source_from_uploads
from explorer.study.study import build
from tests.study.samples import SMALL, opened

BEARINGS = "designation,C [kN],price\n6208,40,7\n"


def test_a_snapshot_holds_every_figure():
    # By their text, since NaN equals nothing.
    for table in ("materials", "bearings", "belts"):
        assert repr(getattr(restored(snapshot(builtin())), table)) == repr(getattr(builtin(), table))


def test_it_scores_the_same_after_its_table_is_gone_and_the_catalogue_has_changed(tmp_path, monkeypatch):
    (tmp_path / "lists").mkdir()
    (table := tmp_path / "lists" / "mine.csv").write_text(BEARINGS, encoding="utf-8")
    (file := tmp_path / "fan.toml").write_text(SMALL + "[tables]\nbearings = 'lists\\mine.csv'\n", encoding="utf-8")
    study = explorer.load(file, {"drive.power": "5 kW"})
    before, saved = explorer.check(study).to_dict(), json.dumps(pack(study), allow_nan=False)
    table.unlink()
    assert explorer.check(pickle.loads(pickle.dumps(study))).to_dict() == before

    heavier = builtin().with_rows(materials=[replace(builtin().material("S45C"), density=9e-6)])
    monkeypatch.setattr("explorer.study.tables.own.builtin", lambda: heavier)
    assert explorer.check(build(study.source, study.edits)).to_dict() != before
    again = unpack(json.loads(saved))
    assert explorer.check(again).to_dict() == before
    assert explorer.check(pickle.loads(pickle.dumps(unpack(pack(again))))).to_dict() == before


@pytest.mark.parametrize("damage", [{"format": 2}, {"catalogue": "{}"}, {"tables": {"a": "?"}}, {"text": 1}])
def test_damaged_data_is_refused(damage):
    with pytest.raises(explorer.StudyError):
        unpack(pack(opened(SMALL)) | damage)


def test_an_upload_cannot_reach_a_file(tmp_path):
    (table := tmp_path / "mine.csv").write_text(BEARINGS, encoding="utf-8")
    text = (SMALL + f"[tables]\nbearings = '{table}'\n").encode()
    with pytest.raises(explorer.StudyError, match="Upload it"):
        build(source_from_uploads({"fan.toml": text}))
    with pytest.raises(explorer.StudyError, match="Upload it"):
        opened(SMALL).with_values({"tables.bearings": str(table)})
    uploaded = build(source_from_uploads({"fan.toml": text, "MINE.csv": BEARINGS.replace("40", "35").encode()}))
    assert uploaded.catalogue.bearing("6208").dynamic_rating == 35e3


def test_set_can_name_a_table(tmp_path):
    (table := tmp_path / "mine.csv").write_text(BEARINGS, encoding="utf-8")
    assert explorer.load("hammer-mill", {"tables.bearings": str(table)}).catalogue.bearing("6208").price == 7
    with pytest.raises(explorer.StudyError, match=r"tables\.bearings: .*no such file"):
        explorer.load("hammer-mill", {"tables.bearings": "gone.csv"})
