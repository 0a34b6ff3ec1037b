import signal

import pytest

from mealy_oracle import InputError
from mealy_oracle.testing import (
    assert_generator,
)


def test_a_closure_that_hangs_is_interrupted_and_the_timer_is_given_back():
    def hanging(spec, k):
        while True:
            pass

    handler = signal.getsignal(signal.SIGALRM)
    with pytest.raises(AssertionError, match="hung"):
        assert_generator(hanging, timeout=0.1)
    assert signal.getsignal(signal.SIGALRM) == handler
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


@pytest.mark.parametrize(
    "options", [{"promise": "harmonized"}, {"skip": "x"}, {"timeout": 0}, {"examples": -1}]
)
def test_bad_options_are_no_verdict(options):
    with pytest.raises(InputError):
        assert_generator(lambda spec, k: [], **options)


def test_a_wrong_signature_is_shown_beside_the_right_one():
    with pytest.raises(ValueError, match=r"function\(spec, k\), but yours is function\(spec\)"):
        assert_generator(lambda spec: [])
