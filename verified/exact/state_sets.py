"""Sets of slots as bit masks."""

from collections.abc import Iterator, Sequence


def mask_of(slots: Sequence[int]) -> int:
    bits = bytearray(max(slots, default=0) // 8 + 1)
    for slot in slots:
        bits[slot >> 3] |= 1 << (slot & 7)
    return int.from_bytes(bits, "little")


def members(mask: int) -> Iterator[int]:
    return (slot for slot, bit in enumerate(reversed(bin(mask))) if bit == "1")
