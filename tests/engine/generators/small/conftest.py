import pytest

from tests.support.paper import machine
from verified.machines.table import Table


@pytest.fixture
def ring():
    """Input 0 steps round states 0, 1, 2, and shows only state 2. Input 1 resets, showing nothing.

    The shortest cover is (), (0,), (0, 0). F^0 has (1,), (0, 1), (0, 0, 0), (0, 0, 1), in state 0.
    """
    return Table(machine("ab", "p a/x q, q a/x r, r a/y p, p b/x p, q b/x p, r b/x p"))


@pytest.fixture
def cover():
    return ((), (0,), (0, 0))
