import time
from functools import cache

import pytest

from mealy_oracle import generate, read_model
from spec_ref.machine import Mealy
from spec_ref.premise import Premise
from spec_ref.words import concatenate, words_up_to
from tests.support import paper
from tests.support.cover_cases import A_FIRST, B_FIRST, beyond_guessing, shared
from tests.support.examples import EXAMPLES
from verified.check import CERTIFIED, CONVERGES, NOT_DECIDED, check, check_max_states
from verified.exact import decide
from verified.machines.covers import cover_of
from verified.verdict import Decision, Failure, Verdict, Witness


def test_a_certificate_names_its_k_and_cover():
    table, suite = shared(paper.CHAIN_SPEC, concatenate(paper.CHAIN_B, words_up_to("ab", 4)))
    cover = ((), ("b",), ("b", "b"))
    sizes = {"tests": suite.tests, "nodes": suite.nodes}
    for k, given in [(None, None), (None, B_FIRST), (2, None), (2, B_FIRST)]:
        expected = Verdict("complete", "corollary-4.10", k=2, cover=cover, failure=None, **sizes)
        assert check(table, suite, k, given) == expected
    assert check(table, suite, None, A_FIRST).k == 0
    assert check(table, suite, 1, A_FIRST, exact=False).verdict == "unknown"
    assert check(table, suite, 3, None, exact=False).verdict == "unknown"


def test_a_cover_that_only_the_solver_finds_is_reported():
    table, suite, k, covers = beyond_guessing()[0]
    verdict = check(table, suite, k, None, exact=False)
    assert verdict
    assert cover_of(table, verdict.cover) in covers


@pytest.mark.parametrize(
    ("tests", "premise", "words", "states", "mend"),
    [
        ("cpp pp", Premise.COMPLETE, "cc", "U", "cc"),
        ("ccp cpp p", Premise.IDENTIFIED, "p c", "L U", "pp"),
        ("cc", Premise.BASIS, "ε c", "L U", "p cp"),
        ("cp", Premise.BASIS, "ε c", "L U", "p"),
        ("c", Premise.BASIS, "ε c", "L U", "p cp"),
    ],
)
def test_a_failure_is_explained(tests, premise, words, states, mend):
    verdict = check(*shared(paper.TURNSTILE, tests.split()), None, None, exact=False)
    words, mend = (tuple(map(paper.word, text.split())) for text in (words, mend))
    assert (verdict.verdict, verdict.k) == ("unknown", 0)
    assert verdict.failure == Failure(premise, words, tuple(states.split()), mend)


def test_the_exact_decision_follows_the_condition():
    table, suite = shared(paper.TURNSTILE, paper.SPYH_SUITE)
    assert check(table, suite, 1, None).verdict == "incomplete"
    assert check_max_states(table, suite, 3).verdict == "complete"
    assert check_max_states(table, suite, 3, exact=False).argument == "spy-condition"
    assert check_max_states(table, suite, 4, exact=False) == NOT_DECIDED
    assert check(table, suite, 1, None, timeout=0).verdict == "unknown"
    assert check_max_states(table, suite, 3, timeout=0).verdict == "unknown"


def test_the_conditions_certify_no_more_states_than_they_may():
    table, suite = shared(paper.TURNSTILE, words_up_to("cp", 4))
    found = [check_max_states(table, suite, m, exact=False) for m in range(1, 5)]
    assert found == [CERTIFIED] * 3 + [NOT_DECIDED]
    table, suite = shared(paper.TURNSTILE, words_up_to("cp", 3))
    assert check_max_states(table, suite, 1, exact=False) == CERTIFIED
    table, suite = shared(paper.TURNSTILE, words_up_to("cp", 2))
    assert check_max_states(table, suite, 1, exact=False) == NOT_DECIDED
    table, suite = shared(paper.H_SPEC, paper.H_SUITE)
    assert check_max_states(table, suite, 3) == Decision("complete", "proposition-5.4")
    assert check_max_states(table, suite, 4, exact=False) == NOT_DECIDED


def test_a_given_cover_is_tried_for_m_completeness():
    table, suite, k, covers = beyond_guessing()[0]
    assert check_max_states(table, suite, table.n_states + k, cover=covers[0]) == CERTIFIED


def refuted_with(states, domain="U_k^A"):
    machine = Mealy(0, "ab", [], range(states))
    return Decision("incomplete", witness=Witness(machine, domain, (), (), (), ()))


EXACT, UNKNOWN = Decision("complete", "exact"), Decision("unknown", reason="a limit")


@pytest.fixture
def scripted(monkeypatch):
    """Runs a check on a suite with two guessed covers, giving it these exact answers in turn."""
    table, suite = shared(paper.CHAIN_SPEC, ["bbb"])

    def run(function, bound, answers, **options):
        questions, stages, start = [], [], time.monotonic()

        def progress(stage, *_):
            stages.append(stage)

        def answer(spec, tests, cover, bound, deadline, *rest):
            assert (spec, tests) == (table, suite)
            questions.append((cover, bound, round(deadline._end - start, -1), rest == (progress,)))
            return answers[len(questions) - 1]

        monkeypatch.setattr(decide, "decide_k_A", answer)
        monkeypatch.setattr(decide, "decide_m", answer)
        result = function(table, suite, bound, timeout=90, progress=progress, **options)
        assert "checking the basis" in stages
        assert len(questions) == len(answers)
        return result, questions

    return run


@pytest.mark.parametrize(
    ("answers", "chosen"),
    [
        ([EXACT], 0),
        ([UNKNOWN], 0),
        ([refuted_with(4)], 0),  # so small that it is in the domain of every cover
        ([refuted_with(5), UNKNOWN], 0),
        ([refuted_with(5), EXACT], 1),
    ],
)
def test_an_exact_answer_is_reported_with_its_own_cover(scripted, answers, chosen):
    verdict, questions = scripted(check, 1, answers, cover=None)
    assert questions == [(B_FIRST, 1, 90, True), (A_FIRST, 1, 90, True)][: len(answers)]
    assert (verdict.verdict, verdict.witness) == (answers[chosen].verdict, answers[chosen].witness)
    assert set(verdict.cover) == (paper.CHAIN_B, paper.CHAIN_A)[chosen]


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ([EXACT], Decision("complete", "theorem-3.11")),
        ([refuted_with(5)], refuted_with(5, "U_m")),
        ([refuted_with(6), EXACT], EXACT),
        ([UNKNOWN, UNKNOWN], UNKNOWN),
    ],
)
def test_m_completeness_asks_the_wider_question_first(scripted, answers, expected):
    decision, questions = scripted(check_max_states, 5, answers)
    assert questions == [(B_FIRST, 2, 30, True), (B_FIRST, 5, 90, False)][: len(answers)]
    assert decision == expected


@cache
def convergent_lock():
    spec = read_model(EXAMPLES / "door_lock.dot")
    return spec, list(generate(spec, 1, method="convergent"))


def test_convergence_is_about_the_given_k_or_else_the_largest():
    table, suite = shared(*convergent_lock())
    for given, k, argument in [(None, 1, "convergence"), (1, 1, "convergence"), (2, 2, None)]:
        verdict = check(table, suite, given, None, exact=False)
        assert (verdict.k, verdict.argument, verdict.size) == (k, argument, suite.size)
    assert check(table, suite, 0, None, exact=False).k == 0
    assert not check(table, suite, 1, None, convergence=False, exact=False)


def test_convergence_keeps_the_released_arguments_where_an_exact_decision_is_asked_for(monkeypatch):
    table, suite = shared(*convergent_lock())
    monkeypatch.setattr(decide, "decide_k_A", None)
    monkeypatch.setattr("verified.checker.spy_cover.spy_cover", lambda *_: None)
    assert check(table, suite, 1, None).argument == "exact"
    assert check_max_states(table, suite, 6).argument == "theorem-3.11"
    assert check_max_states(table, suite, 6, exact=False) == CONVERGES
