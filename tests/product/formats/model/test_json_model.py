import json

import pytest

from mealy_oracle.formats.model.json_model import machine_from_json, machine_to_json
from spec_ref.machine import Mealy
from verified.errors import InputError


def test_the_bare_json_object(model):
    value = {"initial": "s0", "inputs": ["a"], "transitions": [["s0", "a", "0", "s0"]]}
    machine = Mealy("s0", ["a"], [("s0", "a", "0", "s0")])
    assert machine_to_json(Mealy("s0", ["a"], [("s0", "a", 0, "s0")])) == value
    assert machine_from_json(value) == model(json.dumps({"machine": value, "k": 1})) == machine
    value["transitions"].append(["s0", "a", 1, "s1"])
    with pytest.raises(InputError, match=r"transition 1.*transition 2"):
        machine_from_json(value)
