"""Conditions for k-A-completeness that deduce what Corollary 4.10 wants tested.

proofs_notes/convergence.md has the arguments. `tree` is an observation tree for S, and B a basis.
"""

from collections.abc import Iterable, Mapping, Set

from spec_ref.basis import frontier, frontiers_below, is_basis
from spec_ref.condition import lower_strata_complete
from spec_ref.machine import Mealy, State, delta, is_defined, lam, reached_by, shortest_words_from
from spec_ref.suites import tree_of
from spec_ref.words import Word, prefixes

Fits = Mapping[State, Set[State]]
Cell = tuple[State, str]  # a state of S and an input


def are_distinct(tree: Mealy, fit: Fits, q: State, r: State) -> bool:
    """Cover: no place fits both. Step: an input gives different outputs, or distinct states."""
    steps = [(tree.step(q, i), tree.step(r, i)) for i in tree.inputs]
    return fit[q].isdisjoint(fit[r]) or any(
        from_q[0] != from_r[0] or are_distinct(tree, fit, from_q[1], from_r[1])
        for from_q, from_r in steps
        if from_q is not None and from_r is not None
    )


def fits(tree: Mealy, P: Set[State]) -> Fits:
    """For each state, the places in P from which it is not distinct. A greatest fixed point."""
    fit: Fits = dict.fromkeys(tree.states, P)
    while True:
        narrowed = {q: {p for p in fit[q] if not are_distinct(tree, fit, q, p)} for q in fit}
        if narrowed == fit:
            return fit
        fit = narrowed


def frontier_distinct(S: Mealy, tree: Mealy, B: Set[State], k: int) -> bool:
    """Each state of F^k fits only those of B ∪ F^{<k} that stand for the same state of S."""
    f = {q: delta(S, S.initial, w) for q, w in shortest_words_from(tree, tree.initial).items()}
    fit = fits(tree, B | frontiers_below(tree, B, k))
    return all(f[p] == f[q] for q in frontier(tree, B, k) for p in fit[q])


def cells_of(S: Mealy, s: State, sigma: Word) -> set[Cell]:
    """The transitions that σ takes from s."""
    return {(delta(S, s, sigma[:j]), i) for j, i in enumerate(sigma)}


def tested_after(S: Mealy, T: Iterable[Word], C: Set[Cell]) -> dict[State, set[Word]]:
    """For each state s: the ρ for which a test begins with σρ, where σ leads to s within C."""
    after: dict[State, set[Word]] = {s: set() for s in S.states}
    for tau in prefixes(T):
        for j in range(len(tau) + 1):
            if cells_of(S, S.initial, tau[:j]) <= C:
                after[delta(S, S.initial, tau[:j])].add(tau[j:])
    return after


def confirmed(S: Mealy, T: Iterable[Word], A: Iterable[Word]) -> frozenset[Cell]:
    """The least set C with the transitions of A, and all whose target is identified by way of C."""
    tests = frozenset(T)
    C = frozenset(cell for sigma in A for cell in cells_of(S, S.initial, sigma))
    while True:
        after = tested_after(S, tests, C)
        grown = C | {(s, i) for s in S.states for i in S.inputs if _is_checked(S, C, after, s, i)}
        if grown == C:
            return C
        C = grown


def _is_checked(S: Mealy, C: Set[Cell], after: Mapping[State, Set[Word]], s: State, i: str) -> bool:
    """i is tested after s. So is a word iρ for each other target t, with ρ known to differ at t."""
    target, words = delta(S, s, (i,)), {tau[1:] for tau in after[s] if tau[:1] == (i,)}

    def is_known(t: State, rho: Word) -> bool:
        return is_defined(S, t, rho) and any(
            cells_of(S, t, rho[:j]) <= C and rho[j:] in after[delta(S, t, rho[:j])]
            for j in range(len(rho) + 1)
        )

    return len(words) > 0 and all(
        any(lam(S, t, rho) != lam(S, target, rho) and is_known(t, rho) for rho in words)
        for t in S.states
        if t != target
    )


def all_confirmed(S: Mealy, T: Iterable[Word], A: Iterable[Word]) -> bool:
    return len(confirmed(S, T, A)) == len(S.states) * len(S.inputs)


def converges(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> bool:
    """The convergence condition: all premises of V.1 hold, or k = 0 and all those of V.2."""
    tests, words = frozenset(T), frozenset(A)
    tree = tree_of(S, tests)
    B = reached_by(tree, words)
    return (
        words == B
        and is_basis(tree, B)
        and (
            (lower_strata_complete(tree, B, k) and frontier_distinct(S, tree, B, k))
            or (k == 0 and len(B) == len(S.states) and all_confirmed(S, tests, words))
        )
    )
