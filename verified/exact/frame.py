"""What is known of every passing machine that is built on a given set of words."""

from array import array
from collections import defaultdict
from collections.abc import Sequence

from verified.exact.arc_consistency import ANY_OUTPUT, ArcConsistency, Fits
from verified.exact.state_sets import mask_of
from verified.kernels.subtree_store import LEAF
from verified.machines.table import CodedWord, Table
from verified.solver import Deadline, GaveUp
from verified.suite import Suite

FREE = -1
MAX_MASK_BITS = 4_000_000_000
_MOST_SLOTS_LOOKED_AHEAD = 30_000  # its memory grows with their square


class Frame:
    """A machine's states, called slots: one for each word of `words` · I^{≤k}, and `spare` more.

    `words` is prefix-closed. A cell is a slot and an input, numbered slot * n_inputs + input. It is
    either fixed to one target, or free within its domain. Sets of slots are bit masks.
    """

    def __init__(
        self,
        spec: Table,
        suite: Suite,
        words: Sequence[CodedWord],
        k: int,
        deadline: Deadline,
        spare: int = 0,
    ) -> None:
        self.spec, self.suite, self.n_inputs, self.deadline = spec, suite, spec.n_inputs, deadline
        self._store, self._apartness = suite.store, spec.apartness(suite.store)
        self.labels = [0]  # the specification's state for each slot's word; spare slots have none
        self.fixed = array("i", [FREE]) * self.n_inputs
        self._unfold(words, k)
        self.size = len(self.labels) + spare
        self.anchored_cells = len(self.fixed)  # those of the slots that have a word
        self.fixed += array("i", [FREE]) * (spare * self.n_inputs)
        self.slots_of: list[list[int]] = [[] for _ in range(spec.n_states)]
        for slot, label in enumerate(self.labels):
            self.slots_of[label].append(slot)
        self._faithful = [mask_of(slots) for slots in self.slots_of]
        self._spare = mask_of(range(len(self.labels), self.size))
        self._all = (1 << self.size) - 1
        self._known = [LEAF] * self.size  # the tests that surely run from each slot
        self._settled_targets: set[int] = set()
        self._settled_outputs: set[int] = set()
        self._learn([(0, suite.root)])

    def _unfold(self, words: Sequence[CodedWord], k: int) -> None:
        slot_of: dict[CodedWord, int] = {(): 0}
        for path in sorted(words, key=len)[1:]:
            slot_of[path] = self._add_slot(slot_of[path[:-1]] * self.n_inputs + path[-1])
        done = 0
        for _ in range(k):
            cells, done = range(done, len(self.fixed)), len(self.fixed)
            for cell in cells:
                if self.fixed[cell] == FREE:
                    self._add_slot(cell)

    def _add_slot(self, cell: int) -> int:
        self.deadline.check()
        self.fixed[cell] = len(self.labels)
        self.labels.append(self.right_state(cell))
        self.fixed += array("i", [FREE]) * self.n_inputs
        return self.fixed[cell]

    def right_state(self, cell: int) -> int:
        return self.spec.target(self.labels[cell // self.n_inputs], cell % self.n_inputs)

    def right_output(self, cell: int) -> int:
        return self.spec.output(self.labels[cell // self.n_inputs], cell % self.n_inputs)

    def _tests_after(self, cell: int) -> int:
        """The subtree that surely runs from the cell's target, or -1 if no test surely uses it."""
        return self._store.follow(self._known[cell // self.n_inputs], cell % self.n_inputs)

    def output_is_right(self, cell: int) -> bool:
        """Is the output known to be the specification's? Never so for a spare slot."""
        return self._tests_after(cell) >= 0 or cell in self._settled_outputs

    def _learn(self, facts: list[tuple[int, int]]) -> None:
        """Takes in that these subtrees run from these slots, and so their children further on."""
        seen, arrivals = set(facts), defaultdict(list)
        for slot, subtree in facts:
            self.deadline.check()
            arrivals[slot].append(subtree)
            for symbol, child in self._store.edges(subtree):
                fact = (self.fixed[slot * self.n_inputs + symbol], child)
                if fact[0] != FREE and fact not in seen:
                    seen.add(fact)
                    facts.append(fact)
        for slot, subtrees in arrivals.items():
            self._known[slot] = self._united([*subtrees, self._known[slot]])
        alike = defaultdict(list)
        for slot, label in enumerate(self.labels):
            alike[label, self._known[slot]].append(slot)
        self._kind_states = array("i", [label for label, _ in alike])
        self._kind_subtrees = array("i", [subtree for _, subtree in alike])
        self._kind_slots = list(alike.values())
        self._fits: dict[tuple[int, int], int] = {}
        self.fits: Fits = self._not_apart

    def _united(self, subtrees: list[int]) -> int:
        """Pair by pair, since adding each to one growing subtree would copy it every time."""
        for position in range(0, 2 * len(subtrees) - 2, 2):
            self.deadline.check()
            subtrees.append(self._store.union(subtrees[position], subtrees[position + 1]))
        return subtrees[-1]

    def _not_apart(self, state: int, subtree: int) -> int:
        if (state, subtree) not in self._fits:
            self.deadline.check()
            if len(self._fits) * self.size > MAX_MASK_BITS:
                raise GaveUp(f"subtrees times states passed the limit of {MAX_MASK_BITS:,}")
            kinds = self._apartness.confusable(
                state, subtree, self._kind_states, self._kind_subtrees
            )
            others = mask_of([slot for kind in kinds for slot in self._kind_slots[kind]])
            self._fits[state, subtree] = others | self._faithful[state] | self._spare
        return self._fits[state, subtree]

    def domain(self, cell: int) -> int:
        """The targets that a free cell might have."""
        if cell in self._settled_targets:
            return self.right_targets(cell)
        subtree = self._tests_after(cell)
        return self._all if subtree < 0 else self.fits(self.right_state(cell), subtree)

    def right_targets(self, cell: int) -> int:
        """The slots of the state that the cell should reach; none for a spare slot's cell."""
        return self._faithful[self.right_state(cell)] if cell < self.anchored_cells else 0

    def wrong_targets(self, cell: int) -> int:
        if self.fixed[cell] != FREE:
            return 0
        return self.domain(cell) & ~self.right_targets(cell)

    def settle(self, cell: int, output: bool) -> None:
        """Takes in a proof that the cell's output, or else its target, is right."""
        (self._settled_outputs if output else self._settled_targets).add(cell)

    def deduce(self) -> None:
        """Converges, and narrows the domains by arc consistency, until neither helps."""
        self._converge()
        before = None
        while self.size <= _MOST_SLOTS_LOOKED_AHEAD and (cells := self._possibilities()) != before:
            before = cells
            self._converge()
            self.fits = ArcConsistency(
                self.spec, self._store, cells, self._not_apart, self.deadline
            )

    def _possibilities(self) -> list[tuple[int, int]]:
        cells = []
        for cell, fixed in enumerate(self.fixed):
            self.deadline.check()
            output = self.right_output(cell) if self.output_is_right(cell) else ANY_OUTPUT
            cells.append((output, self.domain(cell) if fixed == FREE else 1 << fixed))
        return cells

    def _converge(self) -> None:
        """Fixes each cell that has only its right target left, until that teaches nothing more."""
        while True:
            facts = []
            for cell in range(self.anchored_cells):
                slots = self.slots_of[self.right_state(cell)]
                self.deadline.check()
                if self.fixed[cell] == FREE and len(slots) == 1 and not self.wrong_targets(cell):
                    self.fixed[cell] = slots[0]
                    facts.append((slots[0], max(self._tests_after(cell), LEAF)))
            if not facts:
                return
            self._learn(facts)
