"""Section 4: apartness, bases, and the sufficient condition. r2 is r′."""

from collections.abc import Set

from spec_ref.algorithm1 import fill_apartness_array
from spec_ref.apartness import is_apart, is_witness
from spec_ref.basis import candidates, frontier, frontiers_below, is_basis, is_identified
from spec_ref.bisimulation import proof_goes_through
from spec_ref.claims.claim import Claim
from spec_ref.claims.shared import (
    COMPLETE_TESTING_TREE,
    CONDITION,
    FULL_BASIS_FOR_MACHINE,
    FULL_BASIS_FOR_SPEC,
    SUITE,
    TREE_FOR_MACHINE,
    image,
    in_fault_domain,
    settles,
    tree_and_basis,
)
from spec_ref.condition import Premise, condition_1, frontier_identified
from spec_ref.domains import in_U_A, in_U_k_A
from spec_ref.machine import Mealy, State, is_defined, is_minimal_state_cover
from spec_ref.semantics import are_equivalent, is_minimal
from spec_ref.suites import passes, tree_of
from spec_ref.trees import access_set, is_tree


def _images_are_apart(tree: Mealy, M: Mealy, q: State, r: State) -> bool:
    f = image(tree, M)
    return is_apart(M, f[q], f[r])


def _basis_is_a_cover(tree: Mealy, M: Mealy, B: Set[State]) -> bool:
    f = image(tree, M)
    is_bijection = len({f[q] for q in B}) == len(B) and {f[q] for q in B} == set(M.states)
    return is_bijection and is_minimal(M) and is_minimal_state_cover(M, access_set(tree, B))


def _alike_or_apart(tree: Mealy, B: Set[State], q: State, r: State) -> bool:
    """C(q) = C(r) or q # r."""
    return is_apart(tree, q, r) or candidates(tree, B, q) == candidates(tree, B, r)


def _holds_between_all_strata(tree: Mealy, B: Set[State], k: int) -> bool:
    F = [frontier(tree, B, i) for i in range(k + 1)]
    return all(
        _alike_or_apart(tree, B, q, r)
        for j in range(k + 1)
        for i in range(j)
        for q in F[i]
        for r in F[j]
    )


def _is_cotransitive(tree: Mealy, B: Set[State], q: State, r: State) -> bool:
    return all(is_apart(tree, s, r) or is_apart(tree, q, r) for s in B if is_apart(tree, s, q))


def _algorithm_1_is_right(tree: Mealy) -> bool:
    Apart = fill_apartness_array(tree)
    return all(Apart[q, r] == is_apart(tree, q, r) for q in tree.states for r in tree.states)


LEMMA_4_2 = Claim(
    id="4.2",
    name="simulation-preserves-apartness",
    text="if q # r in an observation tree for M, then f(q) # f(r) in M",
    premises={**TREE_FOR_MACHINE, "apart": lambda tree, q, r: is_apart(tree, q, r)},
    conclusion=_images_are_apart,
)

LEMMA_4_3 = Claim(
    id="4.3",
    name="weak-co-transitivity",
    text="if σ ⊢ r # r2 and σ is defined from q, then r # q or r2 # q",
    premises={
        "witness": lambda M, sigma, r, r2: is_witness(M, sigma, r, r2),
        "defined": is_defined,
    },
    conclusion=lambda M, q, r, r2: is_apart(M, r, q) or is_apart(M, r2, q),
)

LEMMA_4_5 = Claim(
    id="4.5",
    name="basis-is-cover",
    text="if |B| = |Q^M|, f is a bijection on B, M is minimal and access(B) is a minimal cover",
    premises=FULL_BASIS_FOR_MACHINE,
    conclusion=_basis_is_a_cover,
)

LEMMA_4_6 = Claim(
    id="4.6",
    name="basis-excludes-merging",
    text="a suite whose tree has the basis B is U^A-complete, for A = access(B)",
    premises={
        **SUITE,
        Premise.BASIS: lambda S, T, B: is_basis(tree_of(S, T), B),
        "in-domain": lambda S, T, B, M: in_U_A(M, access_set(tree_of(S, T), B)),
    },
    conclusion=settles,
    proof=lambda S, T, M: not passes(M, S, T),
)

THEOREM_4_9 = Claim(
    id="4.9",
    name="main-theorem",
    text="a machine of U_k^A that shares with S a tree that meets the condition is equivalent to S",
    premises={
        **TREE_FOR_MACHINE,
        "in-domain": lambda M, tree, B, k: in_U_k_A(M, k, access_set(tree, B)),
        **CONDITION,
    },
    conclusion=lambda S, M: are_equivalent(S, M),
    proof=proof_goes_through,
)

COROLLARY_4_10 = Claim(
    id="4.10",
    name="k-A-completeness",
    text="a suite whose tree meets the condition is k-A-complete",
    premises={
        **COMPLETE_TESTING_TREE,
        Premise.IDENTIFIED: lambda S, T, A, k: frontier_identified(*tree_and_basis(S, T, A), k),
        Premise.CONDITION_1: lambda S, T, A, k: condition_1(*tree_and_basis(S, T, A), k),
        "in-domain": in_fault_domain,
    },
    conclusion=settles,
)

PROPOSITION_4_13 = Claim(
    id="4.13",
    name="lower-strata-identified",
    text="under the condition, all states in F^{<k} are identified",
    premises=CONDITION,
    conclusion=lambda tree, B, k: all(
        is_identified(tree, B, q) for q in frontiers_below(tree, B, k)
    ),
)

PROPOSITION_4_14 = Claim(
    id="4.14",
    name="condition-between-strata",
    text="under the condition, C(q) = C(r) or q # r for q and r in different strata up to F^k",
    premises=CONDITION,
    conclusion=_holds_between_all_strata,
)

PROPOSITION_4_15 = Claim(
    id="4.15",
    name="condition-as-co-transitivity",
    text="for an identified q, C(q) = C(r) or q # r iff each s # q in B has s # r or q # r",
    premises={**FULL_BASIS_FOR_SPEC, Premise.IDENTIFIED: is_identified},
    conclusion=lambda tree, B, q, r: (
        _alike_or_apart(tree, B, q, r) == _is_cotransitive(tree, B, q, r)
    ),
)

THEOREM_4_16 = Claim(
    id="4.16",
    name="apartness-algorithm",
    text="Algorithm 1 ends with Apart(q, r) iff q # r (its running time is not tried)",
    premises={"tree": lambda tree: is_tree(tree)},
    conclusion=_algorithm_1_is_right,
)

CLAIMS = (
    LEMMA_4_2,
    LEMMA_4_3,
    LEMMA_4_5,
    LEMMA_4_6,
    THEOREM_4_9,
    COROLLARY_4_10,
    PROPOSITION_4_13,
    PROPOSITION_4_14,
    PROPOSITION_4_15,
    THEOREM_4_16,
)
