from random import Random

import pytest

from mealy_oracle import sampling
from mealy_oracle.testing import assert_identifiers

pytestmark = pytest.mark.slow


def test_right_identifiers_pass(example):
    assert_identifiers(example("textbook.py:identifiers"), examples=50, strict=True)
    assert_identifiers(example("faults.py:everything"), examples=50, strict=True)


def test_identifiers_need_to_be_harmonized_only_if_so_promised():
    def identifiers(spec):
        return sampling.state_identifiers(Random(0), spec)

    assert_identifiers(identifiers, promise="identifying", examples=50)
    with pytest.raises(AssertionError, match="a separating family"):
        assert_identifiers(identifiers)


def test_wrong_identifiers_are_caught_on_the_smallest_machine(example):
    with pytest.raises(AssertionError, match=r"(?s)a characterisation set.*machine: 3 states"):
        assert_identifiers(example("faults.py:single_inputs"))
    with pytest.raises(AssertionError, match=r"(?s)a state identifier.*machine: 2 states"):
        assert_identifiers(lambda spec: {})
