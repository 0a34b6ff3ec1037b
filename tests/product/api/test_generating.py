import pytest

from mealy_oracle import NotCertified, Premise, prune
from tests.support.paper import TURNSTILE


def test_pruning_an_uncertified_suite_says_which_premise_fails():
    with pytest.raises(NotCertified) as raised:
        prune(TURNSTILE, ["cp", "p"], 0)
    assert raised.value.verdict.failure.premise == Premise.COMPLETE
