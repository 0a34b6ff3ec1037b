"""Long tests, deep trees, huge k, and the limits."""

import os
import signal
import threading
from itertools import combinations

import pytest

from mealy_oracle import (
    InputError,
    LimitError,
    Mealy,
    check,
    check_max_states,
    extend,
    generate,
    lower_bound,
    prune,
)
from spec_ref.words import words_up_to
from tests.support import paper
from verified import solver
from verified.checker import condition
from verified.exact import decide, frame, u_m
from verified.generators import editable_tree
from verified.solver import Deadline, GaveUp, Solver

LONG = 30_000


def ring(n):
    return Mealy(0, "a", [(q, "a", int(q == 0), (q + 1) % n) for q in range(n)])


def test_a_long_test_overflows_no_stack():
    spec, suite = ring(3), [("a",) * LONG]
    assert check(spec, suite).k == LONG - 5
    assert check(spec, suite, 1).nodes == LONG + 1
    assert list(prune(spec, suite, 1)) == [("a",) * 6]
    assert list(generate(spec, 3001, method="wp")) == [("a",) * 3006]


def test_a_long_test_is_decided():
    suite = [*paper.SPYH_SUITE, ("c", "p", "p") * (LONG // 3)]
    assert check(paper.TURNSTILE, suite, 1).verdict == "incomplete"
    assert check(paper.TURNSTILE, [("c", "p", "p") * 1000], 0).verdict == "incomplete"
    assert check(paper.TURNSTILE, extend(paper.TURNSTILE, suite, 1), 1, condition_only=True)


def test_a_long_lock_needs_long_separators():
    n = 300
    rows = [(q, "a", int(q == n - 1), (q + 1) % n) for q in range(n)]
    lock = Mealy(0, "ab", rows + [(q, "b", 0, 0) for q in range(n)])
    assert check(lock, generate(lock, 0, method="hsi"), condition_only=True).k == 0


def test_a_suite_of_astronomical_size_is_sized_and_certified():
    one = Mealy(0, "ab", [(0, "a", 0, 0), (0, "b", 1, 0)])
    assert generate(one, 200).tests == 2**201
    suite = generate(paper.CHERRY_SPEC, 100)
    assert check(paper.CHERRY_SPEC, suite).k == 100
    assert next(iter(suite))[:100] == ("l",) * 100


def test_apartness_does_not_unfold_shared_subtrees():
    """Only the 40th input tells the first two states apart, behind 2^39 common words."""
    n = 41
    chain = Mealy(
        0, "ab", [(q, i, int(q == n - 1), min(q + 1, n - 1)) for q in range(n) for i in "ab"]
    )
    assert check(chain, generate(chain, 45, method="hsi"), 45, condition_only=True)


def test_a_k_far_beyond_the_suite_gets_a_small_witness():
    verdict = check(paper.TURNSTILE, paper.SPYH_SUITE, 10**8)
    assert (verdict.verdict, verdict.k) == ("incomplete", 10**8)
    assert len(verdict.witness.machine.states) < 10
    assert check_max_states(paper.TURNSTILE, paper.SPYH_SUITE, 10**6).verdict == "incomplete"


def test_an_empty_suite():
    verdict = check(paper.TURNSTILE, [])
    assert (verdict.verdict, verdict.k, verdict.tests, verdict.nodes) == ("incomplete", 0, 0, 1)


@pytest.mark.parametrize(
    ("module", "limit", "reason"),
    [
        (decide, "MAX_CELLS", "transitions"),
        (solver, "MAX_LITERALS", "literals"),
        (frame, "MAX_MASK_BITS", "subtrees"),
    ],
)
def test_a_size_limit_gives_unknown(monkeypatch, module, limit, reason):
    monkeypatch.setattr(module, limit, 5 if module is decide else -1)
    verdict = check(paper.H_SPEC, paper.H_SUITE, 1)
    assert verdict.verdict == "unknown"
    assert reason in verdict.reason


def test_too_many_states_give_unknown(monkeypatch):
    monkeypatch.setattr(u_m, "MAX_CLAUSES", 5)
    monkeypatch.setattr("verified.checker.spy_cover.MAX_NODES", 5)
    assert check_max_states(paper.TURNSTILE, paper.SPYH_SUITE, 3).verdict == "unknown"


def test_a_timeout_gives_unknown_but_spares_the_condition():
    assert check(paper.ONE_STATE, ["ab"], 0, timeout=0).reason == "the timeout of 0 s was reached"
    assert check_max_states(paper.ONE_STATE, ["ab"], 1, timeout=0).verdict == "unknown"
    assert check(paper.ONE_STATE, ["a", "b"], 0, timeout=0)


def test_work_that_would_explode_is_refused(monkeypatch):
    with pytest.raises(LimitError, match="too large"):
        generate(paper.TURNSTILE, 10**6)
    with pytest.raises(LimitError, match="unfolded"):
        generate(paper.TURNSTILE, 40, method="h")
    monkeypatch.setattr(editable_tree, "MAX_NODES", 5)
    with pytest.raises(LimitError, match="unfolded"):
        prune(paper.TURNSTILE, words_up_to("cp", 3), 0)
    monkeypatch.setattr(condition, "MAX_PAIRS", 1)
    with pytest.raises(LimitError, match="irregular"):
        check(paper.TURNSTILE, words_up_to("cp", 3), 0)


def solve_pigeons(deadline):
    """Twenty pigeons in nineteen holes: no solver of this kind ever finishes."""
    with Solver(deadline) as sat:
        pigeons = [[sat.variable() for _ in range(19)] for _ in range(20)]
        for holes in pigeons:
            sat.add(holes)
        for hole in zip(*pigeons, strict=True):
            for pair in combinations(hole, 2):
                sat.add([-literal for literal in pair])
        sat.solve()


def test_the_timeout_interrupts_the_solver():
    with pytest.raises(GaveUp):
        solve_pigeons(Deadline(0.3))


def test_ctrl_c_interrupts_the_solver():
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            solve_pigeons(Deadline(60))
    finally:
        signal.signal(signal.SIGINT, usual)


def test_bad_arguments_are_refused():
    door = Mealy(0, ["open"], [(0, "open", 0, 0)])
    for call, cause in [
        (lambda: check(door, [["open"]], -1), "whole number"),
        (lambda: check(door, ["open"]), r"write \['open'\]"),
        (lambda: check(door, [["shut"]]), "'shut' is not an input"),
        (lambda: generate(door, 0, method="spi"), "no method"),
        (lambda: lower_bound(Mealy(0, "ab", [(0, "a", 0, 0)]), 0), "input b in state 0"),
        (lambda: check(paper.TURNSTILE, [], cover=["", "cc"]), "not prefix-closed"),
        (lambda: check(paper.TURNSTILE, [], cover=["", "c", "p"]), "not minimal"),
        (lambda: check(paper.TURNSTILE, [], cover=[""]), "does not reach state U; add 'c'"),
    ]:
        with pytest.raises(InputError, match=cause):
            call()
