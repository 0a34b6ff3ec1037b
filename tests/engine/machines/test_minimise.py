from functools import cache
from random import Random

from mealy_oracle import sampling
from spec_ref.machine import Mealy
from spec_ref.semantics import are_equivalent, are_equivalent_states
from verified.machines.minimise import equivalence_classes, minimal_table, minimise
from verified.machines.table import Table


@cache
def machine_and_classes(seed):
    random = Random(seed)
    n, inputs = random.randint(1, 9), "ab"[: 1 + seed % 2]
    rows = [
        (q, i, int(random.random() < 0.2), random.choice([(q + 1) % n, random.randrange(n)]))
        if i == "b"
        else (q, i, int(random.random() < 0.2), min(q + 1, random.randrange(2 * n), n - 1))
        for q in range(n)
        for i in inputs
        if seed % 3 or random.random() < 0.9
    ]
    M = Mealy(0, inputs, rows) if seed % 4 else sampling.partial_machine(random, max_states=7)
    Q = Table(M).states
    return M, [[are_equivalent_states(M, q, M, r) for r in Q].index(True) for q in Q]


def test_minimisation():
    for seed in range(150):
        M, least = machine_and_classes(seed)
        table = Table(M)
        assert equivalence_classes(table.n_inputs, table.targets, table.outputs) == least
        smallest = minimise(M)
        assert set(smallest.states) == {table.states[s] for s in least}
        assert are_equivalent(M, smallest)
        assert (minimal_table(table) is table) == (len(smallest.states) == len(M.states))
