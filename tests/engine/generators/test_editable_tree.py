from mealy_oracle import Mealy, check, generate
from verified.effort import Effort
from verified.generators.editable_tree import EditableTree
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.progress import silent


def test_pruning_stops_within_a_test_that_costs_more_than_the_budget():
    """On a counter, each of a test's ancestors relies on it against each other state."""
    counts = [(q, "a", int(q == 199), (q + 1) % 200) for q in range(200)]
    spec = Mealy(0, "ab", counts + [(q, "b", 0, q) for q in range(200)])
    suite, table, effort = generate(spec, 0, method="hsi"), Table(spec), Effort(100_000)
    tree = EditableTree(table, suite, cover_of(table, suite.cover), 0)
    tree.prune(silent, effort=effort)
    assert -50_000 < effort.left <= 0
    assert check(spec, tree.suite(), 0, cover=suite.cover, condition_only=True)
