"""Definition 3.1, decided by trying every machine. Only tiny cases finish."""

from collections.abc import Iterable, Iterator, Sequence

from spec_ref.domains import in_U_A, in_U_k_A, is_complete_for
from spec_ref.machine import Mealy, Output, Transition
from spec_ref.words import Input, Word, concatenate, words_up_to


def all_machines(
    I: Sequence[Input], O: Sequence[Output], m: int, *, partial: bool = True
) -> Iterator[Mealy]:
    """U_m: every initially connected machine with at most m states, once up to renaming.

    States are numbered in the order in which a breadth-first search meets them.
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

    return extend((), 0, 1)


def outputs_of(S: Mealy) -> tuple[Output, ...]:
    """The outputs that S uses.

    Enumerations need no others: a transition with another output is used by no test that its
    machine passes, and being undefined there is just as wrong (proofs_notes/departures.md).
    """
    return tuple(dict.fromkeys(o for _, _, o, _ in S.transitions))


def is_m_complete(S: Mealy, T: Iterable[Word], m: int) -> bool:
    """T is U_m-complete, for a complete S."""
    return is_complete_for(S, T, all_machines(S.inputs, outputs_of(S), m))


def is_U_k_A_complete(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> bool:
    """T is U_k^A-complete, for a complete S. Those machines have at most |A · I^{≤k}| states."""
    words = frozenset(A)
    m = len(concatenate(words, words_up_to(S.inputs, k)))
    U = (M for M in all_machines(S.inputs, outputs_of(S), m) if in_U_k_A(M, k, words))
    return is_complete_for(S, T, U)


def is_U_A_complete_up_to(S: Mealy, T: Iterable[Word], A: Iterable[Word], m: int) -> bool:
    """T is complete for U^A ∩ U_m, for a complete S.

    U^A is infinite. For a minimal S and a minimal state cover A, this decides all of U^A once m
    reaches |{ε} ∪ Pref(T) ∪ A| - 1 (proofs_notes/exact.md).
    """
    words = frozenset(A)
    U = (M for M in all_machines(S.inputs, outputs_of(S), m) if in_U_A(M, words))
    return is_complete_for(S, T, U)
