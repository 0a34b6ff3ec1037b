"""Suites that miss Corollary 4.10 get a certificate too."""

from collections import Counter
from random import Random

import pytest

from mealy_oracle import generate, prune, sampling, write_certificate


@pytest.mark.parametrize("k", range(3))
def test_convergent_and_pruned_suites_are_verified(verifier, k):
    arguments = Counter()
    for seed in range(15):
        spec = sampling.minimal_machine(
            Random(seed), min_states=3, max_states=5, min_inputs=2, max_inputs=2, max_outputs=2
        )
        pruned = prune(spec, generate(spec, k, method="wp"), k, beyond=True, timeout=None)
        for suite in (generate(spec, k, method="convergent"), pruned):
            assert write_certificate(spec, suite, k, verifier.certificate)
            verifier.claim(spec, suite, suite.cover)
            assert verifier.status(k) == 0
            arguments[suite.argument] += 1
    assert arguments["convergence"] >= 5, arguments
