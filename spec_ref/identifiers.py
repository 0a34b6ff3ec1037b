"""Section 5: state identifiers, and the Wp and HSI suites."""

from collections.abc import Iterable, Mapping, Set

from spec_ref.apartness import is_witness
from spec_ref.machine import Mealy, State, delta, is_defined
from spec_ref.semantics import are_equivalent_states
from spec_ref.words import Word, concatenate, words_up_to

Family = Mapping[State, Set[Word]]


def is_state_identifier(S: Mealy, q: State, W_q: Set[Word]) -> bool:
    """Definition 5.1. W_q has a separating sequence for q and each inequivalent state."""
    return all(
        any(is_witness(S, sigma, q, r) for sigma in W_q)
        for r in S.states
        if not are_equivalent_states(S, q, S, r)
    )


def are_state_identifiers(S: Mealy, W: Family) -> bool:
    """Definition 5.1. W contains a state identifier W_q for each state q."""
    return all(q in W and is_state_identifier(S, q, W[q]) for q in S.states)


def flatten(W: Family) -> frozenset[Word]:
    """Definition 5.1. The flattening ⋃W."""
    return frozenset(sigma for W_q in W.values() for sigma in W_q)


def concatenate_identifiers(S: Mealy, V: Iterable[Word], W: Family) -> frozenset[Word]:
    """Definition 5.1. V ⊙ W: each σ in V, followed by the identifier of the state it reaches."""
    return frozenset(
        sigma + tau
        for sigma in V
        if is_defined(S, S.initial, sigma)
        for tau in W[delta(S, S.initial, sigma)]
    )


def is_separating_family(S: Mealy, W: Family) -> bool:
    """Definition 5.1. Harmonized identifiers: W_q ∩ W_r separates inequivalent q and r."""
    return are_state_identifiers(S, W) and all(
        any(is_witness(S, sigma, q, r) for sigma in W[q] & W[r])
        for q in S.states
        for r in S.states
        if not are_equivalent_states(S, q, S, r)
    )


def wp_suite(S: Mealy, A: Set[Word], W: Family, k: int) -> frozenset[Word]:
    """Proposition 5.2. (A · I^{≤k+1}) ∪ (A · I^{≤k} · ⋃W) ∪ (A · I^{≤k+1} ⊙ W)."""
    short = concatenate(A, words_up_to(S.inputs, k))
    long = concatenate(A, words_up_to(S.inputs, k + 1))
    return long | concatenate(short, flatten(W)) | concatenate_identifiers(S, long, W)


def hsi_suite(S: Mealy, A: Set[Word], W: Family, k: int) -> frozenset[Word]:
    """Proposition 5.3. (A · I^{≤k+1}) ∪ (A · I^{≤k+1} ⊙ W)."""
    long = concatenate(A, words_up_to(S.inputs, k + 1))
    return long | concatenate_identifiers(S, long, W)
