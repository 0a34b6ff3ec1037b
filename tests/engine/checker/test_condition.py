from functools import cache
from itertools import combinations, product
from random import Random

import pytest

from mealy_oracle import sampling
from spec_ref import condition as literal
from spec_ref.apartness import is_apart
from spec_ref.basis import candidates, frontier, frontiers_below
from spec_ref.machine import delta, reached_by
from spec_ref.premise import Premise
from spec_ref.suites import tree_of
from spec_ref.words import words_up_to
from tests.support import paper
from verified.checker import condition as condition_module
from verified.checker.condition import Condition
from verified.errors import LimitError
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.suite_builder import suite_of

SEEDS = range(120)


def condition_of(spec, tests, cover, k, *progress):
    table, suite = Table(spec), suite_of(spec.inputs, tests)
    return Condition(table, suite, cover_of(table, cover), k, *progress)


@cache
def prepared(seed):
    """A case, and what the reference says about it."""
    case = sampling.boundary_case(Random(seed), max_frontier=16)
    S, T, A, k = case.spec, case.suite, case.cover, case.k
    tree = tree_of(S, T)
    B = reached_by(tree, A)
    top, below = frontier(tree, B, k), frontiers_below(tree, B, k)

    def confused(pairs):
        return [
            (q, r)
            for q, r in pairs
            if delta(S, S.initial, q) != delta(S, S.initial, r) and not is_apart(tree, q, r)
        ]

    lacking = {(*q, i) for q in B | below for i in S.inputs} - set(tree.states)
    failed_premises = {
        Premise.COVER_IN_TREE: [(word,) for word in set(A) - B],
        Premise.BASIS: confused(combinations(B, 2)),
        Premise.COMPLETE: [(word,) for word in lacking],
        Premise.IDENTIFIED: confused(product(top, B)),
        Premise.CONDITION_1: confused(product(top, below)),
    }
    failed = [premise for premise, holds in literal.premises(S, T, A, k).items() if not holds]
    table, suite = Table(S), suite_of(S.inputs, T)
    arguments = table, suite, cover_of(table, A), k
    return arguments, failed_premises, failed, literal.meets_h_condition(S, T, A, k)


def test_the_first_failed_premise_is_the_first_in_the_reference():
    seen = set()
    for seed in SEEDS:
        arguments, _, failed, _ = prepared(seed)
        failed_premise = Condition(*arguments).first_failed_premise()
        assert ([failed_premise.premise] if failed_premise else []) == failed[:1]
        seen.add(failed_premise and failed_premise.premise)
    assert seen == {None, *Premise} - {Premise.BASIS_SIZE}


@pytest.mark.parametrize("group", [1, 4])
def test_every_failed_premise_is_found_up_to_interchangeable_nodes(monkeypatch, group):
    monkeypatch.setattr(condition_module, "_WORTH_INTERSECTING", group)
    for seed in SEEDS[group % 2 :: 2]:
        arguments, expected, *_ = prepared(seed)
        table, suite, *_ = arguments

        def kind(paths, table=table, suite=suite):
            return frozenset((table.after(0, p), suite.store.walk(suite.root, p)) for p in paths)

        found = list(Condition(*arguments).failed_premises())
        for premise, places in expected.items():
            ours = [
                failed_premise.paths
                for failed_premise in found
                if failed_premise.premise == premise
            ]
            theirs = [tuple(map(table.encode, words)) for words in places]
            assert set(map(frozenset, ours)) <= set(map(frozenset, theirs))
            assert set(map(kind, ours)) == set(map(kind, theirs))
            assert len(ours) <= len(theirs)


def test_the_condition_of_the_h_method():
    seen = set()
    for seed in SEEDS:
        arguments, _, failed, meets = prepared(seed)
        assert Condition(*arguments).meets_h_condition() == meets
        seen.add((meets, *failed))
    assert {(True, Premise.CONDITION_1), (False, Premise.CONDITION_1)} <= seen


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_h_condition_with_any_one_test_shortened(k):
    """From a tree that has just the words that it needs, so that one pair at a time is confused."""
    for arguments, meets in shortened_suites(k):
        assert Condition(*arguments).meets_h_condition() == meets


@cache
def shortened_suites(k):
    from mealy_oracle.sampling.boundary import h_suite_passed_by

    S, A = paper.machine("ab", "p a/0 q, p b/0 p, q a/1 p, q b/1 q"), paper.words("ε a")
    table, cases = Table(S), []
    for seed in range(4 - k):
        tests = sorted(h_suite_passed_by(Random(seed), S, S, A, k))
        for n in range(0, len(tests), k):
            T = [*tests[:n], tests[n][:-1], *tests[n + 1 :]]
            suite = suite_of(S.inputs, T)
            arguments = table, suite, cover_of(table, A), k
            cases.append((arguments, literal.meets_h_condition(S, T, A, k)))
    return cases


def test_a_tree_that_ends_before_the_last_frontier():
    condition = condition_of(paper.ONE_STATE, ["a", "b"], [""], 1)
    assert [failed_premise.premise for failed_premise in condition.failed_premises()] == [
        Premise.COMPLETE
    ] * 2


def test_candidate_sets():
    S, T, A = paper.CONFORMANCE_SPEC, paper.SHORTENED_SUITE, paper.words("ε a b")
    table, tree, suite = Table(S), tree_of(S, T), suite_of(S.inputs, T)
    condition = Condition(table, suite, cover_of(table, A), 0)
    for q in tree.states:
        path = table.encode(q)
        found = condition.candidates(table.after(0, path), suite.store.walk(suite.root, path))
        assert {table.decode(b.path) for b in found} == candidates(tree, A, q)


def test_progress_names_each_stage():
    calls = []
    condition = condition_of(
        paper.TURNSTILE, words_up_to("cp", 4), ["", "c"], 1, lambda *call: calls.append(call)
    )
    assert condition.first_failed_premise() is None
    assert condition.meets_h_condition()
    stages = ["checking the basis", "identifying the frontier", "checking condition (1)"]
    stages += ["checking the basis", "identifying the frontiers"]
    assert calls == [(stage, done, 2) for stage in stages for done in range(2)]


def test_too_many_pairs_are_refused(monkeypatch):
    """F^0 has three kinds of nodes, and there are two in the basis."""
    condition = condition_of(paper.TURNSTILE, words_up_to("cp", 3), ["", "c"], 0)
    monkeypatch.setattr(condition_module, "MAX_PAIRS", 6)
    assert condition.first_failed_premise() is None
    monkeypatch.setattr(condition_module, "MAX_PAIRS", 5)
    with pytest.raises(LimitError, match="too irregular"):
        condition.first_failed_premise()
