"""Section 3: fault domains. U and U2 are finite fault domains; T2 and U2 are T′ and U′."""

from collections.abc import Sequence

from spec_ref.claims.claim import Claim
from spec_ref.claims.shared import SUITE, Words, in_fault_domain
from spec_ref.domains import in_U_k_A, in_U_m, is_complete_for, most_states
from spec_ref.machine import Mealy, is_defined
from spec_ref.suites import is_suite, tree_of
from spec_ref.words import EPSILON, Input, concatenate, is_prefix_closed, words_up_to


def largest_machine(I: Sequence[Input], A: Words, k: int) -> Mealy:
    """Proposition 3.9. The machine whose states are the words A · I^{≤k}."""
    silent = Mealy(0, I, [(0, i, "0", 0) for i in I])
    return tree_of(silent, concatenate(A, words_up_to(I, k)))


def _bound_is_attained(M: Mealy, A: Words, k: int) -> bool:
    N = largest_machine(M.inputs, A, k)
    return in_U_k_A(N, k, A) and len(N.states) == most_states(len(set(A)), len(M.inputs), k)


LEMMA_3_2 = Claim(
    id="3.2",
    name="larger-suite",
    text="a suite T2 that contains a U-complete suite T is U-complete",
    premises={
        "suite": lambda S, T, T2: is_suite(S, T) and is_suite(S, T2),
        "subset": lambda T, T2: set(T) <= set(T2),
        "complete-for-U": is_complete_for,
    },
    conclusion=lambda S, T2, U: is_complete_for(S, T2, U),
)

LEMMA_3_3 = Claim(
    id="3.3",
    name="smaller-domain",
    text="a U-complete suite is complete for each part U2 of U",
    premises={
        **SUITE,
        "subset": lambda U, U2: set(U2) <= set(U),
        "complete-for-U": is_complete_for,
    },
    conclusion=lambda S, T, U2: is_complete_for(S, T, U2),
)

LEMMA_3_4 = Claim(
    id="3.4",
    name="union-of-domains",
    text="a suite that is complete for U and for U2 is complete for their union",
    premises={
        **SUITE,
        "complete-for-U": is_complete_for,
        "complete-for-U2": lambda S, T, U2: is_complete_for(S, T, U2),
    },
    conclusion=lambda S, T, U, U2: is_complete_for(S, T, [*U, *U2]),
)

PROPOSITION_3_9 = Claim(
    id="3.9",
    name="number-of-states",
    text="machines in U_k^A have up to n + (1 + l + ... + l^(k-1)) (n l - n + 1) states",
    premises={
        "prefix-closed": lambda A: is_prefix_closed(A),
        "k-positive": lambda k: k > 0,
        "in-domain": in_U_k_A,
    },
    conclusion=lambda M, A, k: in_U_m(M, most_states(len(set(A)), len(M.inputs), k)),
    proof=_bound_is_attained,
)

THEOREM_3_11 = Claim(
    id="3.11",
    name="domain-inclusion",
    text="a machine of U_m, for m = |A| + k, in which A is defined is in U_k^A or in U^A",
    premises={
        "epsilon-in-cover": lambda A: EPSILON in A,
        "in-domain": lambda M, A, k: in_U_m(M, len(set(A)) + k),
        # Departure (proofs_notes/errata.md): the paper lacks this premise.
        "cover-defined": lambda M, A: all(is_defined(M, M.initial, sigma) for sigma in A),
    },
    conclusion=in_fault_domain,
)

CLAIMS = (LEMMA_3_2, LEMMA_3_3, LEMMA_3_4, PROPOSITION_3_9, THEOREM_3_11)
