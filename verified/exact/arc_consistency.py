"""Arc consistency: from which states can a whole subtree run, given what each cell might do?"""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from verified.exact.state_sets import StateSet, mask_of
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.table import Table
from verified.solver import Deadline

ANY_OUTPUT = -1

# From a node's spec_state and subtree to the states that it might be in.
Fits = Callable[[int, int], StateSet]


class Possibilities(NamedTuple):
    """What a frame's transitions might do, each list indexed by cell."""

    outputs: list[int]  # ANY_OUTPUT where it is not known
    targets: list[StateSet]


class ArcConsistency:
    """Narrows `fits`: a node fits a state only if each edge can go on to where its child fits."""

    def __init__(
        self, spec: Table, store: SubtreeStore, cells: Possibilities, fits: Fits, deadline: Deadline
    ) -> None:
        self._spec, self._store, self._wider_fits, self._deadline = spec, store, fits, deadline
        alike: dict[tuple[int, int, StateSet], list[int]] = defaultdict(list)
        for cell, (output, targets) in enumerate(zip(cells.outputs, cells.targets, strict=True)):
            alike[cell % spec.n_inputs, output, targets].append(cell // spec.n_inputs)
        # For a symbol and an output: each set of possible targets, and the states that have it.
        self._moves: dict[tuple[int, int], dict[StateSet, StateSet]] = defaultdict(dict)
        for (symbol, output, targets), sources in alike.items():
            self._moves[symbol, output][targets] = mask_of(sources)
        self._known_sources: dict[tuple[int, int, StateSet], StateSet] = {}
        self._answers: dict[tuple[int, int], StateSet] = {}

    def fits(self, spec_state: int, subtree: int) -> StateSet:
        """Works from the leaves up, on a stack, since tests can be too long for recursion."""
        spec, answers = self._spec, self._answers
        stack = [(spec_state, subtree)]
        while stack:
            node = stack[-1]
            if node in answers:
                stack.pop()
                continue
            self._deadline.check()
            node_spec_state, node_subtree = node
            children = {
                symbol: (spec.target(node_spec_state, symbol), child)
                for symbol, child in self._store.edges(node_subtree)
            }
            if waiting := [child for child in children.values() if child not in answers]:
                stack += waiting
                continue
            states = self._wider_fits(*node)
            for symbol, child in children.items():
                output = spec.output(node_spec_state, symbol)
                states &= self._sources(symbol, output, answers[child])
            answers[node] = states
        return answers[spec_state, subtree]

    def _sources(self, symbol: int, output: int, wanted: StateSet) -> StateSet:
        """The states that might answer the input with this output, and go to a wanted state."""
        if (symbol, output, wanted) not in self._known_sources:
            found = 0
            for moves in (self._moves[symbol, output], self._moves[symbol, ANY_OUTPUT]):
                for targets, sources in moves.items():
                    if targets & wanted:
                        found |= sources
            self._known_sources[symbol, output, wanted] = found
        return self._known_sources[symbol, output, wanted]
