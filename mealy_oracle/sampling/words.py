"""Sets of words for a machine: covers, suites and state identifiers."""

from collections import Counter
from itertools import combinations, permutations
from random import Random

from mealy_oracle.sampling.choices import in_order, require_at_least
from spec_ref.machine import Mealy, State, delta
from spec_ref.words import EPSILON, Word

SEPARATORS = 8
VISITS_OF_A_PAIR = 4


def cover(rng: Random, machine: Mealy) -> tuple[Word, ...]:
    """A minimal state cover: any spanning tree, so its words are not always the shortest."""
    words = {machine.initial: EPSILON}
    while edges := [
        (q, i, r) for q, i, _, r in machine.transitions if q in words and r not in words
    ]:
        q, i, r = rng.choice(edges)
        words[r] = (*words[q], i)
    return in_order(words.values())


def walk(rng: Random, machine: Mealy, start: State, max_length: int) -> Word:
    """A word that is defined from `start`."""
    word, q = EPSILON, start
    for _ in range(rng.randint(0, max_length)):
        if inputs := [i for i in machine.inputs if machine.step(q, i)]:
            word += (rng.choice(inputs),)
            q = delta(machine, q, word[-1:])
    return word


def suite(rng: Random, spec: Mealy, *, max_tests: int = 6, max_length: int = 5) -> tuple[Word, ...]:
    """Random tests for `spec`, which guarantee nothing."""
    require_at_least(0, max_tests=max_tests, max_length=max_length)
    tests = range(rng.randint(0, max_tests))
    return in_order(walk(rng, spec, spec.initial, max_length) for _ in tests)


def separators(S: Mealy, q: State, r: State) -> list[Word]:
    """A few words, shortest first, on which q and r differ in the last output only."""
    found: list[Word] = []
    visits: Counter[tuple[State, State]] = Counter()
    queue = [(EPSILON, q, r)]
    for word, left, right in queue:
        for i in S.inputs:
            one, other = S.step(left, i), S.step(right, i)
            if one is None or other is None:
                continue
            pair = one[1], other[1]
            if one[0] != other[0]:
                found.append((*word, i))
            elif pair[0] != pair[1] and visits[pair] < VISITS_OF_A_PAIR:
                visits[pair] += 1
                queue.append(((*word, i), *pair))
        if len(found) >= SEPARATORS:
            break
    return found


def state_identifiers(rng: Random, spec: Mealy) -> dict[State, frozenset[Word]]:
    """An identifier for each state of a complete machine. They need not be harmonized."""
    W: dict[State, frozenset[Word]] = {q: frozenset() for q in spec.states}
    for q, r in permutations(spec.states, 2):
        if words := separators(spec, q, r):
            W[q] |= {rng.choice(words)}
    return W


def separating_family(rng: Random, spec: Mealy) -> dict[State, frozenset[Word]]:
    """Harmonized identifiers for the states of a complete machine."""
    W: dict[State, frozenset[Word]] = {q: frozenset() for q in spec.states}
    for q, r in combinations(spec.states, 2):
        if words := separators(spec, q, r):
            shared = {rng.choice(words)}
            W[q], W[r] = W[q] | shared, W[r] | shared
    return W
