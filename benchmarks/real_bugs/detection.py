"""What it costs each way of testing to find a mutant, in inputs plus resets."""

from collections.abc import Iterator
from functools import cache
from itertools import count
from math import inf
from random import Random

from mealy_oracle import Mealy, generate
from spec_ref.machine import Output
from spec_ref.words import Word

Test = tuple[Word, list[Output]]  # with the outputs that the specification gives

METHODS = ("small", "convergent", "w", "wp", "hsi", "hybrid-ads", "h", "spy", "spyh")
# Random words by mean length: about as long as the suites' tests, and several times that.
RANDOM = {"random, 5 inputs": 5, "random, 20 inputs": 20}


def tests_within(budget: int, spec: Mealy, way: str, seed: int) -> list[Test]:
    """The first tests of that way of testing, as many as the budget pays for."""
    random = Random(seed)
    words = (
        _random_words(spec, RANDOM[way], random) if way in RANDOM else _suites(spec, way, random)
    )
    tests = []
    for word in words:
        budget -= len(word) + 1
        if budget < 0:
            break
        tests.append((word, list(_outputs(spec, word))))
    return tests


def cost_to_find(mutant: Mealy, tests: list[Test]) -> float:
    """Up to the end of the first test that fails; infinite if none does."""
    cost = 0
    for word, expected in tests:
        cost += len(word) + 1
        if list(_outputs(mutant, word)) != expected:
            return cost
    return inf


def _suites(spec: Mealy, method: str, random: Random) -> Iterator[Word]:
    """The suite for k = 0, then that for k = 1, and so on; each shuffled, and no test twice."""
    done: set[Word] = set()
    for k in count():
        words = [word for word in _suite(spec, method, k) if word not in done]
        random.shuffle(words)
        done.update(words)
        yield from words


@cache
def _suite(spec: Mealy, method: str, k: int) -> list[Word]:
    return list(generate(spec, k, method=method))


def _random_words(spec: Mealy, mean_length: int, random: Random) -> Iterator[Word]:
    """After each input, a reset follows with a fixed chance."""
    while True:
        word = [random.choice(spec.inputs)]
        while random.random() >= 1 / mean_length:
            word.append(random.choice(spec.inputs))
        yield tuple(word)


def _outputs(machine: Mealy, word: Word) -> Iterator[Output]:
    state = machine.initial
    for symbol in word:
        output, state = machine.step(state, symbol)
        yield output
