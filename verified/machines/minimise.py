"""Minimisation, by Hopcroft's partition refinement."""

from collections import defaultdict
from collections.abc import Sequence

from spec_ref.machine import Mealy
from verified.machines.table import MISSING, Table
from verified.solver import NEVER, Deadline


def equivalence_classes(
    n_inputs: int, targets: Sequence[int], outputs: Sequence[int], deadline: Deadline = NEVER
) -> list[int]:
    """For each state of a table, the least state that is equivalent to it."""
    size = len(targets) // n_inputs
    rows: dict[tuple[int, ...], int] = {}
    block_of = [
        rows.setdefault(tuple(outputs[s * n_inputs : (s + 1) * n_inputs]), len(rows))
        for s in deadline.during(range(size))
    ]
    blocks: list[set[int]] = [set() for _ in rows]
    incoming: list[list[int]] = [[] for _ in range(size)]
    for state, block in enumerate(block_of):
        blocks[block].add(state)
    for cell, target in enumerate(targets):
        if target != MISSING:
            incoming[target].append(cell)

    splitters = list(range(len(blocks)))
    while splitters and len(blocks) < size:
        deadline.check()
        sources: dict[int, list[int]] = defaultdict(list)
        for state in blocks[splitters.pop()]:
            for cell in incoming[state]:
                sources[cell % n_inputs].append(cell // n_inputs)
        for states in sources.values():
            splitters.extend(_split(blocks, block_of, states))
    least = [min(block) for block in blocks]
    return [least[block] for block in block_of]


def _split(blocks: list[set[int]], block_of: list[int], states: list[int]) -> range:
    """Separates `states` from the rest of their blocks. The smaller halves are the new blocks."""
    first_new = len(blocks)
    touched: dict[int, set[int]] = defaultdict(set)
    for state in states:
        touched[block_of[state]].add(state)
    for block, inside in touched.items():
        if len(inside) < len(blocks[block]):
            half = inside if 2 * len(inside) <= len(blocks[block]) else blocks[block] - inside
            blocks[block] -= half
            for state in half:
                block_of[state] = len(blocks)
            blocks.append(half)
    return range(first_new, len(blocks))


def minimal_table(table: Table) -> Table:
    """The table of the minimal machine; the same object if nothing was to be dropped."""
    least = equivalence_classes(table.n_inputs, table.targets, table.outputs)
    if len(set(least)) == len(table.machine.states):
        return table
    rows = (
        (name, symbol, table.output_names[table.output(s, i)], table.states[least[target]])
        for s, name in enumerate(table.states)
        if least[s] == s
        for i, (symbol, target) in enumerate(zip(table.inputs, table.successors(s), strict=True))
        if target != MISSING
    )
    return Table(Mealy(table.states[0], table.inputs, rows))


def minimise(machine: Mealy) -> Mealy:
    """The equivalent machine with the fewest states. Each keeps the name of one it stands for."""
    return minimal_table(Table(machine)).machine
