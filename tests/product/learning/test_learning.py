from collections import Counter
from itertools import count, product
from random import Random
from warnings import catch_warnings

import pytest

from mealy_oracle import (
    AnyOf,
    InputError,
    Mealy,
    Note,
    counterexample,
    learn,
    learning,
    minimise,
    read_model,
)
from mealy_oracle.learning import journal
from mealy_oracle.validation.catalogue import lock
from spec_ref.machine import delta, reached_by
from tests.support.examples import EXAMPLES
from tests.support.systems import Following, changed, wrong_transition

LOGIN = read_model(EXAMPLES / "server/login.dot")


def distance_from(machine, cover):
    """The most inputs that a state of the machine is from the words of the cover."""
    near, distance = reached_by(machine, cover), 0
    while len(near) < len(machine.states):
        near |= {delta(machine, q, (i,)) for q in near for i in machine.inputs}
        distance += 1
    return distance


def test_the_guarantee_is_true_at_any_budget():
    seen = Counter()
    for seed in range(120):
        rng = Random(seed)
        rows = [
            (q, i, int(rng.random() < 0.15), rng.choice([0, (q + 1) % 7, (q + 1) % 7]))
            for q in range(7)
            for i in "ab"
        ]
        system, budget = minimise(Mealy(0, "ab", rows)), rng.choice([1, 10, 30, 100, 300, 1000])
        learned = learn(system, budget=budget)
        assert learned.spent <= budget and bool(learned) == (learned.k is not None)
        if not learned:
            seen["unfinished"] += 1
        elif counterexample(system, learned.machine) is None:
            seen["right"] += 1
        else:
            seen["beyond"] += 1
            assert distance_from(system, learned.cover) > learned.k
            assert len(system.states) > learned.states + learned.k
    assert min(seen[kind] for kind in ("unfinished", "right", "beyond")) >= 5, seen


def test_a_larger_budget_looks_further():
    system = lock("abbabba")
    small, large = learn(system, budget=60), learn(system, budget=10_000)
    assert small.states == 1 and counterexample(system, large.machine) is None
    assert small.k < large.k


def test_k_is_where_it_stops_and_what_it_owes():
    assert learn(LOGIN, k=1).k == 1
    short = learn(LOGIN, k=9, budget=1000)
    assert (short.status, short.k, short.states) == ("unfinished", 1, 3) and not short


def test_the_budget_counts_what_reaches_the_system():
    system, stages = Following(LOGIN), []
    learned = learn(system, LOGIN.inputs, budget=2000, progress=lambda *call: stages.append(call))
    assert learned.sent == sum(map(len, system.words))
    assert learned.sent - 20 < learned.spent <= learned.sent  # but for repeated counterexamples
    assert ("testing 3 states at k = 2", learned.spent, 2000) == stages[-1]


@pytest.mark.parametrize("output", [None, "", 0, ["a list"]])
def test_any_output_will_do(output):
    system = Following(LOGIN, lambda _, given: output if given == "530" else given)
    learned = learn(system, LOGIN.inputs, k=1)
    assert learned.states == 3
    assert learned.machine.step("s0", "read")[0] in (output, str(output))


def test_jobs_give_the_same_machine():
    serial = learn(LOGIN, k=1)
    assert learn(lambda: Following(LOGIN), LOGIN.inputs, k=1, jobs=3).machine == serial.machine


def test_a_system_without_end_stops_at_the_budget():
    counter = Following(LOGIN, lambda system, _: len(system.words[-1]))
    learned = learn(counter, ["read"], budget=500)
    assert (learned.status, learned.k) == ("unfinished", None) and "failed a test" in learned.reason


@pytest.mark.parametrize("glitch", range(0, 400, 37))
def test_a_glitch_becomes_no_state(glitch):
    steps = count()
    system = Following(LOGIN, lambda _, output: "?" if next(steps) == glitch else output)
    learned = learn(system, LOGIN.inputs, k=2, timeout=None)
    assert (learned.status, learned.machine, learned.k) == ("nondeterministic", None, None)
    assert [answer[-1] for answer in learned.nondeterminism.answers].count("?") == 1


def test_an_interrupted_run_resumes(tmp_path):
    def trouble(system, output):
        if len(system.words) == 300:
            raise KeyboardInterrupt
        return output

    file, options = tmp_path / "seen", {"k": 2, "timeout": None}
    first, second = Following(LOGIN, trouble), Following(LOGIN)
    with pytest.raises(KeyboardInterrupt):
        learn(first, LOGIN.inputs, observations=file, **options)
    file.write_bytes(file.read_bytes()[:-7])  # as after a kill in the middle of a line
    with pytest.warns(Note, match="resuming"):
        resumed = learn(second, LOGIN.inputs, observations=file, **options)
    whole = learn(LOGIN, k=2)
    assert (resumed.machine, resumed.k, resumed.spent) == (whole.machine, 2, whole.spent)
    assert 0 < len(set(first.words) & set(second.words)) < 150
    with pytest.warns(Note, match="resuming"):
        assert learn(second, ["login", "read"], k=1, observations=file).states == 1


def test_answers_of_another_system_are_refused(tmp_path):
    learn(LOGIN, k=1, observations=tmp_path / "seen")
    mended = changed(LOGIN, ("in", "blank", "230", "in"))
    with pytest.raises(InputError, match="now gives another answer") as refusal:
        learn(mended, k=1, observations=tmp_path / "seen")
    assert refusal.value.line > 1


def test_no_changed_transition_survives_a_resumed_run(tmp_path, monkeypatch):
    monkeypatch.setattr(learning, "_RECHECKED", 1)  # as if the sample were a tiny share
    learn(LOGIN, k=1, observations=(file := tmp_path / "seen"))
    rng = Random(0)
    for row, kind in product(LOGIN.transitions, ["output", "target"]):
        system = Following(changed(LOGIN, wrong_transition(rng, LOGIN, row, kind)))
        with catch_warnings(action="ignore"), pytest.raises(InputError, match="another answer"):
            learn(system, LOGIN.inputs, k=1, observations=file, timeout=None)


def test_a_file_for_another_command_is_refused(tmp_path):
    (file := tmp_path / "seen").write_bytes(journal.heading("./other"))
    with pytest.raises(InputError, match="answers of another system"):
        learn(Following(LOGIN), LOGIN.inputs, observations=file)


def test_no_known_answer_contradicts_a_learned_machine(tmp_path):
    system, file = lock("abbab"), tmp_path / "seen"
    assert learn(system, k=0).states == 1
    learn(system, k=4, observations=file)
    with pytest.warns(Note, match="resuming"):
        assert counterexample(system, learn(system, k=0, observations=file).machine) is None


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("nonsense", "expected a list"),
        ('[["read"], []]', "expected a list"),
        ('[["read"], [[]]]', "expected a list"),
        ('[["read"], ["200"]]', "an earlier line has another answer to read: 530"),
    ],
)
def test_a_damaged_line_is_named(tmp_path, line, cause):
    learn(LOGIN, k=0, observations=(file := tmp_path / "seen"))
    file.write_text(f"{file.read_text()}{line}\n")
    with pytest.raises(InputError, match=cause) as refusal:
        learn(LOGIN, k=0, observations=file)
    assert refusal.value.line == file.read_text().count("\n")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"system": Following(LOGIN)}, "inputs are not known"),
        ({"system": Following(LOGIN), "inputs": []}, "one or more strings"),
        ({"system": Following(LOGIN), "inputs": [1]}, "one or more strings"),
        ({"inputs": ["a"]}, "either a system or a command"),
        ({"system": LOGIN, "inputs": ["typo"]}, "lacks 1 input"),
        ({"system": LOGIN, "budget": 0}, "budget must be"),
        ({"system": LOGIN, "k": -1}, "k must be"),
        ({"system": Mealy(0, "a", [])}, "no transition"),
        ({"system": Mealy(0, "a", [(0, "a", AnyOf(1, 2), 0)])}, "several outputs"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(InputError, match=cause):
        learn(**arguments)
