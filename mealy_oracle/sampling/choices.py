"""Random choices whose zero is the simplest outcome."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import TypeVar

from spec_ref.words import Word
from verified.errors import InputError

X = TypeVar("X")


def one_in(rng: Random, n: int) -> bool:
    """True once in n times, and false once shrunk."""
    return rng.randrange(n) == n - 1


def size(rng: Random, least: int, most: int) -> int:
    """A number in the range. The least one is degenerate, so it gets a smaller share."""
    return rng.choice([least, *(n for n in range(least + 1, most + 1) for _ in range(4))])


def rotated(rng: Random, items: Sequence[X]) -> list[X]:
    """The items from a random start: some variety in order, for a single choice."""
    start = rng.randrange(len(items)) if items else 0
    return [*items[start:], *items[:start]]


def in_order(words: Iterable[Word]) -> tuple[Word, ...]:
    """Shortest first, then alphabetical, so that nothing depends on the order of a set."""
    return tuple(sorted({tuple(word) for word in words}, key=lambda word: (len(word), word)))


def require_at_least(least: int, **bounds: int) -> None:
    for name, bound in bounds.items():
        if bound < least:
            raise InputError(f"{name} must be at least {least}, not {bound}")
