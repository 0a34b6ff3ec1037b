"""What we claim of the convergence condition, in the form of the paper's claims."""

from collections.abc import Mapping
from types import MappingProxyType

from spec_ref.claims.claim import Claim
from spec_ref.claims.shared import (
    COMPLETE_TESTING_TREE,
    SUITE,
    Words,
    in_fault_domain,
    settles,
    tree_and_basis,
)
from spec_ref.condition import is_certified
from spec_ref.extensions.convergence import all_confirmed, frontier_distinct
from spec_ref.machine import Mealy
from spec_ref.premise import Premise

_BASIS = {**SUITE} | {p: COMPLETE_TESTING_TREE[p] for p in (Premise.COVER_IN_TREE, Premise.BASIS)}


def _frontier_distinct(S: Mealy, T: Words, A: Words, k: int) -> bool:
    return frontier_distinct(S, *tree_and_basis(S, T, A), k)


CONVERGENCE = Claim(
    id="V.1",
    name="convergence",
    text="a suite whose F^k is distinct from the lower nodes of other states is k-A-complete",
    premises={
        **_BASIS,
        Premise.COMPLETE: COMPLETE_TESTING_TREE[Premise.COMPLETE],
        "distinct": _frontier_distinct,
        "in-domain": in_fault_domain,
    },
    conclusion=settles,
)

FOLDING = Claim(
    id="V.2",
    name="folding",
    text="a suite that confirms all transitions, one after another, is 0-A-complete",
    premises={
        **_BASIS,
        Premise.BASIS_SIZE: COMPLETE_TESTING_TREE[Premise.BASIS_SIZE],
        "confirmed": all_confirmed,
        "in-domain": lambda M, A: in_fault_domain(M, 0, A),
    },
    conclusion=settles,
)

CONVERGENCE_IS_WEAKER = Claim(
    id="V.3",
    name="convergence-is-weaker",
    text="under the premises of Corollary 4.10, F^k is distinct as in V.1",
    premises={**SUITE, "certified": is_certified},
    conclusion=_frontier_distinct,
)

CONVERGENCE_CLAIMS: Mapping[str, Claim] = MappingProxyType(
    {claim.id: claim for claim in (CONVERGENCE, FOLDING, CONVERGENCE_IS_WEAKER)}
)
