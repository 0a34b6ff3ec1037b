"""Unique input/output sequences: identifiers of one word."""

from array import array
from heapq import heappop, heappush

from verified.effort import Effort
from verified.errors import InputError, LimitError
from verified.generators.layers import Family
from verified.machines.table import CodedWord, Table

MAX_STEPS = 10_000_000  # finding a UIO is PSPACE-complete
_STEPS_A_SET = 20  # to try one input on a set of rivals
_STEPS_A_RIVAL = 1 / 10  # in that set


def unique_sequences(table: Table, effort: Effort | None = None) -> Family:
    effort = effort or Effort(MAX_STEPS)
    return [[_search(table, state, effort)] for state in range(table.n_states)]


def _search(table: Table, state: int, effort: Effort) -> CodedWord:
    """Best first, by length plus rivals left."""
    name = table.states[state]
    heap: list[tuple[int, CodedWord, int, array[int]]] = [(0, (), state, table.others(state))]
    seen = set()
    while heap:
        _, word, current, rivals = heappop(heap)
        if not rivals:
            return word
        for symbol in range(table.n_inputs):
            if not effort.buys(_STEPS_A_SET + _STEPS_A_RIVAL * len(rivals)):
                raise LimitError(
                    f"the search for a UIO of state {name} reached its limit; "
                    "the methods small, wp and hsi need none"
                )
            left, merged = table.separation.after_word(current, rivals, (symbol,))
            if merged:
                continue
            left, target = array("i", sorted(set(left))), table.target(current, symbol)
            if (target, left.tobytes()) not in seen:
                seen.add((target, left.tobytes()))
                heappush(heap, (len(word) + len(left), (*word, symbol), target, left))
    raise InputError(f"state {name} has no UIO; the methods small, wp and hsi need none")
