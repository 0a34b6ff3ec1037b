"""Initially connected machines: partial, complete and minimal."""

from collections.abc import Sequence
from random import Random
from string import ascii_lowercase

from mealy_oracle.sampling.choices import one_in, require_at_least, size
from spec_ref.machine import Mealy, Output, State, shortest_words_from
from spec_ref.words import Input

Transitions = dict[tuple[State, Input], tuple[Output, State]]


def partial_machine(
    rng: Random,
    *,
    min_states: int = 1,
    max_states: int = 4,
    min_inputs: int = 1,
    max_inputs: int = 3,
    max_outputs: int = 3,
) -> Mealy:
    """A machine that may lack transitions."""
    n, I, O = _shape(rng, min_states, max_states, min_inputs, max_inputs, max_outputs)
    return connected_machine(rng, n, I, O, partial=True)


def complete_machine(
    rng: Random,
    *,
    min_states: int = 1,
    max_states: int = 4,
    min_inputs: int = 1,
    max_inputs: int = 3,
    max_outputs: int = 3,
) -> Mealy:
    """A complete machine, which need not be minimal."""
    n, I, O = _shape(rng, min_states, max_states, min_inputs, max_inputs, max_outputs)
    return connected_machine(rng, n, I, O, partial=False)


def minimal_machine(
    rng: Random,
    *,
    min_states: int = 1,
    max_states: int = 4,
    min_inputs: int = 1,
    max_inputs: int = 3,
    max_outputs: int = 3,
) -> Mealy:
    """A complete and minimal machine. Many need long words to tell their states apart."""
    if min_states > 1:
        require_at_least(2, max_outputs=max_outputs)
    most = max_states if max_outputs > 1 else min(max_states, 1)
    n, I, O = _shape(rng, min_states, most, min_inputs, max_inputs, max_outputs)
    # From a single output, only as many transitions are relabelled as minimality needs.
    table = _table(rng, n, I, O if one_in(rng, 2) else O[:1], partial=False)
    for _ in range(3 * n):
        twins = _states_with_a_twin(table, I)
        if not twins:
            return from_table(0, I, table)
        edge = rng.choice(twins), rng.choice(I)
        o, r = table[edge]
        table[edge] = rng.choice([other for other in O if other != o]), r
    # A ring with one marked transition is connected and minimal, whatever the other inputs do.
    table.update({(q, I[0]): (O[q == n - 1], (q + 1) % n) for q in range(n)})
    return from_table(0, I, table)


def connected_machine(
    rng: Random, n: int, I: Sequence[Input], O: Sequence[Output], *, partial: bool, name: str = "s"
) -> Mealy:
    """A machine with exactly n states."""
    return from_table(0, I, _table(rng, n, I, O, partial=partial), name)


def input_names(count: int) -> list[Input]:
    return [ascii_lowercase[j] if j < len(ascii_lowercase) else f"i{j}" for j in range(count)]


def table_of(M: Mealy) -> Transitions:
    return {(q, i): (o, r) for q, i, o, r in M.transitions}


def from_table(initial: State, I: Sequence[Input], table: Transitions, name: str = "s") -> Mealy:
    """The reachable part, with its states named in breadth-first order."""
    whole = Mealy(initial, I, ((*edge, *step) for edge, step in table.items()))
    names = {q: f"{name}{n}" for n, q in enumerate(shortest_words_from(whole, initial))}
    edges = ((q, i) for q in names for i in I if (q, i) in table)
    rows = ((names[q], i, table[q, i][0], names[table[q, i][1]]) for q, i in edges)
    return Mealy(names[initial], I, rows, names.values())


def renamed(M: Mealy, name: str) -> Mealy:
    return from_table(M.initial, M.inputs, table_of(M), name)


def _shape(
    rng: Random, min_states: int, max_states: int, min_inputs: int, max_inputs: int, outputs: int
) -> tuple[int, list[Input], list[str]]:
    require_at_least(1, min_states=min_states, min_inputs=min_inputs, max_outputs=outputs)
    require_at_least(min_states, max_states=max_states)
    require_at_least(min_inputs, max_inputs=max_inputs)
    n, l = size(rng, min_states, max_states), size(rng, min_inputs, max_inputs)
    return n, input_names(l), [str(o) for o in range(rng.randint(min(2, outputs), outputs))]


def _table(
    rng: Random, n: int, I: Sequence[Input], O: Sequence[Output], *, partial: bool
) -> Transitions:
    """A spanning tree on the states 0 to n - 1, and then the other transitions."""
    table: Transitions = {}
    free = [(0, i) for i in I]
    for r in range(1, n):
        table[free.pop(rng.randrange(len(free)))] = rng.choice(O), r
        free += [(r, i) for i in I]
    for edge in free:
        if not partial or rng.randrange(3):
            table[edge] = rng.choice(O), rng.randrange(n)
    return table


def _states_with_a_twin(table: Transitions, I: Sequence[Input]) -> list[State]:
    """The states of a complete table that are equivalent to another, by partition refinement."""
    block = {q: 0 for q, _ in table}
    while True:
        rows = {q: tuple((table[q, i][0], block[table[q, i][1]]) for i in I) for q in block}
        numbers = {row: n for n, row in enumerate(dict.fromkeys(rows.values()))}
        if len(numbers) == len(set(block.values())):
            blocks = list(block.values())
            return [q for q in block if blocks.count(block[q]) > 1]
        block = {q: numbers[rows[q]] for q in block}
