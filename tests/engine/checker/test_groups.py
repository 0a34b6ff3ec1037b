"""Splitting groups, against Definition 4.1 in the reference and against comparing all pairs."""

from collections import Counter
from random import Random

import pytest

from benchmarks.families import chain, lock, random_machine
from mealy_oracle import check, generate, sampling
from spec_ref.apartness import is_apart
from spec_ref.machine import delta
from spec_ref.suites import tree_of
from verified.checker import groups
from verified.checker.condition import Condition
from verified.checker.groups import Groups
from verified.checker.strata import Node, Nodes
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.suite_builder import suite_of


@pytest.mark.parametrize("few_steps", [0, 6])
def test_a_node_is_shown_apart_exactly_if_the_reference_has_it_apart(monkeypatch, few_steps):
    monkeypatch.setattr(groups, "_FEW_PAIRS", 0)
    monkeypatch.setattr(groups, "_FEW_STEPS", few_steps)
    monkeypatch.setattr(groups, "_PAIRS_A_WALKER", 1e-9)  # any split that settles a pair
    monkeypatch.setattr(groups, "_BATCH_GROWTH", 3)
    answers, compared, all_pairs = Counter(), [], 0
    for seed in range(60):
        random = Random(seed)
        case = sampling.boundary_case(random, max_frontier=16)
        S, tree = case.spec, tree_of(case.spec, case.suite)
        table, suite = Table(S), suite_of(S.inputs, case.suite)
        near_root = sorted(tree.states, key=lambda q: (len(q), q))
        ours, theirs = near_root[:14], near_root[: random.randint(1, 7)]
        nodes, others = (
            Nodes(Node(table.after(0, p), suite.store.walk(suite.root, p)) for p in paths)
            for paths in (map(table.encode, ours), map(table.encode, theirs))
        )
        found = Groups(table, suite.store, nodes, others, compared.append)
        all_pairs += len(ours) * len(theirs)
        for position, q in enumerate(ours):
            rivals = [r for r in theirs if delta(S, S.initial, r) != delta(S, S.initial, q)]
            expected = all(is_apart(tree, q, r) for r in rivals)
            assert found.is_shown_apart(position) == expected
            answers[expected] += bool(rivals)
    assert min(answers.values()) > 80
    assert sum(compared) < 0.8 * all_pairs


@pytest.mark.parametrize("spec", [random_machine(70, 3, 2), chain(50), lock(40, 2)])
@pytest.mark.parametrize(("method", "k"), [("hsi", 0), ("wp", 0), ("hybrid-ads", 1)])
def test_a_cut_test_fails_the_same_premises_with_and_without_groups(monkeypatch, spec, method, k):
    table, random, whole = Table(spec), Random(0), generate(spec, k, method=method)
    cover, tests, failing = cover_of(table, whole.cover), list(whole), 0
    for _ in range(4):
        near = random.choice([word for word in whole.cover if len(word) > 1])
        cut = len(near) + k + random.randint(1, 2)
        suite = suite_of(spec.inputs, [t[:cut] if t[: len(near)] == near else t for t in tests])
        found = list(Condition(table, suite, cover, k).failed_premises())
        with monkeypatch.context() as patch:
            patch.setattr(groups, "_FEW_PAIRS", 10**9)
            assert list(Condition(table, suite, cover, k).failed_premises()) == found
        failing += any(len(failed.paths) == 2 for failed in found)
    assert failing


def test_the_pairs_compared_grow_with_the_states_and_not_with_their_square(monkeypatch):
    monkeypatch.setattr("verified.checker.condition.MAX_PAIRS", 100 * 2000)
    spec = random_machine(2000, 4, 2)
    assert check(spec, generate(spec, 0, method="hsi"), 0, condition_only=True)
