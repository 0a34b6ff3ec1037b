"""A timeout may strike at any step. The clock here ticks once each time it is read."""

from itertools import count
from types import SimpleNamespace

import pytest

from mealy_oracle import check, check_max_states
from tests.support import paper
from verified import solver
from verified.checker.cover_search import CoverSearch
from verified.exact import simplify

CASES = {
    "U_k^A": lambda timeout: check(paper.TURNSTILE, paper.SPYH_SUITE, 1, timeout=timeout),
    "U^A": lambda timeout: check(paper.CHAIN_SPEC, ["aaa"], 0, timeout=timeout),
    "U_m": lambda timeout: check_max_states(paper.TURNSTILE, paper.SPYH_SUITE, 4, timeout=timeout),
}


@pytest.fixture
def clock(monkeypatch):
    ticks = count()
    monkeypatch.setattr(solver, "time", SimpleNamespace(monotonic=ticks.__next__))
    return ticks


@pytest.mark.parametrize("case", CASES)
def test_wherever_the_timeout_strikes_the_work_ends_and_nothing_is_complete(case, clock):
    assert CASES[case](10**9).verdict == "incomplete"
    whole, verdicts = next(clock), set()
    for timeout in range(0, 4 * whole, whole // 20):
        start = next(clock)
        verdicts.add(CASES[case](timeout).verdict)
        assert next(clock) - start < timeout + 20
    assert verdicts == {"unknown", "incomplete"}


def test_simplifying_that_never_ends_still_leaves_a_witness(monkeypatch, clock):
    def endless(survivor, *_):
        while True:
            yield survivor

    monkeypatch.setattr(simplify, "_changes", endless)
    monkeypatch.setattr(simplify, "_EFFORT", 10**12)
    assert CASES["U_k^A"](20_000).verdict == "incomplete"


def test_the_search_for_a_cover_leaves_time_for_the_exact_decision(monkeypatch, clock):
    searches = []

    def endless(search, k):
        searches.append(k)
        for _ in search._deadline.during(count()):
            pass

    monkeypatch.setattr(CoverSearch, "_solve", endless)
    assert check(paper.TURNSTILE, ["cc", "cp", "p"], 0, timeout=20_000).verdict == "incomplete"
    assert searches == [0]
