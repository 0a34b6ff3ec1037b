import pytest

from benchmarks.families import random_machine
from mealy_oracle import generate
from verified.convergence import shape
from verified.generators.convergent import chaining, exchange

SPEC = random_machine(6, 3, 2)


@pytest.mark.parametrize(("k", "search"), [(0, chaining), (1, exchange)])
def test_a_search_that_runs_out_of_steps_keeps_what_it_has(monkeypatch, k, search):
    """`generate` judges the result, and raises if it does not converge."""
    sizes = []
    for steps in (1, 10**4, 10**5, 10**6, 10**7):
        monkeypatch.setattr(search, "_STEPS", steps)
        sizes.append(generate(SPEC, k, method="convergent").size)
    assert min(sizes) < sizes[0] <= generate(SPEC, k).size


def test_beyond_the_limits_of_the_condition_the_suite_is_that_of_small(monkeypatch):
    monkeypatch.setattr(shape, "MAX_TYPES", 1)
    suite = generate(SPEC, 1, method="convergent")
    assert (list(suite), suite.argument) == (list(generate(SPEC, 1)), "corollary-4.10")
