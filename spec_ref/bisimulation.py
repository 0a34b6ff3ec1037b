"""Appendix C: bisimulations, and Theorem 4.9 executed as it is proved."""

from collections.abc import Set

from spec_ref.basis import frontiers_below
from spec_ref.machine import Mealy, State, delta, is_defined, lam
from spec_ref.trees import simulation

Relation = Set[tuple[State, State]]


def _is_matched(R: Relation, M: Mealy, q: State, N: Mealy, r: State) -> bool:
    """Definition C.3 (2) and (3), for one pair q R r and all inputs."""
    I = [(i,) for i in M.inputs + N.inputs]
    return all(is_defined(M, q, i) == is_defined(N, r, i) for i in I) and all(
        (delta(M, q, i), delta(N, r, i)) in R and lam(M, q, i) == lam(N, r, i)
        for i in I
        if is_defined(M, q, i)
    )


def is_bisimulation(R: Relation, M: Mealy, N: Mealy) -> bool:
    """Definition C.3. R ⊆ Q^M × Q^N relates the initial states, and matches all transitions."""
    return (
        all(q in M.states and r in N.states for q, r in R)
        and (M.initial, N.initial) in R
        and all(_is_matched(R, M, q, N, r) for q, r in R)
    )


def are_bisimilar(M: Mealy, N: Mealy) -> bool:
    """Definition C.3. M ≃ N: some relation is a bisimulation.

    Departure (proofs_notes/departures.md): only the greatest candidate is tried.
    """
    R = {(q, r) for q in M.states for r in N.states}
    while unmatched := {(q, r) for q, r in R if not _is_matched(R, M, q, N, r)}:
        R -= unmatched
    return is_bisimulation(R, M, N)


def proof_relation(S: Mealy, M: Mealy, tree: Mealy, B: Set[State], k: int) -> Relation:
    """Proof of Theorem 4.9. R = {(f(t), g(t)) | t in B ∪ F^{<k}}, for f: tree → S, g: tree → M."""
    f, g = simulation(tree, S), simulation(tree, M)
    if f is None or g is None:
        raise ValueError("the tree is not an observation tree for both machines")
    return frozenset((f[t], g[t]) for t in B | frontiers_below(tree, B, k))


def proof_goes_through(S: Mealy, M: Mealy, tree: Mealy, B: Set[State], k: int) -> bool:
    """Proof of Theorem 4.9. R is a bisimulation between S and M, so S ≈ M by Lemma C.4."""
    return is_bisimulation(proof_relation(S, M, tree, B, k), S, M)
