from random import Random

from mealy_oracle.sampling import extreme_machine
from spec_ref.machine import is_complete
from spec_ref.semantics import is_minimal


def test_every_shape_is_complete_and_minimal_at_the_size_asked_for():
    for seed in range(120):
        n = 1 + seed % 7
        M = extreme_machine(Random(seed), min_states=n, max_states=n)
        assert len(M.states) == n and is_complete(M) and is_minimal(M)
