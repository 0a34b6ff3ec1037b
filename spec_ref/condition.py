"""Conditions (1), (2) and (3), and the premises of Corollary 4.10 and Proposition 5.4."""

from collections.abc import Iterable, Set

from spec_ref.apartness import is_apart
from spec_ref.basis import (
    candidates,
    frontier,
    frontiers_below,
    frontiers_up_to,
    is_basis,
    is_identified,
)
from spec_ref.domains import distances
from spec_ref.machine import Mealy, State, are_complete, reached_by, successors
from spec_ref.premise import Premise as Premise
from spec_ref.suites import tree_of
from spec_ref.words import Word


def lower_strata_complete(tree: Mealy, B: Set[State], k: int) -> bool:
    """B and F^{<k} are complete."""
    return are_complete(tree, B) and are_complete(tree, frontiers_below(tree, B, k))


def frontier_identified(tree: Mealy, B: Set[State], k: int) -> bool:
    """All states in F^k are identified."""
    return all(is_identified(tree, B, q) for q in frontier(tree, B, k))


def condition_1(tree: Mealy, B: Set[State], k: int) -> bool:
    """(1): for all q in F^k and r in F^{<k}, C(q) = C(r) or q # r."""
    top, below = frontier(tree, B, k), frontiers_below(tree, B, k)
    C = {q: candidates(tree, B, q) for q in top | below}
    return all(C[q] == C[r] or is_apart(tree, q, r) for q in top for r in below)


def condition_2(tree: Mealy, B: Set[State], k: int) -> bool:
    """(2): for all q in F^k, r in F^{<k} and s in B, s # q implies s # r or q # r."""
    top, below = frontier(tree, B, k), frontiers_below(tree, B, k)
    return all(
        is_apart(tree, s, r) or is_apart(tree, q, r)
        for q in top
        for r in below
        for s in B
        if is_apart(tree, s, q)
    )


def condition_3(tree: Mealy, B: Set[State], k: int) -> bool:
    """(3): for all q and r in F^{≤k}, q →+ r implies C(q) = C(r) or q # r."""
    F = frontiers_up_to(tree, B, k)
    C = {q: candidates(tree, B, q) for q in F}
    return all(
        C[q] == C[r] or is_apart(tree, q, r)
        for q in F
        for r in F.intersection(distances(tree, successors(tree, q)))
    )


def premises(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> dict[Premise, bool]:
    """Corollary 4.10. Each premise, for the states B of Tree(S, T) that A reaches.

    If all hold, T is k-A-complete. Departure (proofs_notes/departures.md): so that one missing
    word fails one premise, the size is that of A, which is |B| whenever A = access(B).
    """
    tree, words = tree_of(S, T), frozenset(A)
    B = reached_by(tree, words)
    return {
        Premise.COVER_IN_TREE: words == B,
        Premise.BASIS: is_basis(tree, B),
        Premise.BASIS_SIZE: len(words) == len(S.states),
        Premise.COMPLETE: lower_strata_complete(tree, B, k),
        Premise.IDENTIFIED: frontier_identified(tree, B, k),
        Premise.CONDITION_1: condition_1(tree, B, k),
    }


def is_certified(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> bool:
    """All premises of Corollary 4.10 hold."""
    return all(premises(S, T, A, k).values())


def meets_h_condition(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> bool:
    """All premises of Proposition 5.4 hold, so T is m-complete for m = |Q^S| + k."""
    tree, B = tree_of(S, T), frozenset[State](A)
    return (
        is_basis(tree, B)
        and len(B) == len(S.states)
        and lower_strata_complete(tree, B, k)
        and all(is_identified(tree, B, q) for q in frontiers_up_to(tree, B, k))
        and condition_3(tree, B, k)
    )
