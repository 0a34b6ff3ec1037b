from collections import Counter
from random import Random

import pytest

from mealy_oracle.testing import assert_decider
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.roles.decider import exact_verdict

pytestmark = pytest.mark.slow


def test_samples_often_miss_a_premise_and_go_both_ways():
    verdicts = (exact_verdict(ROLES["decider"].sample(Random(n)), None) for n in range(200))
    kinds = Counter(verdict.argument for verdict in verdicts)
    assert min(kinds[kind] for kind in ("corollary-4.10", "exact", None)) >= 15


def test_the_premises_are_no_decision(example):
    with pytest.raises(AssertionError, match="only misses a premise"):
        assert_decider(example("ours.py:checker"))


def test_a_false_complete_comes_with_a_witness():
    with pytest.raises(AssertionError, match="witness: a faulty machine"):
        assert_decider(lambda spec, suite, cover, k: True)
