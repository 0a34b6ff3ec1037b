"""Definition 4.1: apartness."""

from spec_ref.machine import UNDEFINED, Mealy, State, lam
from spec_ref.semantics import telling_words
from spec_ref.words import Word


def is_witness(M: Mealy, sigma: Word, q: State, r: State) -> bool:
    """Definition 4.1. σ ⊢ q # r: ⟦q⟧(σ) and ⟦r⟧(σ) are both defined, and they differ."""
    from_q, from_r = lam(M, q, sigma), lam(M, r, sigma)
    return from_q is not UNDEFINED and from_r is not UNDEFINED and from_q != from_r


def witness(M: Mealy, q: State, r: State) -> Word | None:
    """A shortest σ with σ ⊢ q # r, or None."""
    return next((sigma for sigma in telling_words(M, q, M, r) if is_witness(M, sigma, q, r)), None)


def is_apart(M: Mealy, q: State, r: State) -> bool:
    """Definition 4.1. q # r: some σ is a witness."""
    return witness(M, q, r) is not None
