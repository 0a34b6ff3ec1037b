import time

import pytest

from mealy_oracle import Mealy, counterexample, minimise
from mealy_oracle.validation import shapes
from mealy_oracle.validation.client import Client
from mealy_oracle.validation.climbing import climb
from mealy_oracle.validation.ladder import over
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.run import make_plan
from mealy_oracle.validation.subjects import InProcess
from verified.progress import silent


def climbed(role, function, up_to=16, **options):
    plan = make_plan(role, InProcess(role, function), up_to=up_to, **options)
    result = Result(plan)
    with Client(plan) as client:
        climb(client, result, silent)
    return result


def test_a_failure_is_shrunk_to_its_threshold():
    def short_sighted(machine, other):
        kept = machine.inputs[:12]
        rows = ([row for row in M.transitions if row[1] in kept] for M in (machine, other))
        return counterexample(*map(Mealy, (machine.initial, other.initial), (kept, kept), rows))

    result = climbed("equivalence", short_sighted)
    assert result.threshold == ("inputs", 13, 12)
    assert len(result.failure.case.machine.inputs) == 13


def beyond_eight_inputs(action):
    return lambda machine: action() if len(machine.inputs) > 8 else minimise(machine)


def raising(error):
    def action():
        raise error

    return action


@pytest.mark.parametrize(
    "action", [lambda: time.sleep(60), raising(MemoryError()), raising(ValueError("too many"))]
)
def test_a_limit_ends_one_dimension_and_is_no_failure(action):
    result = climbed("minimiser", beyond_eight_inputs(action), up_to=8, timeout=1)
    assert result.verdict == "passed"
    assert {(stop.dimension, stop.size) for stop in result.stops} == {("inputs", 9)}
    assert (result.reached["inputs"], result.reached["word"]) == (8, 10)


@pytest.mark.parametrize(
    ("error", "strict", "kind"), [(IndexError, False, "crashed"), (ValueError, True, "refused")]
)
def test_a_crash_fails_and_so_does_a_refusal_in_a_strict_run(error, strict, kind):
    result = climbed("minimiser", beyond_eight_inputs(raising(error())), strict=strict)
    assert (result.failure.kind, result.threshold) == (kind, ("inputs", 9, 8))


@pytest.mark.parametrize("crashes", [False, True])
def test_in_a_leap_a_wrong_answer_fails_and_a_crash_only_stops(crashes, monkeypatch):
    ladder = over(shapes.gates, ROLES["equivalence"].on_shape, leap=1, first=1)
    monkeypatch.setattr(ROLES["equivalence"], "ladders", lambda: [ladder])

    def up_to_1000(machine, other):
        if len(machine.inputs) <= 1000:
            return counterexample(machine, other)
        return raising(IndexError())() if crashes else None

    assert climbed("equivalence", up_to_1000, up_to=16).reached["inputs"] == 18
    result = climbed("equivalence", up_to_1000, up_to=256)
    if crashes:
        assert (result.verdict, result.reached["inputs"]) == ("passed", 258)
        assert [stop.size for stop in result.stops] == [1026]
    else:
        assert result.threshold == ("inputs", 1001, 1000)


def test_a_verbose_generator_is_not_wrong(example, monkeypatch):
    monkeypatch.setattr("mealy_oracle.validation.replies.SHORT", 1000)
    monkeypatch.setattr("mealy_oracle.validation.client.MAX_REPLY", 10_000)
    result = climbed("generator", example("textbook.py:hsi"), up_to=8)
    assert result.verdict == "passed" and "passed 10,000 bytes" in result.stops[0].cause
