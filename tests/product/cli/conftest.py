import pytest

from tests.support.examples import EXAMPLES, SPYH, TURNSTILE


@pytest.fixture
def turnstile():
    return TURNSTILE


@pytest.fixture
def spyh():
    return SPYH


@pytest.fixture
def door():
    return EXAMPLES / "door_lock.dot"
