import random
from itertools import combinations

import pytest

from mealy_oracle import LimitError, Mealy, check, check_max_states, generate
from spec_ref.enumeration import is_m_complete
from tests.support import paper
from tests.support.smallest import random_spec
from verified.exact.decide import decide_m
from verified.generators.m_complete.harmonized import harmonized_family
from verified.generators.methods import M_COMPLETE_ONLY
from verified.machines.covers import shortest_cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table
from verified.progress import silent
from verified.solver import NEVER


@pytest.mark.parametrize("method", ["spy", "spyh"])
@pytest.mark.parametrize("spec", [paper.TURNSTILE, paper.SPY_SPEC])
def test_on_the_papers_examples_they_are_3_complete_but_not_1_A_complete(spec, method):
    suite = generate(spec, 1, method=method)
    assert check_max_states(spec, suite, 3).argument == "spy-condition"
    assert len(check(spec, suite, 1, cover=suite.cover).witness.machine.states) == 4
    assert suite.lower_bound is None
    table = Table(spec)
    assert decide_m(table, suite, shortest_cover(table), 3, NEVER)


@pytest.mark.parametrize("method", ["spy", "spyh"])
@pytest.mark.parametrize(
    ("spec", "published"), [(paper.TURNSTILE, paper.SPYH_SUITE), (paper.SPY_SPEC, paper.SPY_SUITE)]
)
def test_they_are_no_larger_than_the_published_suites(spec, published, method):
    assert generate(spec, 1, method=method).size <= sum(len(test) + 1 for test in published)


@pytest.mark.parametrize("method", M_COMPLETE_ONLY)
def test_the_reference_finds_no_faulty_machine(method):
    for seed in range(6):
        spec = random_spec(random.Random(seed), 2).machine
        assert is_m_complete(spec, frozenset(generate(spec, 0, method=method)), 2)


@pytest.mark.parametrize("method", M_COMPLETE_ONLY)
def test_at_k_0_they_are_k_A_complete_too(method):
    for seed in range(8):
        spec = random_spec(random.Random(seed), 6).machine
        suite = generate(spec, 0, method=method)
        assert check(spec, suite, 0, cover=suite.cover, timeout=None), seed


@pytest.mark.parametrize("method", M_COMPLETE_ONLY)
def test_a_traversal_that_cannot_be_listed_is_refused(method):
    with pytest.raises(LimitError, match="nodes in F"):
        generate(paper.TURNSTILE, 40, method=method)
    with pytest.raises(LimitError, match="at most 500"):
        generate(Mealy(0, "a", [(0, "a", 0, 0)]), 501, method=method)


@pytest.mark.parametrize("seed", range(10))
def test_two_identifiers_share_a_prefix_that_separates_their_states(seed):
    spec = random_spec(random.Random(seed), 12)
    family = harmonized_family(SplittingTree(spec), shortest_cover(spec), silent)
    prefixes = [{word[:j] for word in words for j in range(len(word) + 1)} for words in family]
    for s, t in combinations(range(spec.n_states), 2):
        assert any(spec.response(s, w) != spec.response(t, w) for w in prefixes[s] & prefixes[t])
