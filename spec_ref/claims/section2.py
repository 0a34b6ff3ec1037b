"""Section 2: testing trees."""

from spec_ref.claims.claim import Claim
from spec_ref.claims.shared import SUITE, Words, image
from spec_ref.machine import Mealy
from spec_ref.suites import passes, tree_of
from spec_ref.trees import is_simulation


def _tree_maps_into(S: Mealy, T: Words, M: Mealy) -> bool:
    tree = tree_of(S, T)
    return is_simulation(image(tree, M), tree, M)


LEMMA_2_9 = Claim(
    id="2.9",
    name="testing-tree-simulation",
    text="σ ↦ δ(q0, σ) is a functional simulation from Tree(S, T) to S",
    premises=SUITE,
    conclusion=lambda S, T: _tree_maps_into(S, T, S),
)

LEMMA_2_10 = Claim(
    id="2.10",
    name="passing-is-simulation",
    text="σ ↦ δ(q0, σ) is a functional simulation from Tree(S, T) to M iff M passes T",
    premises=SUITE,
    conclusion=lambda S, T, M: _tree_maps_into(S, T, M) == passes(M, S, T),
)

CLAIMS = (LEMMA_2_9, LEMMA_2_10)
