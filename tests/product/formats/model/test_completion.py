import pytest

from tests.support.texts import DOOR, DOORS
from verified.errors import InputError

PARTIAL = "sink -- a / undefined -> q\nq -- b / 1 -> sink\n"


def test_completion_by_self_loops(model, notes):
    machine = model(PARTIAL, complete="self-loop")
    added = set(machine.transitions) - set(model(PARTIAL).transitions)
    assert added == {("sink", "b", "undefined_", "sink"), ("q", "a", "undefined_", "q")}
    assert "2 missing transitions" in notes[0]
    assert "guarantee" in notes[0]


def test_completion_by_a_sink(model):
    added = set(model(PARTIAL, complete="sink").transitions) - set(model(PARTIAL).transitions)
    missing = [("sink", "b"), ("q", "a"), ("sink_", "a"), ("sink_", "b")]
    assert added == {(q, i, "undefined_", "sink_") for q, i in missing}


def test_a_complete_machine_gets_no_sink(model, notes):
    assert model(DOORS["dot"], complete="sink") == DOOR
    assert notes == []
    with pytest.raises(InputError, match="self-loop"):
        model(DOORS["dot"], complete="loop")
