"""The schema, held against an independent validator."""

import json
import tomllib

import pytest
from jsonschema import Draft7Validator

from explorer.study.schema import json_schema
from explorer.study.source import bundled
from explorer.study.template import new_study_text
from tests.study.samples import SMALL, WHOLE


def test_it_is_a_schema_that_says_something_of_every_key(run):
    status, out, _ = run("schema")
    Draft7Validator.check_schema(json.loads(out))
    assert status == 0 and ": {}," not in out.replace('"properties": {},', "")


def test_the_studies_are_valid():
    validator = Draft7Validator(json_schema())
    for text in (WHOLE, new_study_text(), *(file.read_text(encoding="utf-8") for file in bundled().values())):
        validator.validate(tomllib.loads(text))


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("power =", "powr ="), ('"7.5 kW"', "7.5"), ("share = 1", "share = 2"), ("disc = {", 'disc = { kind = "gear",')],
)
def test_a_mistake_is_not(right, wrong):
    assert not Draft7Validator(json_schema()).is_valid(tomllib.loads(SMALL.replace(right, wrong)))
