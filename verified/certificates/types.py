"""The shared form, with a subtree once for each state that it follows."""

from verified.certificates.certificate import TypeRow
from verified.kernels.subtree_store import LEAF
from verified.machines.table import Table
from verified.solver import GaveUp
from verified.suite import Suite

MAX_EDGES = 10_000_000  # the verifier needs some hundred bytes to read each


class Types:
    """The types of a suite, numbered children first. Type s is the leaf with state s."""

    def __init__(self, spec: Table, suite: Suite) -> None:
        store = suite.store
        found = [(0, suite.root)]
        seen, n_edges = {*found}, 0
        for state, subtree in found:
            for symbol, child in store.edges(subtree):
                below = (spec.target(state, symbol), child)
                if below not in seen:
                    seen.add(below)
                    found.append(below)
            if (n_edges := n_edges + store.degree(subtree)) > MAX_EDGES:
                raise GaveUp(f"the shared form has more than the limit of {MAX_EDGES:,} edges")
        seen.update((state, LEAF) for state in range(spec.n_states))
        # In a store, children are older than their parents.
        ordered = sorted(seen, key=lambda pair: pair[::-1])
        self.numbers = {pair: number for number, pair in enumerate(ordered)}
        self.root = self.numbers[0, suite.root]
        self.subtrees = [subtree for _, subtree in ordered]
        self.rows = [
            TypeRow(
                state,
                {
                    i: self.numbers[spec.target(state, i), child]
                    for i, child in store.edges(subtree)
                },
            )
            for state, subtree in ordered
        ]

    def below(self, tops: list[int]) -> list[int]:
        """These types and all their descendants, children first."""
        found = set(tops)
        for number in reversed(range(len(self.rows))):
            if number in found:
                found.update(self.rows[number].children.values())
        return sorted(found)
