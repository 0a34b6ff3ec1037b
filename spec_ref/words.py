"""Section 2.1: sequences."""

from collections.abc import Iterable
from itertools import product

Input = str
Word = tuple[Input, ...]

EPSILON: Word = ()


def words_up_to(I: Iterable[Input], k: int) -> frozenset[Word]:
    """I^{≤k}: the sequences of length at most k."""
    letters = tuple(I)
    return frozenset(sigma for n in range(k + 1) for sigma in product(letters, repeat=n))


def concatenate(V: Iterable[Word], W: Iterable[Word]) -> frozenset[Word]:
    """V · W, by pointwise extension."""
    return frozenset(sigma + rho for sigma, rho in product(V, W))


def is_prefix(rho: Word, tau: Word) -> bool:
    """ρ ≤ τ."""
    return tau[: len(rho)] == rho


def prefixes(W: Iterable[Word]) -> frozenset[Word]:
    """Pref(W): the prefix-closure."""
    return frozenset(tau[:n] for tau in W for n in range(len(tau) + 1))


def is_prefix_closed(W: Iterable[Word]) -> bool:
    """Every prefix of a word in W is in W."""
    words = frozenset(W)
    return prefixes(words) <= words
