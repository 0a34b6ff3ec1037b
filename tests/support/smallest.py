"""Random tiny machines, and the true size of their smallest k-A-complete suites."""

from itertools import product

from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

from mealy_oracle import Mealy
from spec_ref.semantics import are_equivalent_states
from verified.check import check
from verified.machines.minimise import minimal_table
from verified.machines.table import Table
from verified.suite_builder import suite_of

CAUGHT, SAFE = object(), object()  # places of a survivor that no further input changes


def random_spec(rng, n, inputs="ab", handshake=0):
    """Minimal, with n states. The first `handshake` after the initial one have one way in."""
    while True:
        targets = {
            (s, i): rng.choice([0, *range(handshake + 1, n)] if rng.random() < 0.3 else later)
            for later in [range(handshake + 1, n) if handshake else range(n)]
            for s in range(n)
            for i in inputs
        }
        for s in range(handshake):
            targets[s, rng.choice(inputs)] = s + 1
        rows = [(s, i, rng.randrange(2), t) for (s, i), t in targets.items()]
        spec = minimal_table(Table(Mealy(0, inputs, rows)))
        if spec.n_states == n:
            return spec


def random_cover(rng, spec):
    """Any minimal state cover, and so often not a shortest one."""
    paths = {0: ()}
    while len(paths) < spec.n_states:
        state, symbol = rng.choice(list(paths)), rng.randrange(spec.n_inputs)
        paths.setdefault(spec.target(state, symbol), (*paths[state], symbol))
    return [paths[state] for state in range(spec.n_states)]


def smallest_size(spec, cover, k, most_words=300):
    """The cheapest tests that catch all survivors so far, until none is left.

    Returns the size of that complete suite, and whether tests of any length were considered.
    If not, it is the smallest whose tests are among the `most_words` shortest that matter.
    """
    survivors, tests, is_exact = [], [], True
    while not (verdict := check(spec, suite_of(spec.inputs, tests), k, cover)):
        survivors.append(_steps_beside(spec.machine, verdict.witness.machine))
        words, is_exact = _catching_words(spec.machine, survivors, most_words)
        tests = _cheapest(words, len(survivors))
    return sum(len(test) + 1 for test in tests), is_exact


def _steps_beside(spec, survivor):
    """Where the survivor goes, by the specification's state, its own place and the input."""
    steps = {}
    for state, symbol in product(spec.states, spec.inputs):
        output, target = spec.step(state, symbol)
        steps[state, CAUGHT, symbol], steps[state, SAFE, symbol] = CAUGHT, SAFE
        for place in survivor.states:
            given, after = survivor.step(place, symbol)
            if are_equivalent_states(spec, target, survivor, after):
                after = SAFE
            steps[state, place, symbol] = after if given == output else CAUGHT
    return survivor.initial, steps


def _catching_words(spec, survivors, most_words):
    """A shortest word for each set of survivors that one catches, and whether that is all."""
    start = (spec.initial, tuple(initial for initial, _ in survivors))
    words, queue, found = {start: ()}, [start], {}
    for state, places in queue:
        word = words[state, places]
        found.setdefault(frozenset(j for j, place in enumerate(places) if place is CAUGHT), word)
        for symbol in spec.inputs:
            pairs = zip(survivors, places, strict=True)
            moved = tuple(steps[state, place, symbol] for (_, steps), place in pairs)
            after = spec.step(state, symbol)[1], moved
            if after not in words:
                words[after] = (*word, symbol)
                queue.append(after)
        if len(queue) > 2 * most_words and len(set().union(*found)) == len(survivors):
            return found, False
    return found, True


def _cheapest(words, survivors):
    useful = []
    for caught in words:  # shortest first
        if not any(caught <= other for other in useful):
            useful.append(caught)
    formula = WCNF()
    for survivor in range(survivors):
        formula.append([v for v, caught in enumerate(useful, 1) if survivor in caught])
    for v, caught in enumerate(useful, 1):
        formula.append([-v], weight=len(words[caught]) + 1)
    with RC2(formula) as solver:
        return [words[useful[v - 1]] for v in solver.compute() if v > 0]
