"""A refusal holds every problem, each with its line, path and mend."""

import pytest

import explorer
from tests.study.samples import SMALL, WHOLE, opened, refused


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1


MISTAKES = [
    ('power = "7.5 kW"', "power = 7.5", "drive.power", '"7.5 kW"'),
    ('driven = "280 mm"', 'driven = "280 kg"', "drive.stages.belt.driven", "mm"),
    ('bore = "10 mm"', 'boer = "10 mm"', "shaft.segments.body.boer", "'bore'"),
    ('"6308-2RS"', '"6380"', "bearings.A.designation", "did you mean"),
    ('at = "nose"', 'at = "noes"', "parts.pulley.at", "'nose'"),
    ('fz = "30 kgf"', 'fz = "1,500 N"', "loads.brake.fz", "'1500 N' or '1.5 N'"),
    ('method = "goodman"', 'method = "godman"', "checks.fatigue.method", "goodman"),
    ('"S235JR", "S45C"', '"S235JX", "S45C"', 'explore.vary."shaft.material"', "S235JR"),
]


@pytest.mark.parametrize("chosen", [*([mistake] for mistake in MISTAKES), MISTAKES])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_each_mistake_is_found_and_no_other(chosen, line_end):
    text = WHOLE
    for right, wrong, *_ in chosen:
        text = text.replace(right, wrong)
    problems = refused(text.replace("\n", line_end)).problems
    assert [(p.line, p.path) for p in problems] == [(line_of(text, wrong), path) for _, wrong, path, _ in chosen]
    assert all(mistake[3] in problem.message for mistake, problem in zip(chosen, problems, strict=True))


def test_impossible_geometry_comes_with_a_misspelt_key():
    text = SMALL.replace('at = "550 mm"', 'at = "650 mm"').replace("self_weight", "selfweight")
    assert [(p.line, p.path) for p in refused(text).problems] == [(12, "bearings.B.at"), (22, "model.selfweight")]


def test_a_refused_length_does_not_put_all_else_off_the_shaft():
    assert [p.path for p in refused(SMALL.replace('"600 mm"', "600")).problems] == ["shaft.segments.body.length"]


def test_a_missing_key_has_the_line_of_its_table():
    (problem,) = refused(SMALL.replace('material = "S45C"\n', "")).problems
    assert (problem.line, problem.path) == (6, "shaft.material")


def test_a_misspelt_key_is_one_problem_and_not_also_a_missing_one():
    assert [p.path for p in refused(SMALL.replace("material =", "matrial =")).problems] == ["shaft.matrial"]


def test_a_value_that_was_set_stands_on_no_line():
    with pytest.raises(explorer.StudyError) as caught:
        opened(SMALL).with_values({"drive.power": "5 mm"})
    assert caught.value.problems[0].line is None


def test_syntax_errors_come_together_with_the_mended_line():
    text = SMALL.replace('"7.5 kW"', "7,5 kW").replace('"S45C"', "S45C").replace('"-2000 N"', "-2000 N")
    problems = refused(text).problems
    assert [problem.line for problem in problems] == [2, 7, 19]
    for problem, mended in zip(problems, ('power = "7,5 kW"', 'material = "S45C"', 'fy = "-2000 N"'), strict=True):
        assert mended in problem.message


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("format = 2\nfuture = 1\n", "format 2"),
        ("", "shaft: is missing"),
        (SMALL + "[drive]\n", "twice"),
        (SMALL.replace('"S45C"', '"S45C'), "Close the quotes"),
        (SMALL + '[tables]\nbearings = "C:\\data\\x.csv"', "/ in place of"),
        (SMALL + "[extras]\nx = 1", "extras: this key is not known"),
        (SMALL + '[explore.vary]\n"shaft.segments.body.name" = ["a"]', "cannot vary"),
        (b"PK\x03\x04\x00\x00\x14\x00" + bytes(range(256)), "not a text file"),
    ],
)
def test_the_cause_is_named(text, said):
    assert said in str(refused(text))


def test_a_file_that_is_not_there(tmp_path):
    (tmp_path / "fan.toml.txt").write_text(SMALL, encoding="utf-8")
    for name, said in (
        (tmp_path / "fan.toml", "fan.toml.txt"),
        ("impact-crushr", "impact-crusher"),
        (tmp_path, "no such"),
    ):
        with pytest.raises(explorer.StudyError, match=said):
            explorer.load(name)
