"""Sets of a frame's states, as bit masks."""

from collections.abc import Iterator, Sequence

StateSet = int  # has the state q if `mask >> q & 1`


def mask_of(states: Sequence[int]) -> StateSet:
    """The set of these states. It is built in bytes, as each `|` would copy a long number."""
    bits = bytearray(max(states, default=0) // 8 + 1)
    for state in states:
        bits[state >> 3] |= 1 << (state & 7)
    return int.from_bytes(bits, "little")


def members(mask: StateSet) -> Iterator[int]:
    """The states of a set, in ascending order."""
    return (state for state, bit in enumerate(reversed(bin(mask))) if bit == "1")
