"""Section 5: the Wp, HSI and H methods."""

from collections.abc import Callable, Set

from spec_ref.basis import frontiers_up_to, is_identified
from spec_ref.bisimulation import proof_goes_through
from spec_ref.claims.claim import Claim, Statement
from spec_ref.claims.shared import (
    COMPLETE_TESTING_TREE,
    Words,
    in_fault_domain,
    settles,
    tree_and_basis,
)
from spec_ref.condition import Premise, condition_3, is_certified
from spec_ref.domains import in_U_m
from spec_ref.identifiers import (
    Family,
    are_state_identifiers,
    hsi_suite,
    is_separating_family,
    wp_suite,
)
from spec_ref.machine import Mealy, is_complete, is_minimal_state_cover
from spec_ref.semantics import is_minimal
from spec_ref.suites import is_suite, passes
from spec_ref.words import Word, concatenate, words_up_to

Method = Callable[[Mealy, Set[Word], Family, int], frozenset[Word]]


def _yields_complete_suite(method: Method, S: Mealy, A: Words, W: Family, k: int, M: Mealy) -> bool:
    if not is_suite(S, concatenate(A, words_up_to(S.inputs, k + 1))):
        return False
    T = method(S, frozenset(A), W, k)
    return is_suite(S, T) and settles(S, T, M)


def _all_identified(S: Mealy, T: Words, A: Words, k: int) -> bool:
    tree, B = tree_and_basis(S, T, A)
    return all(is_identified(tree, B, q) for q in frontiers_up_to(tree, B, k))


def _is_bisimilar_if_it_passes(S: Mealy, T: Words, A: Words, k: int, M: Mealy) -> bool:
    return not passes(M, S, T) or proof_goes_through(S, M, *tree_and_basis(S, T, A), k)


_SETTING: dict[str, Statement] = {
    "spec-complete": lambda S: is_complete(S),
    "spec-minimal": lambda S: is_minimal(S),
    "minimal-cover": lambda S, A: is_minimal_state_cover(S, A),
}

PROPOSITION_5_2 = Claim(
    id="5.2",
    name="wp-method",
    text="the Wp-method gives a k-A-complete suite",
    premises={**_SETTING, "identifiers": are_state_identifiers, "in-domain": in_fault_domain},
    conclusion=lambda S, A, W, k, M: _yields_complete_suite(wp_suite, S, A, W, k, M),
    proof=lambda S, A, W, k: is_certified(S, wp_suite(S, A, W, k), A, k),
)

PROPOSITION_5_3 = Claim(
    id="5.3",
    name="hsi-method",
    text="the HSI-method gives a k-A-complete suite",
    premises={**_SETTING, "separating-family": is_separating_family, "in-domain": in_fault_domain},
    conclusion=lambda S, A, W, k, M: _yields_complete_suite(hsi_suite, S, A, W, k, M),
    proof=lambda S, A, W, k: is_certified(S, hsi_suite(S, A, W, k), A, k),
)

PROPOSITION_5_4 = Claim(
    id="5.4",
    name="h-method",
    text="with F^{≤k} identified and condition (3), a suite is m-complete for m = |Q^S| + k",
    premises={
        **COMPLETE_TESTING_TREE,
        Premise.IDENTIFIED: _all_identified,
        "condition-3": lambda S, T, A, k: condition_3(*tree_and_basis(S, T, A), k),
        "in-domain": lambda S, M, k: in_U_m(M, len(S.states) + k),
    },
    conclusion=settles,
    proof=_is_bisimilar_if_it_passes,
)

CLAIMS = (PROPOSITION_5_2, PROPOSITION_5_3, PROPOSITION_5_4)
