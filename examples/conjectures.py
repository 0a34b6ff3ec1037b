"""Two conjectures, for `mealy-oracle claims --conjecture examples/conjectures.py`."""

from mealy_oracle.claims import Conjecture
from spec_ref.apartness import is_apart
from spec_ref.condition import is_certified, meets_h_condition

co_transitivity = Conjecture(
    name="co-transitivity",
    text="a third state is apart from one of any two states that are apart",
    premises={"apart": lambda M, r, r2: is_apart(M, r, r2)},
    conclusion=lambda M, q, r, r2: is_apart(M, q, r) or is_apart(M, q, r2),
)

h_condition = Conjecture(
    name="certified-meets-h",
    text="a suite that meets Corollary 4.10 also meets the H-method's condition",
    premises={"certified": is_certified},
    conclusion=meets_h_condition,
)
