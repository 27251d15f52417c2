"""`explorer.evaluate`, held against `check` on each row."""

import pandas as pd
import pytest

import explorer
from tests.study.samples import SMALL, opened

DIAMETER = "shaft.segments.body.diameter"


def test_numbers_text_and_names_score_as_check_does():
    study = opened(SMALL)
    columns = {DIAMETER: ["4 cm", 45], "Bearings.a.Series": [62.0, 63.0], "parts.disc.at": ["body", 250]}
    scores = explorer.evaluate(study, pd.DataFrame(columns, index=["x", "y"]))
    for row, values in zip("xy", (["40 mm", "62", "body"], ["45 mm", "63", "250 mm"]), strict=True):
        expected = explorer.check(study.with_values(dict(zip(columns, values, strict=True))))
        assert scores.loc[row, list(expected.objectives)].tolist() == pytest.approx(list(expected.objectives.values()))
        assert scores.loc[row, "ok"] == expected.ok


def test_an_impossible_value_in_text_fails_its_row_alone():
    assert explorer.evaluate(opened(SMALL), pd.DataFrame({DIAMETER: ["-4 cm", "4 cm"]}))["ok"].tolist() == [False, True]


def test_no_rows():
    scores = explorer.evaluate(opened(SMALL), pd.DataFrame({DIAMETER: []}))
    assert len(scores) == 0 and "utilisation.static" in scores


@pytest.mark.parametrize(
    ("designs", "said"),
    [
        ({DIAMETER: [40]}, "DataFrame"),
        (pd.DataFrame({"shaft.matrial": ["S45C"]}), "'material'"),
        (pd.DataFrame({"shaft.material": ["S45C", None]}), "row 1 is empty"),
        (pd.DataFrame({"shaft.material": [{"base": "S45C"}]}), "a column"),
        (pd.DataFrame({DIAMETER: ["40 kg"]}), "a length is due"),
        (pd.DataFrame({DIAMETER: [40], DIAMETER.upper(): [45]}), "twice"),
        (pd.DataFrame({"title": ["a"]}), "cannot vary"),
    ],
)
def test_refusals(designs, said):
    with pytest.raises(explorer.StudyError, match=said):
        explorer.evaluate(opened(SMALL), designs)
