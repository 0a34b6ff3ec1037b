from itertools import combinations
from random import Random

import pytest

from mealy_oracle import Note, check, counterexample, generate, sampling
from mealy_oracle.formats.model.json_model import machine_from_json
from mealy_oracle.testing import assert_generator
from mealy_oracle.validation import catalogue, client
from mealy_oracle.validation.case import PROBES, Case
from mealy_oracle.validation.roles import ROLES, generator
from spec_ref.domains import in_U_A, in_U_k_A
from spec_ref.machine import is_minimal_state_cover, lam
from spec_ref.suites import passes
from spec_ref.words import words_up_to
from verified.machines.covers import words_of
from verified.machines.table import Table

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::mealy_oracle.Note")]


def judged(spec, k, tests, cover=None, promise="k-A"):
    reply = {"suite": [*map(list, tests)], "cover": cover and [*map(list, cover)]}
    return ROLES["generator"].judge(Case(spec, k), reply, promise, 30)


@pytest.mark.parametrize(
    ("name", "sign"),
    [
        ("no_repeated_inputs", "machine: 1 state"),
        ("one_short", "not 0-A-complete"),
        ("no_tests_for_one_state", "machine: 1 state"),
        ("stale_identifier", "k = 1"),
        ("silent_if_not_minimal", "probe: non-minimal"),
        ("no_tests_below_the_size", "max_states = 1"),
        ("none_is_undefined", "probe: null-output"),
        ("split_symbols", "none of the inputs"),
        ("hash_order", "PYTHONHASHSEED"),
        ("first_phase_on_the_cover_only", "k = 1"),
        ("long_identifiers_cut", "k = 1"),
    ],
)
def test_each_fault_is_caught_for_its_own_reason(name, sign, example):
    examples = 300 if sign == "k = 1" else 0
    with pytest.raises(AssertionError, match=sign):
        assert_generator(example(f"faults.py:{name}"), examples=examples)


def test_the_large_cases_pass_a_fixed_state_bound(example):
    subject = example("faults.py:fixed_state_bound")
    cases = ROLES["generator"].large()
    assert judged(cases[0].machine, 3, subject(cases[0].machine, 3)) is None
    assert judged(cases[-1].machine, 0, subject(cases[-1].machine, 0)).kind == "wrong"


@pytest.mark.parametrize("method", ["w", "wp", "uiov", "hsi", "ads", "hybrid-ads", "small"])
def test_our_methods_pass(method):
    assert_generator(lambda spec, k: generate(spec, k, method=method), examples=20)


def test_the_h_method_is_m_complete_and_no_more(validate, subjects):
    h = ("generator", "--python", subjects / "ours.py:generator.h", "--skip", "hash-seed")
    assert validate(*h, "--promise", "m", "--examples", 50)[0] == 0
    status, result = validate(*h, "--examples", 1500)
    failure = result["failure"]
    spec, k = machine_from_json(failure["case"]["machine"]), failure["case"]["k"]
    survivor = machine_from_json(failure["witness"]["machine"])
    suite, cover = ([*map(tuple, failure["answer"][key])] for key in ("suite", "cover"))
    assert status == 1 and len(survivor.states) > len(spec.states) + k
    assert passes(survivor, spec, suite) and counterexample(survivor, spec)
    assert in_U_k_A(survivor, k, cover) or in_U_A(survivor, cover)


def test_all_covers_are_those_of_the_definition():
    sizes = []
    for seed in range(25):
        spec = sampling.minimal_machine(Random(seed), max_inputs=2)
        n, table = len(spec.states), Table(spec)
        sets = map(frozenset, combinations(words_up_to(spec.inputs, n - 1), n))
        expected = {A for A in sets if is_minimal_state_cover(spec, A)}
        found = [frozenset(words_of(table, cover)) for cover in generator.all_covers(table)]
        assert set(found) == expected and len(found) == len(expected)
        sizes.append(len(found))
    assert max(sizes) > 2


def test_without_a_cover_a_suite_is_wrong_only_if_it_is_so_for_every_cover(monkeypatch):
    """Even if the engine's own guess at the cover is a poor one."""
    guess = generator.check
    monkeypatch.setattr(
        generator,
        "check",
        lambda spec, suite, k, _, **kw: guess(spec, suite, k, generator.all_covers(spec)[0], **kw),
    )
    rescued = blamed = 0
    for seed in range(100):
        case = sampling.boundary_case(Random(seed))
        table = Table(case.spec)
        covers = [words_of(table, cover) for cover in generator.all_covers(table)]
        complete = [bool(check(case.spec, case.suite, case.k, cover=A)) for A in covers]
        finding = judged(case.spec, case.k, case.suite)
        assert (finding is None) == any(complete)
        assert finding is None or finding.kind == "wrong"
        rescued += any(complete) and not complete[0]
        blamed += not any(complete)
    assert rescued >= 5 and blamed >= 5


def test_a_reported_cover_must_be_one_unless_the_promise_needs_none():
    suite = list(generate(catalogue.TWO, 0))
    assert "does not reach" in judged(catalogue.TWO, 0, suite, [()]).cause
    assert judged(catalogue.TWO, 0, suite, [()], promise="m") is None


def test_undecided_cases_are_counted_and_do_not_pass(validate, subjects, monkeypatch):
    monkeypatch.setattr(client, "DECISION_SECONDS", 0)
    skips = [word for probe in PROBES for word in ("--skip", probe)]
    status, result = validate("generator", "--python", subjects / "faults.py:one_short", *skips)
    assert (status, result["passed"], result["failure"]) == (3, False, None)
    assert result["undecided"] > 100
    with pytest.raises(AssertionError, match="undecided"):
        assert_generator(lambda spec, k: [], examples=0, skip=PROBES)


def test_assuming_a_minimal_machine_fails_only_a_strict_run(example):
    hsi = example("textbook.py:hsi")

    def assuming(spec, k):
        assert catalogue.is_specification(spec)
        return list(hsi(spec, k))

    with pytest.warns(Note, match="non-minimal probe got no answer"):
        assert_generator(assuming, examples=0)
    with pytest.raises(AssertionError, match=r"(?s)crashed.*probe: non-minimal"):
        assert_generator(assuming, examples=0, strict=True)


def test_a_method_may_decline_only_machines_without_a_distinguishing_sequence(validate, subjects):
    ads = ("generator", "--python", subjects / "ours.py:generator.ads", "--skip", "hash-seed")
    status, result = validate(*ads)
    assert status == 0 and 0 < result["declined"] < result["cases"] / 4
    assert validate(*ads, "--strict")[0] == 1


def test_distinguishing_sequences_are_those_of_the_definition():
    answers = []
    for seed in range(100):
        S = sampling.minimal_machine(Random(seed), max_states=3, min_inputs=2, max_inputs=2)
        responses = ({lam(S, q, word) for q in S.states} for word in words_up_to(S.inputs, 7))
        answers.append(any(len(each) == len(S.states) for each in responses))
        assert catalogue.has_distinguishing_sequence(S) == answers[-1]
    assert 5 <= sum(answers) <= 95


def test_a_generator_that_is_random_by_design_is_not_blamed(validate, script):
    subject = script("""
        import random
        from textbook import hsi
        def f(spec, k):
            return [*hsi(spec, k), random.choices(spec.inputs, k=12)]
    """)
    status, result = validate("generator", "--python", f"{subject}:f")
    assert status == 0
    assert "vary from run to run" in result["notes"][0]
