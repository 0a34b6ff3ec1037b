"""Unique input/output sequences: identifiers of one word."""

from array import array
from heapq import heappop, heappush

from verified.errors import InputError, LimitError
from verified.generators.layers import Family
from verified.machines.table import CodedWord, Table

# Finding a UIO is PSPACE-complete. A step is one input tried on one rival, or on a whole set.
MAX_STEPS = 100_000_000
_STEPS_A_SET = 200


def unique_sequences(table: Table, steps: int = MAX_STEPS) -> Family:
    family = []
    for state in range(table.n_states):
        word, steps = _search(table, state, steps)
        family.append([word])
    return family


def _search(table: Table, state: int, steps: int) -> tuple[CodedWord, int]:
    """Best first, by length plus rivals left. Returns the word and the steps that remain."""
    name = table.states[state]
    heap: list[tuple[int, CodedWord, int, array[int]]] = [(0, (), state, table.others(state))]
    seen = set()
    while heap:
        _, word, current, rivals = heappop(heap)
        if not rivals:
            return word, steps
        for symbol in range(table.n_inputs):
            steps -= len(rivals) + _STEPS_A_SET
            if steps < 0:
                raise LimitError(
                    f"the search for a UIO of state {name} reached its limit; "
                    "the methods small, wp and hsi need none"
                )
            left = table.separation.after(current, rivals, symbol)
            if len(left) < len(table.separation.unseparated(current, rivals, array("i", [symbol]))):
                continue  # a rival has merged with the state
            left, target = array("i", sorted(set(left))), table.target(current, symbol)
            if (target, left.tobytes()) not in seen:
                seen.add((target, left.tobytes()))
                heappush(heap, (len(word) + len(left), (*word, symbol), target, left))
    raise InputError(f"state {name} has no UIO; the methods small, wp and hsi need none")
