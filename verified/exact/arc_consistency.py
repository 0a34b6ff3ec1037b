"""Arc consistency: which slots can run a whole subtree, given what each cell might do?"""

from collections import defaultdict
from collections.abc import Callable, Iterable

from verified.exact.state_sets import mask_of
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.table import Table
from verified.solver import Deadline

ANY_OUTPUT = -1

# For a state and a subtree, the slots that such a node might be in.
Fits = Callable[[int, int], int]


class ArcConsistency:
    """Narrows `fits`. `cells` gives, in order, each cell's output and its possible targets."""

    def __init__(
        self,
        spec: Table,
        store: SubtreeStore,
        cells: Iterable[tuple[int, int]],
        fits: Fits,
        deadline: Deadline,
    ) -> None:
        self._spec, self._store, self._fits, self._deadline = spec, store, fits, deadline
        alike: dict[tuple[int, int, int], list[int]] = defaultdict(list)
        for cell, (output, targets) in enumerate(cells):
            alike[cell % spec.n_inputs, output, targets].append(cell // spec.n_inputs)
        self._moves: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
        for (symbol, output, targets), slots in alike.items():
            self._moves[symbol, output].append((targets, mask_of(slots)))
        self._sources: dict[tuple[int, int, int], int] = {}
        self._known: dict[tuple[int, int], int] = {}

    def __call__(self, state: int, subtree: int) -> int:
        stack = [(state, subtree)]
        while stack:
            node = stack[-1]
            if node in self._known:
                stack.pop()
                continue
            self._deadline.check()
            edges = self._store.edges(node[1])
            children = {i: (self._spec.target(node[0], i), child) for i, child in edges}
            if waiting := [child for child in children.values() if child not in self._known]:
                stack += waiting
                continue
            slots = self._fits(*node)
            for symbol, child in children.items():
                slots &= self._before(
                    symbol, self._spec.output(node[0], symbol), self._known[child]
                )
            self._known[node] = slots
        return self._known[state, subtree]

    def _before(self, symbol: int, output: int, wanted: int) -> int:
        """The slots that might answer the input with this output, and go on to a wanted slot."""
        if (symbol, output, wanted) not in self._sources:
            sources = 0
            for targets, slots in self._moves[symbol, output] + self._moves[symbol, ANY_OUTPUT]:
                if targets & wanted:
                    sources |= slots
            self._sources[symbol, output, wanted] = sources
        return self._sources[symbol, output, wanted]
