"""Which states of an open specification are apart, and by which word."""

from array import array
from math import isqrt

from verified.kernels.graph import zeros


class StatePairs:
    """The arguments are those of `Separation`. All states are reachable.

    Not being apart is no equivalence here, so there is no partition to refine. Each pair is
    looked at instead, by a breadth-first search backwards from those that one input separates.
    """

    def __init__(
        self, n_inputs: int, targets: "array[int]", outputs: "array[int]", overlap: bytes
    ) -> None:
        self._n_inputs = n_inputs
        self._n_states = len(targets) // n_inputs
        self._targets = targets
        # At s * n_states + t: one more than the first input of their separator, or 0 for none.
        self._first = zeros(self._n_states * self._n_states)
        self._queue = zeros(self._n_states * (self._n_states - 1) // 2 + 1)
        self._found = 0
        self._separate_at_once(outputs, overlap, isqrt(len(overlap)))
        self._search_backwards()
        self._queue = zeros(1)

    def _mark(self, s: int, t: int, symbol: int) -> None:
        self._first[s * self._n_states + t] = symbol + 1
        self._first[t * self._n_states + s] = symbol + 1
        self._queue[self._found] = s * self._n_states + t
        self._found += 1

    def _separate_at_once(self, outputs: "array[int]", overlap: bytes, side: int) -> None:
        for s in range(self._n_states):
            for t in range(s):
                for symbol in range(self._n_inputs):
                    of_s = outputs[s * self._n_inputs + symbol]
                    of_t = outputs[t * self._n_inputs + symbol]
                    if of_s == of_t or of_s < 0 or of_t < 0:
                        continue
                    if side == 0 or overlap[of_s * side + of_t] == 0:
                        self._mark(s, t, symbol)
                        break

    def _search_backwards(self) -> None:
        # For each target and input, a linked list of the sources. Entries count from 1.
        width = self._n_inputs
        heads, links = zeros(len(self._targets)), zeros(len(self._targets))
        for cell in range(len(self._targets)):
            if self._targets[cell] >= 0:
                into = self._targets[cell] * width + cell % width
                links[cell], heads[into] = heads[into], cell // width + 1
        done = 0
        while done < self._found < len(self._queue) - 1:
            pair = self._queue[done]
            done += 1
            for symbol in range(width):
                s = heads[pair // self._n_states * width + symbol] - 1
                while s >= 0:
                    t = heads[pair % self._n_states * width + symbol] - 1
                    while t >= 0:
                        if self._first[s * self._n_states + t] == 0:
                            self._mark(s, t, symbol)
                        t = links[t * width + symbol] - 1
                    s = links[s * width + symbol] - 1

    def are_apart(self, s: int, t: int) -> bool:
        return self._first[s * self._n_states + t] > 0

    def first_input(self, s: int, t: int) -> int:
        """The first input of a shortest separator, or -1 if the states are not apart."""
        return self._first[s * self._n_states + t] - 1

    def rivals(self, s: int) -> list[int]:
        """The states that are apart from s."""
        found = []
        for t in range(self._n_states):
            if self._first[s * self._n_states + t] > 0:
                found.append(t)
        return found

    def count_compatible(self) -> int:
        """The number of pairs of different states that are not apart."""
        return self._n_states * (self._n_states - 1) // 2 - self._found
