"""Definitions 4.4 and 4.7: basis, candidate sets and stratification."""

from collections.abc import Set

from spec_ref.apartness import is_apart
from spec_ref.domains import distances
from spec_ref.machine import Mealy, State
from spec_ref.trees import parent


def is_ancestor_closed(tree: Mealy, B: Set[State]) -> bool:
    """Definition 4.4 (1). The parent of each state of B but the root is in B."""
    return all(parent(tree, q) in B for q in B if q != tree.initial)


def are_pairwise_apart(tree: Mealy, B: Set[State]) -> bool:
    """Definition 4.4 (2)."""
    return all(is_apart(tree, q, r) for q in B for r in B if q != r)


def is_basis(tree: Mealy, B: Set[State]) -> bool:
    """Definition 4.4. A nonempty, ancestor-closed set of states that are pairwise apart."""
    return (
        len(B) > 0
        and B <= set(tree.states)
        and is_ancestor_closed(tree, B)
        and are_pairwise_apart(tree, B)
    )


def candidates(tree: Mealy, B: Set[State], q: State) -> frozenset[State]:
    """Definition 4.4. C(q): the basis states that are not apart from q."""
    return frozenset(r for r in B if not is_apart(tree, q, r))


def is_identified(tree: Mealy, B: Set[State], q: State) -> bool:
    """Definition 4.4. |C(q)| = 1."""
    return len(candidates(tree, B, q)) == 1


def frontier(tree: Mealy, B: Set[State], k: int) -> frozenset[State]:
    """Definition 4.7. F^k: the states at distance k + 1 from B."""
    return frozenset(q for q, d in distances(tree, B).items() if d == k + 1)


def frontiers_below(tree: Mealy, B: Set[State], k: int) -> frozenset[State]:
    """Definition 4.7. F^{<k}."""
    return frozenset(q for i in range(k) for q in frontier(tree, B, i))


def frontiers_up_to(tree: Mealy, B: Set[State], k: int) -> frozenset[State]:
    """Definition 4.7. F^{≤k}."""
    return frontiers_below(tree, B, k + 1)
