"""Appendix C: the lemmas that the proofs use."""

from collections.abc import Mapping, Set

from spec_ref.basis import candidates, is_basis
from spec_ref.bisimulation import are_bisimilar
from spec_ref.claims.claim import Claim
from spec_ref.claims.shared import FULL_BASIS_FOR_MACHINE, TREE_FOR_MACHINE, image
from spec_ref.condition import Premise
from spec_ref.machine import UNDEFINED, Mealy, State, delta, is_defined, lam
from spec_ref.semantics import are_equivalent
from spec_ref.trees import is_simulation
from spec_ref.words import Input, Word


def _lifts_from_the_right(M: Mealy, q: State, sigma: Word, i: Input) -> bool:
    r = delta(M, q, sigma)
    first, last = lam(M, q, sigma), lam(M, r, (i,))
    both = UNDEFINED if first is UNDEFINED or last is UNDEFINED else first + last
    return delta(M, q, (*sigma, i)) == delta(M, r, (i,)) and lam(M, q, (*sigma, i)) == both


def _is_matched(f: Mapping[State, State], M: Mealy, N: Mealy, q: State, sigma: Word) -> bool:
    same_target = f.get(delta(M, q, sigma), UNDEFINED) == delta(N, f[q], sigma)
    return same_target and lam(M, q, sigma) == lam(N, f[q], sigma)


def _is_injective_on_basis(tree: Mealy, M: Mealy, B: Set[State]) -> bool:
    f = image(tree, M)
    return all(f[q] != f[r] for q in B for r in B if q != r)


def _has_true_candidate(tree: Mealy, M: Mealy, B: Set[State], q: State) -> bool:
    f = image(tree, M)
    return any(f[q] == f[r] for r in candidates(tree, B, q))


LEMMA_C_1 = Claim(
    id="C.1",
    name="lifted-functions",
    text="δ(q, σi) = δ(δ(q, σ), i) and λ(q, σi) = λ(q, σ) · λ(δ(q, σ), i)",
    conclusion=_lifts_from_the_right,
)

LEMMA_C_2 = Claim(
    id="C.2",
    name="simulation-on-words",
    text="a functional simulation f from M to N preserves δ and λ on words",
    premises={"simulation": is_simulation, "defined": is_defined},
    conclusion=_is_matched,
)

LEMMA_C_4 = Claim(
    id="C.4",
    name="bisimilar-iff-equivalent",
    text="M and N are bisimilar iff they are equivalent",
    conclusion=lambda M, N: are_bisimilar(M, N) == are_equivalent(M, N),
)

LEMMA_C_5 = Claim(
    id="C.5",
    name="injective-on-basis",
    text="f is injective on a basis",
    premises={**TREE_FOR_MACHINE, Premise.BASIS: is_basis},
    conclusion=_is_injective_on_basis,
)

LEMMA_C_6 = Claim(
    id="C.6",
    name="true-candidate",
    text="if |B| = |Q^M|, some r in C(q) has f(r) = f(q)",
    premises=FULL_BASIS_FOR_MACHINE,
    conclusion=_has_true_candidate,
)

CLAIMS = (LEMMA_C_1, LEMMA_C_2, LEMMA_C_4, LEMMA_C_5, LEMMA_C_6)
