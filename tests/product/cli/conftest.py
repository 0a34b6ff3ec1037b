from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[3] / "examples"


@pytest.fixture
def turnstile():
    return EXAMPLES / "turnstile.dot"


@pytest.fixture
def spyh():
    return EXAMPLES / "turnstile.spyh.txt"


@pytest.fixture
def door():
    return EXAMPLES / "door_lock.dot"
