"""Definition 3.1, decided by trying every machine. Only tiny cases finish."""

from collections.abc import Iterable, Iterator, Sequence

from spec_ref.domains import in_U_A, in_U_k_A, is_complete_for
from spec_ref.machine import Mealy, Output, Transition, is_minimal_state_cover
from spec_ref.semantics import is_minimal
from spec_ref.words import Input, Word, concatenate, prefixes, words_up_to


def all_machines(
    I: Sequence[Input], O: Sequence[Output], m: int, *, partial: bool = True
) -> Iterator[Mealy]:
    """U_m: every initially connected machine with at most m states, once up to renaming.

    Departure (proofs_notes/departures.md): states are numbered in the order in which a
    breadth-first search meets them.
    """

    def extend(rows: tuple[Transition, ...], position: int, size: int) -> Iterator[Mealy]:
        q, index = divmod(position, len(I))
        if q == size:
            yield Mealy(0, I, rows)
            return
        if partial:
            yield from extend(rows, position + 1, size)
        for r in range(min(size + 1, m)):
            for o in O:
                yield from extend((*rows, (q, I[index], o, r)), position + 1, max(size, r + 1))

    return extend((), 0, 1) if m > 0 else iter(())


def outputs_of(S: Mealy) -> tuple[Output, ...]:
    """The outputs that S uses."""
    return tuple(dict.fromkeys(o for _, _, o, _ in S.transitions))


def _implementations(S: Mealy, m: int) -> Iterator[Mealy]:
    """U_m, as far as a suite for S can tell.

    Departure (proofs_notes/departures.md): O is the outputs of S, made up to at least two.
    """
    O = outputs_of(S)
    others = tuple(object() for _ in range(2 - len(O)))
    return all_machines(S.inputs, O + others, m)


def is_m_complete(S: Mealy, T: Iterable[Word], m: int) -> bool:
    """T is U_m-complete."""
    return is_complete_for(S, T, _implementations(S, m))


def is_U_k_A_complete(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> bool:
    """T is U_k^A-complete. Those machines have at most |A · I^{≤k}| states."""
    words = frozenset(A)
    m = len(concatenate(words, words_up_to(S.inputs, k)))
    return is_complete_for(S, T, (M for M in _implementations(S, m) if in_U_k_A(M, k, words)))


def is_U_A_complete_up_to(S: Mealy, T: Iterable[Word], A: Iterable[Word], m: int) -> bool:
    """T is complete for U^A ∩ U_m."""
    words = frozenset(A)
    return is_complete_for(S, T, (M for M in _implementations(S, m) if in_U_A(M, words)))


def is_k_A_complete(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> bool:
    """T is complete for U_k^A ∪ U^A, for a minimal S and a minimal state cover A.

    Departure (proofs_notes/departures.md): U^A is infinite, and only its machines with fewer
    than |Pref(T ∪ A)| states are tried.
    """
    tests, words = frozenset(T), frozenset(A)
    if not (is_minimal(S) and is_minimal_state_cover(S, words)):
        raise ValueError("the specification must be minimal, and A a minimal state cover for it")
    m = len(prefixes(tests | words)) - 1
    return is_U_k_A_complete(S, tests, words, k) and is_U_A_complete_up_to(S, tests, words, m)
