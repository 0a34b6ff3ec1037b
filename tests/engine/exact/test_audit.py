"""The audit turns down every kind of false witness."""

from dataclasses import replace

import pytest

from mealy_oracle import check
from tests.support import paper
from verified.exact import decide
from verified.exact.audit import audit
from verified.machines.table import Table
from verified.progress import silent
from verified.solver import Deadline
from verified.suite_builder import suite_of

SPEC, COVER = paper.TURNSTILE, [(), ("c",)]
SUITE = suite_of(SPEC.inputs, paper.SPYH_SUITE)


@pytest.fixture
def witness():
    found = check(SPEC, SUITE, 1, cover=COVER).witness
    return replace(found, machine=paper.TURNSTILE_FAULTY, word=tuple("cpcp"))


def test_the_papers_machine_passes(witness):
    assert audit(witness, SPEC, SUITE, COVER, 1) is None
    assert audit(replace(witness, domain="U_m"), SPEC, SUITE, COVER, 5) is None
    assert audit(replace(witness, domain="U^A"), SPEC, SUITE, [("p",), ("p", "p")], 0) is None


def test_the_merged_words_need_not_include_the_first_of_the_cover(witness):
    cover = [("c",), ("p",), ("p", "p")]
    assert audit(replace(witness, domain="U^A"), SPEC, SUITE, cover, 0) is None


@pytest.mark.parametrize(("domain", "bound"), [("U_k^A", 0), ("U_m", 4), ("U^A", 1)])
def test_a_machine_outside_the_domain(witness, domain, bound):
    with pytest.raises(AssertionError, match="is not in"):
        audit(replace(witness, domain=domain), SPEC, SUITE, COVER, bound)


def test_a_word_that_exposes_nothing(witness):
    with pytest.raises(AssertionError, match="does not differ"):
        audit(replace(witness, word=("c",)), SPEC, SUITE, COVER, 1)


def test_a_machine_that_fails_a_test(witness):
    suite = suite_of(SPEC.inputs, [*paper.SPYH_SUITE, tuple("cpcp")])
    with pytest.raises(AssertionError, match="fails the suite"):
        audit(witness, SPEC, suite, COVER, 1)


@pytest.mark.parametrize(
    ("search", "decision", "arguments"),
    [
        ("survivor_in_U_k_A", decide.decide_k_A, (0, Deadline(None), silent)),
        ("survivor_in_U_m", decide.decide_m, (1, Deadline(None))),
    ],
)
def test_a_search_that_overlooks_a_test_gives_no_verdict(monkeypatch, search, decision, arguments):
    spec, honest = Table(paper.ONE_STATE), getattr(decide, search)
    whole, part = (suite_of(spec.inputs, [test]) for test in ("ab", "a"))
    assert decision(spec, whole, [()], *arguments).verdict == "complete"
    monkeypatch.setattr(decide, search, lambda spec, _, *rest: honest(spec, part, *rest))
    with pytest.raises(AssertionError, match="fails the suite"):
        decision(spec, whole, [()], *arguments)
