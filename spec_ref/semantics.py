"""Definition 2.2: equivalence and minimality."""

from collections.abc import Iterator

from spec_ref.machine import UNDEFINED, Mealy, State, delta, lam
from spec_ref.words import EPSILON, Word


def telling_words(M: Mealy, q: State, N: Mealy, r: State) -> Iterator[Word]:
    """A finite stand-in for I*, when comparing q of M with r of N; shortest words first.

    Departure (proofs_notes/departures.md): these are the words σi, with one σ for each pair of
    states that q and r reach together. If any word tells q from r, one of these does.
    """
    seen = {(q, r)}
    queue = [EPSILON]
    for sigma in queue:
        for i in dict.fromkeys(M.inputs + N.inputs):
            tau = (*sigma, i)
            yield tau
            pair = (delta(M, q, tau), delta(N, r, tau))
            if UNDEFINED not in pair and pair not in seen:
                seen.add(pair)
                queue.append(tau)


def are_equivalent_states(M: Mealy, q: State, N: Mealy, r: State) -> bool:
    """Definition 2.2. q ≈ r: the partial maps ⟦q⟧ and ⟦r⟧ are equal."""
    return all(lam(M, q, sigma) == lam(N, r, sigma) for sigma in telling_words(M, q, N, r))


def are_equivalent(M: Mealy, N: Mealy) -> bool:
    """Definition 2.2. M ≈ N: the initial states are equivalent."""
    return are_equivalent_states(M, M.initial, N, N.initial)


def is_minimal(M: Mealy) -> bool:
    """Definition 2.2. q ≈ q' iff q = q'."""
    return all(are_equivalent_states(M, q, M, r) == (q == r) for q in M.states for r in M.states)
