"""The fast checker against `spec_ref`, on suites at the edge of the condition."""

from collections import Counter
from itertools import combinations
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from mealy_oracle import Premise, check, sampling
from mealy_oracle.strategies import boundary_cases
from spec_ref import apartness, basis, condition
from spec_ref.machine import delta, is_minimal_state_cover, reached_by
from spec_ref.suites import maximal_tests, tree_of
from spec_ref.words import words_up_to
from verified.checker.condition import Condition
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.suite_builder import suite_of


class Fast:
    def __init__(self, case):
        self.table = Table(case.spec)
        self.suite = suite_of(case.spec.inputs, case.suite)
        cover = cover_of(self.table, case.cover)
        self.condition = Condition(self.table, self.suite, cover, case.k)

    def node(self, word):
        path = self.table.encode(word)
        return self.table.after(0, path), self.suite.store.walk(self.suite.root, path)


def failed_premises(case):
    holds = condition.premises(case.spec, case.suite, case.cover, case.k)
    return [premise for premise in holds if not holds[premise]]


@given(boundary_cases(), st.randoms(use_true_random=True))
def test_apartness_and_witnesses(case, random):
    fast, tree = Fast(case), tree_of(case.spec, case.suite)
    engine = fast.table.apartness(fast.suite.store)
    for _ in range(40):
        q, r = random.choice(tree.states), random.choice(tree.states[:12])
        found, literal = engine.witness(*fast.node(q), *fast.node(r)), apartness.witness(tree, q, r)
        assert engine.are_apart(*fast.node(q), *fast.node(r)) == (literal is not None)
        assert (found is None) == (literal is None)
        if found is not None:
            assert apartness.is_witness(tree, fast.table.decode(found), q, r)
            assert len(found) == len(literal)


@given(boundary_cases())
def test_candidate_sets(case):
    fast, tree = Fast(case), tree_of(case.spec, case.suite)
    B = reached_by(tree, case.cover)
    for q in tree.states:
        found = {fast.table.decode(b.path) for b in fast.condition.candidates(*fast.node(q))}
        assert found == basis.candidates(tree, B, q)


def compare_premises(case):
    fast, failed = Fast(case).condition, failed_premises(case)
    for premise, found in {
        Premise.COVER_IN_TREE: fast.cover_in_tree(),
        Premise.BASIS: fast.basis_failures(),
        Premise.COMPLETE: fast.complete(),
    }.items():
        assert any(found) == (premise in failed)
    # The last two are checked in a form that is equivalent once those before them hold.
    if Premise.COVER_IN_TREE not in failed:
        assert any(fast.identified()) == (Premise.IDENTIFIED in failed)
    first = fast.first_failed_premise()
    assert ([first.premise] if first else []) == failed[:1]
    return failed


@settings(max_examples=max(300, settings.default.max_examples))
@given(boundary_cases())
def test_every_premise(case):
    compare_premises(case)


def test_each_premise_is_often_the_only_one_to_fail():
    cases = [sampling.boundary_case(Random(seed)) for seed in range(1000)]
    shares = Counter(tuple(compare_premises(case)) for case in cases)
    assert shares[()] >= 200
    assert shares[Premise.CONDITION_1,] >= 150
    for premise in (Premise.BASIS, Premise.COMPLETE, Premise.IDENTIFIED):
        assert shares[premise,] >= 25
    assert sum(count for failed, count in shares.items() if Premise.COVER_IN_TREE in failed) >= 10


def test_the_condition_of_the_h_method():
    seen = Counter()
    for seed in range(600):
        case = sampling.boundary_case(Random(seed))
        literal = condition.meets_h_condition(case.spec, case.suite, case.cover, case.k)
        assert Fast(case).condition.meets_h_condition() == literal
        seen[literal, tuple(failed_premises(case))] += 1
    assert seen[True, (Premise.CONDITION_1,)] >= 10
    assert seen[False, (Premise.CONDITION_1,)] >= 10


@given(boundary_cases())
def test_a_failure_is_real_and_its_tests_mend_it(case):
    spec = case.spec
    verdict = check(spec, case.suite, case.k, cover=case.cover, condition_only=True)
    tree, failure = tree_of(spec, case.suite), verdict.failure
    assert (verdict.k, set(verdict.cover)) == (case.k, set(case.cover))
    assert (verdict.nodes, verdict.tests) == (
        len(tree.states),
        len(maximal_tests(case.suite) - {()}),
    )
    if failure is None:
        assert (verdict.verdict, verdict.argument) == ("complete", "corollary-4.10")
        assert not failed_premises(case)
        return
    assert (verdict.verdict, verdict.witness) == ("unknown", None)
    assert failure.premise == failed_premises(case)[0]
    assert failure.states == tuple(delta(spec, spec.initial, word) for word in failure.words)
    assert set(failure.mend).isdisjoint(tree.states)
    mended = tree_of(spec, [*case.suite, *failure.mend])
    if len(failure.words) == 1:
        assert failure.words[0] in set(mended.states) - set(tree.states)
    else:
        assert not apartness.is_apart(tree, *failure.words)
        assert apartness.is_apart(mended, *failure.words)


def all_covers(spec):
    words = sorted(words_up_to(spec.inputs, len(spec.states) - 1) - {()})
    choices = (((), *rest) for rest in combinations(words, len(spec.states) - 1))
    return [cover for cover in choices if is_minimal_state_cover(spec, cover)]


def with_decoys(random, case):
    """More tests, which make other nodes look more like a basis than the real one."""
    starts = [(*random.choice(case.cover), i) for i in case.spec.inputs]
    depth = case.k + 2
    extra = [s + w for s in starts for w in sorted(words_up_to(case.spec.inputs, depth))]
    return [*case.suite, *(word for word in extra if random.random() < 0.97)]


def test_a_cover_is_found_whenever_there_is_one():
    outcomes = Counter()
    for seed in range(400):
        random = Random(seed)
        case = sampling.boundary_case(random, max_inputs=2, max_k=1)
        spec, suite = case.spec, with_decoys(random, case)
        covers = all_covers(spec)
        good = [c for c in covers if check(spec, suite, case.k, cover=c, condition_only=True)]
        verdict = check(spec, suite, case.k, condition_only=True)
        assert bool(verdict) == bool(good)
        assert is_minimal_state_cover(spec, verdict.cover)
        assert condition.is_certified(spec, suite, verdict.cover, case.k) == bool(good)
        outcomes["none" if not good else "all" if len(good) == len(covers) else "some"] += 1
    assert min(outcomes["none"], outcomes["some"]) >= 40


@given(boundary_cases(max_inputs=2), st.booleans())
def test_the_largest_k_is_found(case, cover_given):
    cover = case.cover if cover_given else None
    verdict = check(case.spec, case.suite, cover=cover, condition_only=True)
    if not verdict:
        assert verdict.k == 0
    assert condition.is_certified(case.spec, case.suite, verdict.cover, verdict.k) == bool(verdict)
    for other in [cover] if cover_given else all_covers(case.spec):
        assert not condition.is_certified(case.spec, case.suite, other, verdict.k + bool(verdict))
