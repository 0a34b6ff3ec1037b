"""What Python can do as the commands can."""

import pytest

from mealy_oracle import InputError, LimitError, Mealy, check, check_max_states, generate
from tests.support.paper import TURNSTILE


@pytest.mark.parametrize("timeout", [-1, float("nan"), "3"])
def test_a_bad_timeout_is_refused(timeout):
    with pytest.raises(InputError, match="timeout"):
        check(TURNSTILE, [], 0, timeout=timeout)
    with pytest.raises(InputError, match="timeout"):
        check_max_states(TURNSTILE, [], 2, timeout=timeout)


def test_the_reference_engine_agrees():
    suite = generate(TURNSTILE, 1)
    assert check(TURNSTILE, suite, 1, engine="reference") == check(TURNSTILE, suite, 1)
    assert check(TURNSTILE, suite, 2, engine="reference").failure is not None


def test_progress_is_reported():
    stages = set()
    check(TURNSTILE, generate(TURNSTILE, 1), 1, progress=lambda stage, *_: stages.add(stage))
    assert stages


def test_a_cover_for_m_completeness_is_checked():
    with pytest.raises(InputError, match="cover"):
        check_max_states(TURNSTILE, [], 2, cover=[(), ("p",)])


def test_an_error_names_no_flag():
    with pytest.raises(InputError) as raised:
        check(Mealy("p", ["a"], [("p", "a", "0", "p")]), [["a"] * 10**6], 0, engine="reference")
    assert "`engine" in str(raised.value) and "--" not in str(raised.value)


@pytest.mark.parametrize(
    ("tests", "k", "cause"),
    [([], 999_999_999, "a k of at most"), (["c" * 1001], 0, "1,000 inputs")],
)
def test_the_reference_engine_refuses_before_any_work(tests, k, cause):
    def no_work(*_):
        raise AssertionError("the fast engine was started")

    with pytest.raises(LimitError, match=cause):
        check(TURNSTILE, tests, k, engine="reference", progress=no_work)
