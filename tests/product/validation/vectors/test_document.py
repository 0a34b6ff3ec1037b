import json
from pathlib import Path

import jsonschema
import pytest

from mealy_oracle import Mealy, Premise
from mealy_oracle.validation.case import case_of
from mealy_oracle.validation.vectors.document import SAMPLED, schema, vector
from spec_ref.condition import premises

FIXTURE = Path(__file__).parent / "fixtures" / "vectors-v1.json"
STORED = Path(__file__).parents[4] / "vectors"


def flagged(vectors_file, flag, role):
    found = [v for v in vectors_file["vectors"] if flag in v["flags"] and v["role"] == role]
    assert found
    return [(case_of(v["request"]), v["expected"]) for v in found]


def test_the_file_fits_its_schema_and_uses_every_flag(vectors_file):
    items = vectors_file["vectors"]
    jsonschema.validate(vectors_file | {"vectors": items[::7]}, json.loads(schema()))
    assert len({v["id"] for v in items}) == len(items)
    assert all(v["flags"] for v in items)
    assert {flag for v in items for flag in v["flags"]} == {
        flag for flag in vectors_file["flags"] if not flag.startswith("large-")
    }


def test_the_stored_small_files_are_todays(vectors_file):
    for role in SAMPLED:
        stored = json.loads((STORED / f"{role}.json").read_text())["vectors"]
        todays = [v for v in vectors_file["vectors"] if v["role"] == role]
        assert stored == todays, "run `make vectors`"


def test_a_version_1_file_opens_and_its_ids_keep_their_meaning(vectors_file):
    old = json.loads(FIXTURE.read_text())
    jsonschema.validate(old, json.loads(schema()))
    for item in old["vectors"]:
        assert json.loads(json.dumps(vector(item["role"], case_of(item["request"])))) == item
        assert item in vectors_file["vectors"]


def test_the_schema_rejects_a_vector_of_the_wrong_role():
    old = json.loads(FIXTURE.read_text())
    old["vectors"][0]["role"] = "apartness"
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(old, json.loads(schema()))


@pytest.mark.parametrize("lacking", Premise)
def test_a_checker_that_lacks_one_premise_fails_its_vectors(lacking, vectors_file):
    for case, expected in flagged(vectors_file, f"lacks-{lacking}", "checker")[:5]:
        held = premises(case.machine, case.suite, case.cover, case.k)
        assert all(held[p] for p in Premise if p != lacking) != expected["holds"]


def test_the_fast_checker_agrees_with_the_vectors(vectors_file, example):
    checker = example("ours.py:checker")
    for flag in ("always-no", "lacks-basis", "lacks-identified", "lacks-condition-1"):
        compared = 0
        for case, expected in flagged(vectors_file, flag, "checker"):
            if all(word[:-1] in case.cover for word in case.cover):
                assert checker(case.machine, case.suite, case.cover, case.k) == expected["holds"]
                compared += 1
        assert compared >= 5, flag


def test_a_flag_is_set_exactly_if_the_fault_shows(vectors_file, example):
    right = example("textbook.py:apartness")

    def without_null(tree, q, r):
        rows = (row for row in tree.transitions if row[2] is not None)
        return right(Mealy(tree.initial, tree.inputs, rows), q, r)

    routines = {
        "no such flag": right,
        "null-is-undefined": without_null,
        "one-step-only": example("faults.py:apartness_of_first_outputs"),
    }
    for item in (v for v in vectors_file["vectors"] if v["role"] == "apartness"):
        case, apart = case_of(item["request"]), [*map(bool, item["expected"]["witnesses"])]
        for flag, routine in routines.items():
            wrong = [bool(routine(case.machine, *pair)) for pair in case.pairs] != apart
            assert wrong == (flag in item["flags"])
