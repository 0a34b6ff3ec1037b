"""What we claim of open specifications, in the form of the paper's claims.

proofs_notes/open.md has the arguments. A conclusion that T is complete speaks of one machine M.
"""

from collections.abc import Mapping
from types import MappingProxyType

from spec_ref import domains
from spec_ref.claims.claim import Claim
from spec_ref.claims.shared import SUITE, Words
from spec_ref.extensions import open_specs
from spec_ref.machine import Mealy, is_complete, is_minimal_state_cover
from spec_ref.premise import Premise
from spec_ref.words import EPSILON


def _settles(S: Mealy, T: Words, M: Mealy) -> bool:
    """If M passes T, then it conforms."""
    return not open_specs.passes(M, S, T) or open_specs.conforms(M, S)


def _all_states_apart(S: Mealy) -> bool:
    return not any(open_specs.compatible_pairs(S))


CONDITION_SUFFICES = Claim(
    id="O.1",
    name="open-condition",
    text="a suite that meets the condition for an open specification is k-A-complete",
    premises={
        **SUITE,
        "epsilon-in-cover": lambda A: EPSILON in A,
        Premise.COVER_IN_TREE: open_specs.cover_is_tested,
        Premise.BASIS: open_specs.basis_is_apart,
        Premise.COMPLETE: open_specs.strata_are_tested,
        Premise.IDENTIFIED: open_specs.frontier_is_identified,
        Premise.CONDITION_1: open_specs.condition_1,
        "in-domain": open_specs.in_domain,
    },
    conclusion=_settles,
)

DOMAIN_EXTENDS_THE_PAPERS = Claim(
    id="O.2",
    name="open-domain",
    text="for complete machines and an S whose states are all apart, U_k^A is the paper's",
    premises={
        "spec-complete": lambda S: is_complete(S),
        "states-apart": _all_states_apart,
        "machine-complete": lambda M: is_complete(M),
        "epsilon-in-cover": lambda A: EPSILON in A,
    },
    conclusion=lambda M, S, k, A: open_specs.in_U_k_A(M, S, k, A) == domains.in_U_k_A(M, k, A),
)

SMALLER_K = Claim(
    id="O.3",
    name="open-smaller-k",
    text="a suite that meets the open condition for k + 1 meets it for k",
    premises={
        **SUITE,
        "minimal-cover": lambda S, A: is_minimal_state_cover(S, A),
        "certified": lambda S, T, A, k: open_specs.is_certified(S, T, A, k + 1),
    },
    conclusion=open_specs.is_certified,
)

FEW_STATES = Claim(
    id="O.4",
    name="open-m-completeness",
    text="if the states of S are all apart, the open condition gives completeness for m = n + k",
    premises={
        **SUITE,
        "minimal-cover": lambda S, A: is_minimal_state_cover(S, A),
        "states-apart": _all_states_apart,
        "in-domain": lambda M, S, k: domains.in_U_m(M, len(S.states) + k),
        "certified": open_specs.is_certified,
    },
    conclusion=_settles,
)

OPEN_CLAIMS: Mapping[str, Claim] = MappingProxyType(
    {c.id: c for c in (CONDITION_SUFFICES, DOMAIN_EXTENDS_THE_PAPERS, SMALLER_K, FEW_STATES)}
)
