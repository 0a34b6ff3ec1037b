"""Two machines small enough to follow the exact decision by hand. Symbol 0 is a, and 1 is b."""

from mealy_oracle import Mealy
from verified.exact.frame import Frame
from verified.machines.table import Table
from verified.solver import Deadline
from verified.suite_builder import suite_of

NO_DEADLINE = Deadline(None)

ONE_STATE = Table(Mealy("s", "ab", [("s", "a", 0, "s"), ("s", "b", 1, "s")]))

# a swaps the states 0 and 1, and outputs 0. b stays, and outputs the state.
TOGGLE = Table(Mealy(0, "ab", [(0, "a", 0, 1), (0, "b", 0, 0), (1, "a", 0, 0), (1, "b", 1, 1)]))
TOGGLE_COVER = ((), (0,))


def suite(tests):
    return suite_of("ab", tests.split())


def toggle_frame(tests, k=0, spare=0):
    """With k = 0 the cells are 0 for (ε, a), 1 for (ε, b), 2 for (a, a) and 3 for (a, b)."""
    return Frame(TOGGLE, suite(tests), TOGGLE_COVER, k, NO_DEADLINE, spare)
