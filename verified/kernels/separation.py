"""Follows one state beside its rivals: the states that it is to be told apart from."""

from array import array
from math import isqrt

from verified.kernels.graph import zeros


class Separation:
    """For a machine whose transition from s on i is at s * n_inputs + i.

    `step_back`, `separating_length` and what is built on it also take an open specification. There
    a missing transition has the target -1, and `overlap` may be a square matrix that marks the
    outputs with an alternative in common. The other methods need a complete machine.
    """

    def __init__(
        self, n_inputs: int, targets: "array[int]", outputs: "array[int]", overlap: bytes = b""
    ) -> None:
        self._overlap = overlap
        self._side = isqrt(len(overlap))
        self._n_inputs = n_inputs
        self._targets = targets
        self._outputs = outputs

    def response(self, s: int, word: tuple[int, ...]) -> tuple[int, ...]:
        outputs = []
        for symbol in word:
            outputs.append(self._outputs[s * self._n_inputs + symbol])
            s = self._targets[s * self._n_inputs + symbol]
        return tuple(outputs)

    def reached(self, s: int, word: tuple[int, ...]) -> int:
        """The state after the word."""
        for symbol in word:
            s = self._targets[s * self._n_inputs + symbol]
        return s

    def separating_length(self, s: int, t: int, word: "array[int]") -> int:
        """The length of the shortest prefix of the word that separates s from t, or 0."""
        for position in range(len(word)):
            from_s, from_t = (
                s * self._n_inputs + word[position],
                t * self._n_inputs + word[position],
            )
            s, t = self._targets[from_s], self._targets[from_t]
            if s < 0 or t < 0:
                break
            of_s, of_t = self._outputs[from_s], self._outputs[from_t]
            if of_s != of_t and (self._side == 0 or self._overlap[of_s * self._side + of_t] == 0):
                return position + 1
            if s == t:
                break
        return 0

    def step_back(self, s: int, symbol: int, later: "array[int]", ends: "array[int]") -> int:
        """Carries marks back over an input: a state that may answer it as s does gets its target's.

        Any other state gets 0 in `ends`. Returns how many do not.
        """
        output, count = self._outputs[s * self._n_inputs + symbol], 0
        for t in range(len(ends)):
            cell = t * self._n_inputs + symbol
            target, other = self._targets[cell], self._outputs[cell]
            if target < 0:
                ends[t] = 0
            elif self._side > 0:
                ends[t] = later[target] * (self._overlap[output * self._side + other] > 0)
            else:
                ends[t] = later[target] * (other == output)
            count += ends[t] != 0
        return count

    def unseparated(self, s: int, rivals: "array[int]", word: "array[int]") -> "array[int]":
        """The rivals that give the outputs of s on the word."""
        result = zeros(len(rivals))
        kept = result
        count = 0
        for j in range(len(rivals)):
            if self.separating_length(s, rivals[j], word) == 0:
                kept[count] = rivals[j]
                count += 1
        return result[:count]

    def after(self, s: int, rivals: "array[int]", symbol: int) -> "array[int]":
        """Where the rivals are that the input neither separates from s nor merges with it."""
        result = zeros(len(rivals))
        kept = result
        count = 0
        from_s = s * self._n_inputs + symbol
        for j in range(len(rivals)):
            cell = rivals[j] * self._n_inputs + symbol
            if (
                self._outputs[cell] == self._outputs[from_s]
                and self._targets[cell] != self._targets[from_s]
            ):
                kept[count] = self._targets[cell]
                count += 1
        return result[:count]

    def outlook(self, s: int, rivals: "array[int]") -> list[tuple[int, int]]:
        """For each input: how many rivals it leaves beside s, and how many it merges with s."""
        counts = []
        for symbol in range(self._n_inputs):
            from_s = s * self._n_inputs + symbol
            left = merged = 0
            for j in range(len(rivals)):
                cell = rivals[j] * self._n_inputs + symbol
                if self._outputs[cell] == self._outputs[from_s]:
                    if self._targets[cell] == self._targets[from_s]:
                        merged += 1
                    else:
                        left += 1
            counts.append((left, merged))
        return counts

    def separating_lengths(self, s: int, word: "array[int]") -> list[int]:
        """`separating_length` for every state."""
        count = len(self._targets) // self._n_inputs
        return [self.separating_length(s, t, word) for t in range(count)]

    def reach(self, s: int, word: "array[int]") -> tuple["array[int]", int, int, int]:
        """`separating_lengths`; their greatest; their sum; and a bit for each that is not 0."""
        count = len(self._targets) // self._n_inputs
        result, bits = zeros(count), bytearray((count + 7) >> 3)
        lengths = result
        longest = total = 0
        for t in range(count):
            length = self.separating_length(s, t, word)
            if length > 0:
                lengths[t], longest, total = length, max(longest, length), total + length
                bits[t >> 3] |= 1 << (t & 7)
        return result, longest, total, int.from_bytes(bits, "little")

    def after_word(
        self, s: int, rivals: "array[int]", word: tuple[int, ...]
    ) -> tuple["array[int]", int]:
        """`after` for each input in turn, and how many rivals were merged with s on the way."""
        result = rivals[:]
        kept = result
        count, merged = len(kept), 0
        for symbol in word:
            from_s, before = s * self._n_inputs + symbol, count
            s, count = self._targets[from_s], 0
            for j in range(before):
                cell = kept[j] * self._n_inputs + symbol
                if self._outputs[cell] == self._outputs[from_s]:
                    if self._targets[cell] == s:
                        merged += 1
                    else:
                        kept[count] = self._targets[cell]
                        count += 1
        return result[:count], merged
