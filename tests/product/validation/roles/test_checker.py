import pytest

from mealy_oracle import Premise
from mealy_oracle.testing import (
    assert_checker,
)
from mealy_oracle.validation.roles.checker import failed_premises, lone_failures
from spec_ref.condition import meets_h_condition, premises

pytestmark = pytest.mark.slow


def test_the_fast_checker_passes(example):
    assert_checker(example("ours.py:checker"), examples=40, strict=True)


def test_each_premise_fails_alone_in_a_fixed_case():
    assert {tuple(failed_premises(case)) for case in lone_failures()} == {(p,) for p in Premise}


@pytest.mark.parametrize("lacking", Premise)
def test_a_checker_that_lacks_a_premise_is_caught(lacking):
    def checker(*case):
        return all(held for premise, held in premises(*case).items() if premise != lacking)

    with pytest.raises(AssertionError, match=rf"a premise fails \({lacking}:"):
        assert_checker(checker, examples=0)


def test_a_checker_of_the_h_condition_is_caught():
    with pytest.raises(AssertionError, match="condition-1"):
        assert_checker(meets_h_condition, examples=100)


@pytest.mark.parametrize(("answer", "sign"), [(False, "every premise holds"), ("yes", "nonsense")])
def test_a_constant_checker_is_caught(answer, sign):
    with pytest.raises(AssertionError, match=sign):
        assert_checker(lambda spec, suite, cover, k: answer)
