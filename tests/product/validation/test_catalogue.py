from random import Random

from mealy_oracle.validation import catalogue


def test_simpler_machines_are_specifications():
    for seed in range(10):
        simpler = list(catalogue.simpler(catalogue.sampled(Random(seed))))
        assert simpler and all(map(catalogue.is_specification, simpler))
