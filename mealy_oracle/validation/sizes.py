"""How large a case is, in the dimensions that reports name."""

from mealy_oracle.validation.case import Case
from spec_ref.machine import Mealy
from verified.machines.table import Table

Sizes = dict[str, int]

DIMENSIONS = ("states", "inputs", "outputs", "word", "nodes", "name", "k")


def sizes_of(case: Case, word: int, nodes: int) -> Sizes:
    """`word` and `nodes` depend on the role."""
    machines = [M for M in (case.machine, case.other) if M is not None]
    outputs = [{row[2] for row in M.transitions} for M in machines]
    names = [case.machine.inputs, *outputs, *(M.states for M in machines)]
    return {
        "states": max(len(M.states) for M in machines),
        "inputs": len(case.machine.inputs),
        "outputs": max(map(len, outputs)),
        "word": word,
        "nodes": nodes,
        "name": max(len(name) for group in names for name in group if isinstance(name, str)),
        "k": case.k or 0,
    }


def longest_separator(machine: Mealy) -> int:
    """The longest word that two states of a complete machine need, by Moore's refinement."""
    table = Table(machine)
    l = table.n_inputs
    signatures, blocks, length = table.outputs.tolist(), [0] * table.n_states, 0
    while True:
        numbers: dict[tuple[int, ...], int] = {}
        rows = ((block, *signatures[q * l : (q + 1) * l]) for q, block in enumerate(blocks))
        finer = [numbers.setdefault(row, len(numbers)) for row in rows]
        if finer == blocks:
            return length
        blocks, length = finer, length + 1
        signatures = [blocks[target] for target in table.targets]
