from collections import Counter
from random import Random

import pytest

from mealy_oracle import AnyOf, Mealy, Note, counterexample, generate, read_model, run
from mealy_oracle.running import evidence
from mealy_oracle.running.diagnosis import search
from mealy_oracle.running.report import run_lines
from spec_ref.machine import is_defined, lam
from tests.support.examples import EXAMPLES
from tests.support.systems import Following, changed, wrong_transition

LOGIN_FILE = EXAMPLES / "server/login.dot"
LOGIN, DOOR = read_model(LOGIN_FILE), read_model(EXAMPLES / "door_lock.dot")
SUITE, DOOR_SUITE = generate(LOGIN, 1, method="wp"), generate(DOOR, 1, method="wp")


def places(causes):
    return [(cause.state, cause.input, cause.kind) for cause in causes]


@pytest.mark.parametrize("fail_fast", [False, True])
@pytest.mark.parametrize("kind", ["output", "target"])
def test_each_wrong_transition_is_named(kind, fail_fast):
    rng = Random(0)
    for row in DOOR.transitions:
        faulty = changed(DOOR, wrong := wrong_transition(rng, DOOR, row, kind))
        result = run(DOOR, DOOR_SUITE, faulty, fail_fast=fail_fast)
        (cause,), diagnosis = result.causes, result.diagnosis
        assert (cause.state, cause.input, cause.output) == wrong[:3]
        assert (cause.expected_output, cause.expected_target) == row[2:]
        assert (cause.kind, cause.tests) == (kind, result.failed)
        assert diagnosis.fewest and counterexample(diagnosis.machine, faulty) is None
        assert len(diagnosis.word) == len(counterexample(DOOR, faulty))


def test_an_explanation_gives_every_answer_that_was_seen():
    rng, seen = Random(1), Counter()
    for faults in [2, 3, 4] * 10:
        rows = rng.sample(DOOR.transitions, faults)
        kinds = rng.choices(["output", "target"], k=faults)
        wrong = [wrong_transition(rng, DOOR, *pair) for pair in zip(rows, kinds, strict=True)]
        system = Following(changed(DOOR, *wrong))
        result = run(DOOR, DOOR_SUITE, system, timeout=None)
        diagnosis, machine = result.diagnosis, result.diagnosis.machine
        fits = all(
            lam(machine, machine.initial, word) == lam(system.machine, DOOR.initial, word)
            for word in system.words
        )
        assert diagnosis.complete == fits
        assert diagnosis.changes <= faults or not diagnosis.fewest
        tests = [cause.tests for cause in result.causes]
        assert tests == sorted(tests, reverse=True)
        assert sum(tests) + diagnosis.unexplained == result.failed
        seen[counterexample(machine, system.machine) is None] += 1
    assert seen[True] >= 25, seen


def test_a_wrong_output_does_not_hide_a_wrong_target():
    faulty = changed(LOGIN, ("asked", "blank", "230", "in"))
    result = run(LOGIN, SUITE, faulty, source=LOGIN_FILE)
    assert result.diagnosis.machine == faulty and places(result.causes) == [
        ("asked", "blank", "output")
    ]
    line = LOGIN_FILE.read_text().splitlines()[result.causes[0].line - 1]
    assert line.strip() == 'asked -> out [label="blank/530"];'


def test_an_extra_state_is_told_as_a_copy():
    copy = [("twin", i, o, r) for q, i, o, r in LOGIN.transitions if q == "out"]
    faulty = changed(LOGIN, *copy, ("in", "logout", "221", "twin"), ("twin", "read", "200", "out"))
    result = run(LOGIN, SUITE, faulty)
    (cause,) = result.causes
    assert places([cause]) == [("in", "logout", "extra-state")] and cause.copy_of == "out"
    assert places(cause.then) == [("out'", "read", "output")]
    assert counterexample(result.diagnosis.machine, faulty) is None and result.diagnosis.fewest


def test_a_wrong_initial_state_is_blamed_on_the_reset():
    result = run(LOGIN, SUITE, changed(LOGIN, initial="in"))
    assert places(result.causes) == [("out", None, "target")] and result.causes[0].target == "in"
    assert "cause 1: the reset: wrong target" in "\n".join(run_lines(result, False))


def test_states_are_those_of_the_unreduced_specification():
    twins = Mealy("p", "a", [("p", "a", 0, "q"), ("q", "a", 0, "p")])
    with pytest.warns(Note, match="reduced"):
        result = run(twins, ["aaaa"], changed(twins, ("q", "a", 1, "p")))
    assert places(result.causes) == [("q", "a", "output")]


def test_changes_that_no_test_tells_apart_are_both_shown():
    chain = Mealy(0, "a", [(0, "a", "x", 1), (1, "a", "y", 2), (2, "a", "z", 2)])
    result = run(chain, generate(chain, 1), changed(chain, (0, "a", "x", 2)))
    told = [places(causes) for causes in (result.causes, *result.diagnosis.alternatives)]
    assert told == [[(1, "a", "output")], [(0, "a", "target")]]
    assert "fits as well: state 0, input a" in "\n".join(run_lines(result, False))


def test_a_missing_transition_is_a_cause():
    partial = Mealy("out", LOGIN.inputs, LOGIN.transitions[:-1])
    result = run(LOGIN, SUITE, partial)
    assert result.diagnosis.machine == partial
    assert "it has no transition" in "\n".join(run_lines(result, False))


@pytest.mark.filterwarnings("ignore:the specification has")
def test_an_open_specification_is_never_left_and_excuses_nothing():
    rows = [row for row in LOGIN.transitions if row[:2] != ("in", "login")]
    spec = changed(
        Mealy("out", LOGIN.inputs, rows),
        ("out", "read", AnyOf("530", "503"), "out"),
        ("out", "logout", "221", "closed"),
    )
    wrong = [("asked", "blank", "230", "out"), ("in", "read", "530", "in")]
    system = Following(changed(LOGIN, *wrong))
    result = run(spec, generate(spec, 1), system, timeout=None)
    assert sorted(places(result.causes)) == [(*row[:2], "output") for row in wrong]
    assert all(is_defined(spec, "out", word) for word in system.words)


@pytest.mark.parametrize(
    ("module", "limit", "value"),
    [(search, "MAX_CHANGES", 1), (search, "MAX_WORK", 0), (evidence, "MAX_FAILING_STEPS", 5)],
)
def test_at_a_limit_no_more_is_claimed_than_was_found(monkeypatch, module, limit, value):
    monkeypatch.setattr(module, limit, value)
    faulty = changed(LOGIN, ("out", "read", "200", "out"), ("in", "read", "530", "in"))
    result = run(LOGIN, SUITE, faulty)
    diagnosis = result.diagnosis
    assert diagnosis.unexplained > 0 and not diagnosis.complete and not diagnosis.fewest
    assert "all that was seen" not in "\n".join(run_lines(result, False))


def test_without_diagnosis_only_the_suite_is_sent():
    system = Following(changed(LOGIN, ("in", "read", "530", "in")))
    result = run(LOGIN, SUITE, system, diagnose=False)
    assert result.failed and not result.causes and len(system.words) == SUITE.tests


def test_a_breakdown_after_the_suite_leaves_the_failure_standing():
    def trouble(system, output):
        assert len(system.words) <= SUITE.tests
        return output

    system = Following(changed(LOGIN, ("in", "read", "530", "in")), trouble)
    with pytest.warns(Note, match="lacks some answers"):
        result = run(LOGIN, SUITE, system)
    assert result.status == "failed" and places(result.causes) == [("in", "read", "output")]
