"""A testing tree under construction."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import combinations, product
from random import Random

from mealy_oracle.sampling.choices import in_order, rotated
from mealy_oracle.sampling.words import separators
from spec_ref.machine import Mealy, State
from spec_ref.words import EPSILON, Word
from verified.errors import LimitError

Pair = tuple[Word, Word]

MAX_LEVELS = 100
MAX_STRATUM = 20_000


def strata(S: Mealy, A: Iterable[Word], k: int) -> list[list[Word]]:
    """A, F^0, ..., F^k, as words, in a tree that is complete that far."""
    layers = [list(in_order(A))]
    for level in range(k + 1):
        if level >= MAX_LEVELS or len(layers[-1]) * len(S.inputs) > MAX_STRATUM:
            raise LimitError(
                f"sampling stops at {MAX_LEVELS} strata, each of {MAX_STRATUM:,} nodes; lower k"
            )
        children = ((*word, i) for word in layers[-1] for i in S.inputs)
        layers.append([word for word in children if word not in layers[0]])
    return layers


def pairs_to_separate(layers: Sequence[Sequence[Word]]) -> list[Pair]:
    """The pairs that Corollary 4.10 and Proposition 4.13 want apart, if their states differ."""
    A, top = layers[0], layers[-1]
    below = [word for layer in layers[1:-1] for word in layer]
    with_top = ((q, r) for r, q in product([*A, *below], top))
    return [*combinations(A, 2), *with_top, *product(below, A)]


def pairs_of_h_method(layers: Sequence[Sequence[Word]]) -> list[Pair]:
    """The fewer pairs that Proposition 5.4 wants apart."""
    A, F = layers[0], [word for layer in layers[1:] for word in layer]
    on_a_path = ((q, q[:n]) for q in F for n in range(len(q)) if q[:n] in F)
    return [*combinations(A, 2), *product(F, A), *on_a_path]


class TreeBuilder:
    """Tree(S, T) for a growing T. Tests that `allows` objects to are taken back."""

    def __init__(
        self, S: Mealy, allows: Callable[["TreeBuilder", Word], bool] | None = None
    ) -> None:
        self.state: dict[Word, State] = {EPSILON: S.initial}
        self._spec = S
        self._allows = allows
        self._separators = cache(partial(separators, S))

    def add(self, *tests: Word) -> bool:
        """Adds all of the tests, or none."""
        before = len(self.state)
        if all(self._extend(test) for test in tests):
            return True
        while len(self.state) > before:
            self.state.popitem()
        return False

    def _extend(self, test: Word) -> bool:
        if test in self.state:
            return True
        step = self._spec.step(self.state[test[:-1]], test[-1]) if self._extend(test[:-1]) else None
        if step is None:
            return False
        self.state[test] = step[1]
        return self._allows is None or self._allows(self, test)

    def are_apart(self, q: Word, r: Word) -> bool:
        state = self.state
        if q not in state or r not in state or state[q] == state[r]:
            return False
        for i in self._spec.inputs:
            if (left := (*q, i)) in state and (right := (*r, i)) in state:
                one, other = self._spec.step(state[q], i), self._spec.step(state[r], i)
                if (one and other and one[0] != other[0]) or self.are_apart(left, right):
                    return True
        return False

    def separate(self, rng: Random, pairs: Iterable[Pair], *, shortest: bool = True) -> None:
        """Makes each pair apart, if it is in the tree and some allowed witness is found."""
        for q, r in pairs:
            if q in self.state and r in self.state and self.state[q] != self.state[r]:
                words = (
                    [] if self.are_apart(q, r) else self._separators(self.state[q], self.state[r])
                )
                for witness in words if shortest else rotated(rng, words):
                    if self.add(q + witness, r + witness):
                        break

    def tests(self) -> tuple[Word, ...]:
        """The leaves. A lone root is the empty suite."""
        inner = {word[:-1] for word in self.state}
        return in_order(word for word in self.state if word not in inner)
