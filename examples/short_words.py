"""A conjecture that holds for small machines only. See docs/tutorial-researcher.md."""

from itertools import combinations

from mealy_oracle.claims import Conjecture
from spec_ref.apartness import witness
from spec_ref.machine import is_complete
from spec_ref.semantics import is_minimal

three_inputs = Conjecture(
    name="three-inputs",
    text="any two states are separated by a word of at most three inputs",
    premises={"complete": lambda S: is_complete(S), "minimal": lambda S: is_minimal(S)},
    conclusion=lambda S: all(len(witness(S, q, r)) <= 3 for q, r in combinations(S.states, 2)),
)
