"""Statements that several claims have in common."""

from collections.abc import Collection, Set
from typing import Any

from spec_ref.basis import is_basis
from spec_ref.claims.claim import Statement
from spec_ref.condition import Premise, condition_1, frontier_identified, lower_strata_complete
from spec_ref.domains import in_U_A, in_U_k_A, is_complete_for
from spec_ref.machine import Mealy, State, delta, reached_by, shortest_words_from
from spec_ref.suites import is_suite, tree_of
from spec_ref.trees import is_observation_tree
from spec_ref.words import Word

Words = Collection[Word]


def image(tree: Mealy, M: Mealy) -> dict[State, Any]:
    """f, which sends q to δ(q0, access(q)) in M. By Lemma C.2 no other map is a simulation."""
    words = shortest_words_from(tree, tree.initial)
    return {q: delta(M, M.initial, sigma) for q, sigma in words.items()}


def in_fault_domain(M: Mealy, k: int, A: Words) -> bool:
    """M is in U_k^A ∪ U^A."""
    return in_U_k_A(M, k, A) or in_U_A(M, A)


def settles(S: Mealy, T: Words, M: Mealy) -> bool:
    """Definition 3.1 for one machine: if M passes T, then M ≈ S."""
    return is_complete_for(S, T, [M])


def tree_and_basis(S: Mealy, T: Words, A: Words) -> tuple[Mealy, Set[State]]:
    """Tree(S, T), and the set B of its states that A reaches."""
    tree = tree_of(S, T)
    return tree, reached_by(tree, A)


SUITE: dict[str, Statement] = {"suite": is_suite}
TREE_FOR_MACHINE: dict[str, Statement] = {"tree-for-machine": is_observation_tree}

FULL_BASIS_FOR_MACHINE: dict[str, Statement] = {
    **TREE_FOR_MACHINE,
    Premise.BASIS: is_basis,
    Premise.BASIS_SIZE: lambda M, B: len(B) == len(M.states),
}

FULL_BASIS_FOR_SPEC: dict[str, Statement] = {
    "tree-for-spec": lambda tree, S: is_observation_tree(tree, S),
    Premise.BASIS: is_basis,
    Premise.BASIS_SIZE: lambda S, B: len(B) == len(S.states),
}

CONDITION: dict[str, Statement] = {
    **FULL_BASIS_FOR_SPEC,
    Premise.COMPLETE: lower_strata_complete,
    Premise.IDENTIFIED: frontier_identified,
    Premise.CONDITION_1: condition_1,
}

# As in `spec_ref.condition.premises`, the basis is given by its access sequences.
COMPLETE_TESTING_TREE: dict[str, Statement] = {
    **SUITE,
    Premise.COVER_IN_TREE: lambda S, T, A: set(A) <= set(tree_of(S, T).states),
    Premise.BASIS: lambda S, T, A: is_basis(*tree_and_basis(S, T, A)),
    Premise.BASIS_SIZE: lambda S, A: len(set(A)) == len(S.states),
    Premise.COMPLETE: lambda S, T, A, k: lower_strata_complete(*tree_and_basis(S, T, A), k),
}
