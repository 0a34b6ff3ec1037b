"""The small files of each kind that users have, against the readings given with them."""

import json
import re

import pytest

from mealy_oracle import InputError, read_model, read_suite
from verified.suite_builder import suite_of

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle._core.notes.Note")


def test_every_file_is_read_rightly_or_refused_by_name(full_corpus):
    folder = full_corpus / "cases/files"
    cases = json.loads((folder / "expected.json").read_text())
    assert len(cases) > 25
    for name, case in cases.items():
        if case["want"] == "suite":
            inputs = read_model(folder / case["spec"]).inputs
            assert list(read_suite(folder / name, inputs)) == list(suite_of(inputs, case["tests"]))
        elif "names" in case:
            with pytest.raises(InputError) as refusal:
                read_model(folder / name)
            assert re.search(case["names"], refusal.value.cause), name
        else:
            machine = read_model(folder / name)
            assert machine.initial == case["initial"], name
            assert sorted(map(list, machine.transitions)) == sorted(case["transitions"]), name
