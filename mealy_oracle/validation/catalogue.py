"""The specifications that subjects are tried on, and simpler ones for a failure."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, islice, permutations, product
from random import Random

from mealy_oracle.sampling.machines import (
    Transitions,
    connected_machine,
    from_table,
    input_names,
    minimal_machine,
    table_of,
)
from spec_ref.enumeration import all_machines, outputs_of
from spec_ref.machine import Mealy, Output, is_complete
from spec_ref.semantics import is_minimal
from verified.machines.minimise import minimise

MAX_SEARCH = 5000
MAX_SEARCHED_STATES = 30  # each step of the search passes over all pairs

# Names that go wrong when they are split, joined, sorted, read as numbers or tested for truth.
ODD_INPUTS = (("ab", "cd", "ef"), ("aa", "a", "aaa"), ("10", "9", "0"), ("log in", "a,b", "é/λ"))
ODD_OUTPUTS = (("x", "xx", "xxx"), ("", "0", "ok"), ("None", "null", "-1"), ("1", "01", "1.0"))


def machine(rows: str, inputs: Sequence[str] = "ab") -> Mealy:
    """Such as "01 00, 10 00": for each state and input, a digit for the output and the target."""
    transitions = (
        (f"s{q}", i, cell[0], f"s{cell[1:]}")
        for q, row in enumerate(rows.split(","))
        for i, cell in zip(inputs, row.split(), strict=True)
    )
    return Mealy("s0", inputs, transitions)


ONE = machine("00 00")
TWO = machine("01 00, 10 01")


def is_specification(M: Mealy) -> bool:
    """What the paper assumes."""
    return is_complete(M) and len(minimise(M).states) == len(M.states)


def has_distinguishing_sequence(M: Mealy) -> bool:
    """Some word gives each state its own outputs; then there are UIOs and an adaptive one too.

    False as well if the search passes its limit.
    """
    if len(M.states) > MAX_SEARCHED_STATES:
        return False
    start = frozenset(map(frozenset, combinations(M.states, 2)))
    queue, seen, table = [start], {start}, table_of(M)
    for pairs in islice(queue, MAX_SEARCH):
        if not pairs:
            return True
        for i in M.inputs:
            steps = ((table[q, i], table[r, i]) for q, r in pairs)
            left = frozenset(frozenset((q, r)) for (o, q), (p, r) in steps if o == p)
            if all(len(pair) == 2 for pair in left) and left not in seen:
                seen.add(left)
                queue.append(left)
    return False


def lock(word: str, inputs: Sequence[str] = "ab") -> Mealy:
    """Outputs 1 only on completing the word. A wrong input starts it again."""
    n = len(word)
    table: Transitions = {(q, i): ("0", 0) for q in range(n) for i in inputs}
    table |= {(q, i): ("01"[q == n - 1], (q + 1) % n) for q, i in enumerate(word)}
    return from_table(0, inputs, table)


def renamed(M: Mealy, inputs: Sequence[str], outputs: Sequence[Output]) -> Mealy:
    I, O = (
        dict(zip(M.inputs, inputs, strict=False)),
        dict(zip(outputs_of(M), outputs, strict=False)),
    )
    return Mealy(M.initial, I.values(), ((q, I[i], O[o], r) for q, i, o, r in M.transitions))


def shuffled(rng: Random, M: Mealy) -> Mealy:
    """The same machine, where neither a state's name nor a row's place means anything."""
    numbers = rng.sample(range(len(M.states) + 10), len(M.states))
    name = {q: f"q{number}" for q, number in zip(M.states, numbers, strict=True)}
    rows = [(name[q], i, o, name[r]) for q, i, o, r in M.transitions]
    rng.shuffle(rows)
    return Mealy(name[M.initial], M.inputs, rows)


def plain(M: Mealy) -> Mealy:
    """The reachable part, with the simplest names."""
    M = from_table(M.initial, M.inputs, table_of(M))
    return renamed(M, input_names(len(M.inputs)), [str(o) for o in range(len(outputs_of(M)))])


def degenerate() -> list[Mealy]:
    """One state, one input, a sink, no way back, and odd names."""
    shapes = [machine("00", "a"), ONE, machine("00 10"), machine("01, 11", "a"), TWO]
    shapes += [machine("01 00, 11 11"), machine("01 01, 02 02, 12 12"), lock("aab")]
    names = zip(ODD_INPUTS, ODD_OUTPUTS, strict=True)
    odd = [renamed(M, I, O) for (I, O), M in product(names, [ONE, TWO, lock("aab")])]
    return [*shapes, *odd, Mealy("s1", "ba", TWO.transitions)]


@cache
def tiny() -> list[Mealy]:
    """Every complete, minimal machine with two outputs, up to renaming: with one input and at
    most four states, or two inputs and at most two states."""
    every = (M for I, n in [("a", 4), ("ab", 2)] for M in all_machines(I, "01", n, partial=False))
    found = dict.fromkeys(plain(M) for M in every if is_minimal(M))
    return sorted(found, key=lambda M: len(M.transitions))


def large() -> list[Mealy]:
    """For fixed bounds on states, inputs and the length of separating words."""
    wide = minimal_machine(Random(0), min_states=3, max_states=3, min_inputs=12, max_inputs=12)
    sized = (
        minimal_machine(Random(n), min_states=n, max_states=n, min_inputs=2, max_inputs=2)
        for n in (8, 12, 24)
    )
    return [lock("abbabaab"), lock("a" * 12, "a"), wide, *sized]


def sampled(rng: Random) -> Mealy:
    """Mostly 3 to 5 states and 2 or 3 inputs. One in four has odd names."""
    n, l = rng.choice([2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6]), rng.choice([2, 2, 3])
    if rng.randrange(2):
        M = minimal_machine(rng, min_states=n, max_states=n, min_inputs=l, max_inputs=l)
    else:
        O = rng.choice(["01", "01", "012"])
        M = plain(minimise(connected_machine(rng, n, input_names(l), O, partial=False)))
    if rng.randrange(4):
        return M
    return shuffled(rng, renamed(M, rng.choice(ODD_INPUTS), rng.choice(ODD_OUTPUTS)))


def with_null(machines: Iterable[Mealy]) -> list[Mealy]:
    """Each machine with None for its first output, and for its second."""
    choices = [(None, "1", "2"), ("0", None, "2")]
    return list(dict.fromkeys(renamed(M, M.inputs, O) for M in machines for O in choices))


def non_minimal() -> list[Mealy]:
    """Small machines in which one transition leads to a copy of its target."""
    found = []
    for M in [ONE, TWO, machine("01 00, 11 11"), lock("ab"), lock("aab")]:
        for q, i, o, r in M.transitions:
            table = table_of(M)
            table |= {("copy", j): table[r, j] for j in M.inputs} | {(q, i): (o, "copy")}
            found.append(from_table(M.initial, M.inputs, table))
    return [M for M in dict.fromkeys(found) if not is_minimal(M)]


def simpler(M: Mealy) -> Iterator[Mealy]:
    """Complete, minimal machines that are a step simpler, the larger steps first."""
    for variant in _variants(M):
        variant = minimise(variant)
        for N in dict.fromkeys([plain(variant), variant]):
            if _weight(N) < _weight(M):
                yield N


def without_input(M: Mealy, i: str) -> Mealy:
    rows = (row for row in M.transitions if row[1] != i)
    return Mealy(M.initial, (j for j in M.inputs if j != i), rows)


def _variants(M: Mealy) -> Iterator[Mealy]:
    table, O = table_of(M), outputs_of(M)
    yield M
    for i in M.inputs if len(M.inputs) > 1 else ():
        yield without_input(M, i)
    for gone, kept in permutations(reversed(M.states), 2):
        merged = {edge: (o, kept if r == gone else r) for edge, (o, r) in table.items()}
        yield from_table(kept if gone == M.initial else M.initial, M.inputs, merged)
    for edge, (o, r) in table.items():
        for step in (O[0], r), (o, M.initial):
            yield from_table(M.initial, M.inputs, table | {edge: step})


def _weight(M: Mealy) -> tuple[int, ...]:
    first = outputs_of(M)[0]
    busy = sum((o != first) + (r != M.initial) for _, _, o, r in M.transitions)
    return len(M.states), len(M.inputs), busy, M.transitions != plain(M).transitions
