"""Section 3: fault domains, as tests of membership."""

from collections.abc import Iterable
from itertools import permutations
from math import inf

from spec_ref.machine import Mealy, State, delta, is_defined, reached_by, successors
from spec_ref.semantics import are_equivalent, are_equivalent_states
from spec_ref.suites import passes
from spec_ref.words import Word, concatenate, words_up_to


def is_complete_for(S: Mealy, T: Iterable[Word], U: Iterable[Mealy]) -> bool:
    """Definition 3.1. T is U-complete: each M in U that passes T is equivalent to S."""
    tests = frozenset(T)
    return all(are_equivalent(M, S) for M in U if passes(M, S, tests))


def in_U_m(M: Mealy, m: int) -> bool:
    """Definition 3.5. M has at most m states."""
    return len(M.states) <= m


def in_U_k_A(M: Mealy, k: int, A: Iterable[Word]) -> bool:
    """Definition 3.6. Every state is reached by some σρ with σ in A and ρ in I^{≤k}."""
    return set(M.states) <= reached_by(M, concatenate(A, words_up_to(M.inputs, k)))


def distances(M: Mealy, W: Iterable[State]) -> dict[State, int]:
    """Remark 3.8. d(W, v), by breadth-first search, for each v for which it is finite."""
    d = dict.fromkeys(W, 0)
    queue = list(d)
    for w in queue:
        for v in successors(M, w):
            if v not in d:
                d[v] = d[w] + 1
                queue.append(v)
    return d


def eccentricity(M: Mealy, W: Iterable[State]) -> float:
    """Remark 3.8. The greatest distance from W to a state: a whole number, or infinity."""
    d = distances(M, W)
    return max(d.get(v, inf) for v in M.states)


def most_states(n: int, l: int, k: int) -> int:
    """Proposition 3.9. The size that machines in U_k^A can have, for |A| = n and |I| = l."""
    return n + sum(int(l**j) for j in range(k)) * (n * l - n + 1)


def in_U_A(M: Mealy, A: Iterable[Word]) -> bool:
    """Definition 3.10. Two different sequences in A are defined, and reach equivalent states."""
    q0 = M.initial
    return any(
        is_defined(M, q0, sigma)
        and is_defined(M, q0, rho)
        and are_equivalent_states(M, delta(M, q0, sigma), M, delta(M, q0, rho))
        for sigma, rho in permutations(frozenset(A), 2)
    )
