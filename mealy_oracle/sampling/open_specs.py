"""Open specifications, with suites and implementations. docs/open.md has the definitions."""

from collections.abc import Iterable, Sequence
from itertools import combinations, islice, product
from random import Random

from mealy_oracle.sampling.choices import in_order, one_in, require_at_least, rotated
from mealy_oracle.sampling.machines import Transitions, complete_machine, from_table
from spec_ref.extensions.alternatives import allowed_by, allows, either
from spec_ref.extensions.open_specs import in_U_k_A_by_pairs, is_apart, is_witness, near, passes
from spec_ref.machine import Mealy, Output, State, delta
from spec_ref.semantics import telling_words
from spec_ref.suites import maximal_tests
from spec_ref.words import EPSILON, Word
from verified.errors import LimitError
from verified.machines.minimise import minimise

_FILLINGS = 8  # of a pattern's exponentially many, only the first are used
MAX_WORDS = 2_000  # of A · I^{≤k+1}, for a suite: each pair of them gets a separator
MAX_K = 100


def open_machine(
    rng: Random,
    *,
    min_states: int = 1,
    max_states: int = 4,
    min_inputs: int = 1,
    max_inputs: int = 3,
    max_outputs: int = 3,
) -> Mealy:
    """A specification that may have open cells, and has no two states that are exactly alike.

    Opening cells can leave it with fewer than `min_states` states.
    """
    closed = complete_machine(
        rng,
        min_states=min_states,
        max_states=max_states,
        min_inputs=min_inputs,
        max_inputs=max_inputs,
        max_outputs=max_outputs,
    )
    return opened(rng, closed, every=rng.choice([5, 3, 2]))


def opened(rng: Random, spec: Mealy, *, every: int = 5) -> Mealy:
    """The specification with one cell in `every` open, on average, and then reduced.

    Half of those lose their transition, and the others get one or two more outputs. `spec`
    conforms to the result.
    """
    require_at_least(1, every=every)
    outputs, rows = _outputs(spec), []
    for q, i, o, r in spec.transitions:
        if not one_in(rng, every):
            rows.append((q, i, o, r))
        elif one_in(rng, 2):
            rows.append((q, i, either(o, rng.choice(outputs), rng.choice(outputs)), r))
    return minimise(Mealy(spec.initial, spec.inputs, rows))


def open_implementation(
    rng: Random, spec: Mealy, cover: Iterable[Word], k: int, *, faults: int = 0
) -> Mealy:
    """A complete machine in the U_k^A of an open specification. Without faults, it conforms.

    Its states are copies of the specification's, on some defined words of A · I^{≤k}, and it does
    anything in open cells. A fault is a forbidden output, or a transition to a state that is apart
    from the right one; a machine with one or more does not conform, unless nothing is specified.
    """
    require_at_least(0, k=k, faults=faults)
    if k > MAX_K:
        raise LimitError(f"sampling takes a k of at most {MAX_K}")
    A = in_order(cover)
    words, outputs = _some_words_near(rng, spec, A, k), _outputs(spec)
    f: dict[Word, State] = {word: delta(spec, spec.initial, word) for word in words}
    copies: dict[State, list[Word]] = {}
    for word in words:
        copies.setdefault(f[word], []).append(word)
    table: Transitions = {}
    for word in words:
        for i in spec.inputs:
            if (step := spec.step(f[word], i)) is None:
                table[word, i] = rng.choice(outputs), rng.choice(words)
            else:
                target = (*word, i) if (*word, i) in f else rng.choice(copies[step[1]])
                table[word, i] = rng.choice(_some_allowed(step[0])), target
    cells = [
        (word, i, step) for word in words for i in spec.inputs if (step := spec.step(f[word], i))
    ]
    for _ in range(faults if cells else 0):
        # Later words are further from the cover, where faults are harder to find.
        word, i, (expected, right) = cells[max(rng.randrange(len(cells)) for _ in range(2))]
        (output, landing), other = table[word, i], rng.choice(words)
        if (*word, i) not in f and not one_in(rng, 4) and is_apart(spec, right, f[other]):
            misled = table | {(word, i): (output, other)}
            if in_U_k_A_by_pairs(from_table(EPSILON, spec.inputs, misled), spec, k, A):
                table = misled
                continue
        table[word, i] = rng.choice(_some_forbidden(expected, outputs)), landing
    return from_table(EPSILON, spec.inputs, table, "m")


def open_suite(
    rng: Random, spec: Mealy, cover: Iterable[Word], k: int, *, passed_by: Mealy | None = None
) -> tuple[Word, ...]:
    """A suite that meets the condition for an open specification, or as much of it as it can.

    What the machine `passed_by` would fail is left out.
    """
    require_at_least(0, k=k)
    A = in_order(cover)
    if k > MAX_K or len(A) * len(spec.inputs) ** (k + 1) > MAX_WORDS:
        raise LimitError(f"a sampled suite may have {MAX_WORDS:,} words near the cover; lower k")
    P, everything = near(spec, A, k), near(spec, A, k + 1)

    def is_kept(*words: Word) -> bool:
        return passed_by is None or passes(passed_by, spec, words)

    tests = set(filter(is_kept, everything))
    f = {word: delta(spec, spec.initial, word) for word in everything}
    separators = {pair: _separators(rng, spec, *pair) for pair in product(spec.states, repeat=2)}
    for u, v in [*combinations(A, 2), *product(in_order(everything - P), in_order(P))]:
        pairs = ((u + word, v + word) for word in separators[f[u], f[v]])
        tests.update(next((pair for pair in pairs if is_kept(*pair)), ()))
    return in_order(maximal_tests(tests) - {EPSILON})


def _separators(rng: Random, spec: Mealy, q: State, r: State) -> list[Word]:
    words = telling_words(spec, q, spec, r)
    return rotated(rng, [word for word in words if is_witness(spec, word, q, r)])


def _some_words_near(rng: Random, spec: Mealy, A: Sequence[Word], k: int) -> list[Word]:
    """A, and a few chains of up to k defined inputs past it."""
    words = dict.fromkeys(A)
    for _ in range(rng.randrange(4) if k else 0):
        word = rng.choice(A)
        for _ in range(k):
            state = delta(spec, spec.initial, word)
            if defined := [i for i in spec.inputs if spec.step(state, i)]:
                word = (*word, rng.choice(defined))
                words[word] = None
    return list(words)


def _some_allowed(expected: Output) -> list[Output]:
    return list(islice(allowed_by(expected), _FILLINGS))


def _some_forbidden(expected: Output, outputs: Sequence[Output]) -> list[Output]:
    fresh = "wrong"
    while allows(expected, fresh):
        fresh += "'"
    return [output for output in outputs if not allows(expected, output)] or [fresh]


def _outputs(spec: Mealy) -> list[Output]:
    some = (output for row in spec.transitions for output in _some_allowed(row[2]))
    return list(dict.fromkeys(some)) or ["0"]
