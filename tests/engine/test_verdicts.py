"""The search for a cover and for k, and the way from the engine's parts to a verdict."""

from functools import cache
from itertools import combinations
from random import Random

import pytest

from mealy_oracle import sampling
from spec_ref.machine import Mealy, is_minimal_state_cover
from spec_ref.premise import Premise
from spec_ref.words import concatenate, prefixes, words_up_to
from tests.support import paper
from verified.check import CERTIFIED, NOT_DECIDED, check, check_max_states
from verified.checker import cover_search
from verified.checker.condition import Condition, FailedPremise
from verified.checker.cover_search import CoverSearch
from verified.exact import decide
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.suite_builder import suite_of
from verified.verdict import Decision, Failure, Verdict, Witness

A_FIRST, B_FIRST = [(), (0,), (0, 0)], [(), (1,), (1, 1)]


def shared(spec, tests):
    return Table(spec), suite_of(spec.inputs, tests)


def all_covers(table):
    words = sorted(words_up_to(table.inputs, table.n_states - 1) - {()})
    choices = (((), *rest) for rest in combinations(words, table.n_states - 1))
    return [cover_of(table, A) for A in choices if is_minimal_state_cover(table.machine, A)]


@cache
def with_decoys(seed):
    """A suite in which other nodes look more like a basis, and each cover's certified ks."""
    random = Random(seed)
    case = sampling.boundary_case(random, max_inputs=2, max_k=1)
    starts = [(*random.choice(case.cover), i) for i in case.spec.inputs]
    extra = sorted(concatenate(starts, words_up_to(case.spec.inputs, case.k + 2)))
    tests = [*case.suite, *(word for word in extra if random.random() < 0.97)]
    table, suite = shared(case.spec, tests)
    certified = {
        (tuple(cover), k)
        for cover in all_covers(table)
        for k in range(12)
        if Condition(table, suite, cover, k).first_failed_premise() is None
    }
    return table, suite, certified, prefixes(map(table.encode, tests))


def test_the_largest_k_is_found_with_a_cover_for_it():
    for seed in range(40):
        table, suite, certified, _ = with_decoys(seed)
        search = CoverSearch(table, suite)
        cover, k = search.largest(None) or ((), -1)
        assert k == max((k for _, k in certified), default=-1)
        assert k < 0 or (tuple(cover), k) in certified
        given = search.guesses()[-1]
        best = max((k for cover, k in certified if list(cover) == given), default=None)
        assert search.largest(given) == (None if best is None else (given, best))


@cache
def beyond_guessing():
    """Cases whose largest k needs a cover that is not guessed."""
    cases = []
    for seed in range(400):
        table, suite, certified, _ = with_decoys(seed)
        k = max((k for _, k in certified), default=0)
        covers = [list(cover) for cover, j in certified if j == k]
        if covers and not any(guess in covers for guess in CoverSearch(table, suite).guesses()):
            cases.append((table, suite, k, covers))
    return cases


def test_the_solver_finds_the_covers_that_guessing_misses():
    assert len(beyond_guessing()) >= 3
    for table, suite, k, covers in beyond_guessing():
        assert CoverSearch(table, suite).certifying(k) in covers


def test_no_k_is_tried_for_which_no_cover_has_complete_strata():
    for seed in range(30):
        table, suite, _, nodes = with_decoys(seed)
        words, search = range(table.n_inputs), CoverSearch(table, suite)
        k = search._deepest + 1
        for cover in covers_of_case(seed):
            assert not concatenate(cover, words_up_to(words, k + 1)) <= nodes
        assert k == 0 or set(search._candidates(k - 1).values()) == set(range(table.n_states))


@cache
def covers_of_case(seed):
    return all_covers(with_decoys(seed)[0])


def test_candidates_have_complete_subtrees_and_repeat_no_state(monkeypatch):
    search = CoverSearch(*shared(paper.CONFORMANCE_SPEC, words_up_to("ab", 4)))
    assert search._candidates(2) == {(): 0, (0,): 1, (1,): 2}
    assert search._candidates(0) == {(): 0, (0,): 1, (1,): 2, (0, 1): 2, (1, 1): 1}
    monkeypatch.setattr(cover_search, "MAX_CANDIDATES", 2)
    assert search._candidates(0) == {(): 0, (0,): 1}


def test_a_lesson_moves_one_of_the_two_nodes():
    chosen = {(): 1, (0,): 2, (1,): 3, (0, 0): 4, (1, 1): 5, (0, 0, 0): 6}

    def lesson(*paths):
        return cover_search._lesson(
            FailedPremise(Premise.CONDITION_1, paths), {(), (0,), (1,)}, chosen
        )

    assert lesson((0, 0, 0), (1, 1)) == [-2, 4, -3]
    assert lesson((0, 0, 1), (1, 1)) == [-2, 4, -3]
    assert lesson((0, 1), (1,)) == [-2, -3]
    assert lesson((0,), ()) == [-2, -1]


@pytest.mark.parametrize(
    ("tests", "likeliest"),
    [
        ("aaaaaaaa ba bb", [(), (1,), (1, 0)]),  # the more complete subtree
        ("aa bbb", B_FIRST),  # then the larger
        ("aa bb", A_FIRST),
    ],
)
def test_the_likeliest_cover(tests, likeliest):
    search = CoverSearch(*shared(paper.CHAIN_SPEC, tests.split()))
    assert search.guesses() == [likeliest] + [A_FIRST] * (likeliest != A_FIRST)


def test_of_equal_subtrees_the_nearer_is_likelier():
    search = CoverSearch(*shared(paper.CONFORMANCE_SPEC, ["ab", "b"]))
    assert search.likeliest == [(), (0,), (1,)]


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
    assert check_max_states(table, suite, 3, exact=False) == NOT_DECIDED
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
        questions, stages = [], []

        def progress(stage, *_):
            stages.append(stage)

        def answer(spec, tests, cover, bound, deadline, *rest):
            assert (spec, tests) == (table, suite)
            questions.append((cover, bound, deadline._seconds, rest == (progress,)))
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
