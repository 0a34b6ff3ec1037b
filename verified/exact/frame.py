"""What is known of every passing machine that is built on a given set of words.

The rules are those of "What is deduced before the solver starts" in proofs_notes/exact.md.
"""

from array import array
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from verified.exact.arc_consistency import ANY_OUTPUT, ArcConsistency, Fits, Possibilities
from verified.exact.not_apart import NotApart
from verified.exact.state_sets import StateSet, mask_of
from verified.kernels.subtree_store import LEAF, SubtreeStore
from verified.machines.table import CodedWord, Table
from verified.solver import Deadline
from verified.suite import Suite

FREE = -1  # in place of a target that is not known
MAX_MASK_BITS = 4_000_000_000  # 500 MB of remembered sets of states
_MOST_STATES_FOR_ARC_CONSISTENCY = 30_000  # its memory grows with their square


class WordTree(NamedTuple):
    """A prefix-closed set of words as a machine with a state for each, the empty word first."""

    spec_states: list[int]  # for each state, where its word leads in the specification
    targets: "array[int]"  # for each cell; FREE if the longer word is not in the set


def word_tree(spec: Table, words: Sequence[CodedWord], k: int, deadline: Deadline) -> WordTree:
    """The tree of `words` · I^{≤k}, for prefix-closed `words`."""
    n_inputs = spec.n_inputs
    free_row = array("i", [FREE]) * n_inputs
    spec_states, targets = [0], free_row[:]

    def add_state_after(cell: int) -> int:
        deadline.check()
        targets[cell] = len(spec_states)
        spec_states.append(spec.target(spec_states[cell // n_inputs], cell % n_inputs))
        targets.extend(free_row)
        return targets[cell]

    state_of: dict[CodedWord, int] = {(): 0}
    for path in sorted(words, key=len)[1:]:
        state_of[path] = add_state_after(state_of[path[:-1]] * n_inputs + path[-1])
    newest_cells = range(len(targets))
    for _ in range(k):
        for cell in newest_cells:
            if targets[cell] == FREE:
                add_state_after(cell)
        newest_cells = range(newest_cells.stop, len(targets))
    return WordTree(spec_states, targets)


def union_of(store: SubtreeStore, subtrees: Sequence[int], deadline: Deadline) -> int:
    """Unites pair by pair, since adding each to one growing subtree would copy it every time."""
    queue = list(subtrees)
    for pair in range(len(subtrees) - 1):
        deadline.check()
        queue.append(store.union(queue[2 * pair], queue[2 * pair + 1]))
    return queue[-1]


class Frame:
    """A partly known machine: an anchored state for each of `words` · I^{≤k}, then `spare` more.

    `words` is prefix-closed. All that a frame says is true of every passing machine in which each
    of those words reaches its own state. It learns more through `deduce` and the `clear_` methods.

    `fixed_targets` has each cell's target, or FREE. `spec_states` has each anchored state's
    spec_state, and `copies_of` is its inverse. `fits(spec_state, subtree)` gives the states that
    such a node might be in.
    """

    fits: Fits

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

        self.spec_states, self.fixed_targets = word_tree(spec, words, k, deadline)
        self.n_anchored_cells = len(self.fixed_targets)
        self.n_states = len(self.spec_states) + spare
        self.spare_states = range(len(self.spec_states), self.n_states)
        self.fixed_targets += array("i", [FREE]) * (spare * self.n_inputs)
        self.n_cells = len(self.fixed_targets)

        self.copies_of: list[list[int]] = [[] for _ in range(spec.n_states)]
        for state, spec_state in enumerate(self.spec_states):
            self.copies_of[spec_state].append(state)
        self._copy_sets = [mask_of(copies) for copies in self.copies_of]
        self._all_states = (1 << self.n_states) - 1
        # A node agrees with the copies of its spec_state, and nothing is known of a spare state.
        self._never_apart = self._copy_sets
        if spare:
            spare_set = mask_of(self.spare_states)
            self._never_apart = [copies | spare_set for copies in self._copy_sets]

        self._known_tests = [LEAF] * self.n_states  # the subtree that surely runs from each state
        self._cleared_outputs: set[int] = set()
        self._cleared_targets: set[int] = set()
        self._learn([(0, suite.root)])

    # What a cell should do.

    def right_spec_state(self, cell: int) -> int:
        """The spec_state that an anchored state's cell should reach."""
        return self.spec.target(self.spec_states[cell // self.n_inputs], cell % self.n_inputs)

    def right_output(self, cell: int) -> int:
        """The output that an anchored state's cell should give."""
        return self.spec.output(self.spec_states[cell // self.n_inputs], cell % self.n_inputs)

    def right_targets(self, cell: int) -> StateSet:
        """The copies of the spec_state that the cell should reach; none for a spare state's."""
        return self._copy_sets[self.right_spec_state(cell)] if cell < self.n_anchored_cells else 0

    # What a cell might do.

    def output_is_right(self, cell: int) -> bool:
        """Is the output known to be right? Never so for a spare state's cell."""
        return self._tests_after(cell) >= 0 or cell in self._cleared_outputs

    def possible_targets(self, cell: int) -> StateSet:
        """The targets that a free cell might have."""
        if cell in self._cleared_targets:
            return self.right_targets(cell)
        subtree = self._tests_after(cell)
        if subtree < 0:
            return self._all_states
        return self.fits(self.right_spec_state(cell), subtree)

    def wrong_targets(self, cell: int) -> StateSet:
        """The possible targets that are not right. A cell is only ever fixed to a right one."""
        if self.fixed_targets[cell] != FREE:
            return 0
        return self.possible_targets(cell) & ~self.right_targets(cell)

    def _tests_after(self, cell: int) -> int:
        """The subtree that surely runs from the cell's target, or -1 if no test surely uses it."""
        return self._store.follow(self._known_tests[cell // self.n_inputs], cell % self.n_inputs)

    # Learning more.

    def clear_output(self, cell: int) -> None:
        """Records that the cell's output has been proved right."""
        self._cleared_outputs.add(cell)

    def clear_target(self, cell: int) -> None:
        """Records that the cell's target has been proved right."""
        self._cleared_targets.add(cell)

    def deduce(self) -> None:
        """Fixes cells and narrows `fits` by arc consistency, in turn, until neither helps."""
        self._fix_forced_cells()
        if self.n_states > _MOST_STATES_FOR_ARC_CONSISTENCY:
            return
        previous = None
        while (possibilities := self._possibilities()) != previous:
            previous = possibilities
            self._fix_forced_cells()
            self.fits = ArcConsistency(
                self.spec, self._store, possibilities, self._not_apart.fits, self.deadline
            ).fits

    def _possibilities(self) -> Possibilities:
        outputs, targets = [], []
        for cell, target in enumerate(self.fixed_targets):
            self.deadline.check()
            outputs.append(self.right_output(cell) if self.output_is_right(cell) else ANY_OUTPUT)
            targets.append(self.possible_targets(cell) if target == FREE else 1 << target)
        return Possibilities(outputs, targets)

    def _fix_forced_cells(self) -> None:
        """Fixes each cell that has one right target and no wrong one, until no more turn up."""
        while True:
            arrivals = []
            for cell in range(self.n_anchored_cells):
                self.deadline.check()
                if self.fixed_targets[cell] != FREE:
                    continue
                right = self.copies_of[self.right_spec_state(cell)]
                if len(right) == 1 and not self.wrong_targets(cell):
                    self.fixed_targets[cell] = right[0]
                    subtree = self._tests_after(cell)
                    arrivals.append((right[0], LEAF if subtree < 0 else subtree))
            if not arrivals:
                return
            self._learn(arrivals)

    def _learn(self, arrivals: list[tuple[int, int]]) -> None:
        """Records that, for each (state, subtree), the subtree surely runs from the state."""
        for state, subtrees in self._along_fixed_cells(arrivals).items():
            subtrees.append(self._known_tests[state])
            self._known_tests[state] = union_of(self._store, subtrees, self.deadline)
        # More tests show more nodes apart, so the earlier answers are dropped.
        self._not_apart = NotApart(
            self._apartness,
            self.spec_states,
            self._known_tests,
            self._never_apart,
            MAX_MASK_BITS,
            self.deadline,
        )
        self.fits = self._not_apart.fits

    def _along_fixed_cells(self, arrivals: list[tuple[int, int]]) -> dict[int, list[int]]:
        """The subtrees that arrive at each state, if each child moves on where a cell is fixed."""
        queue, seen = list(arrivals), set(arrivals)
        subtrees_at = defaultdict(list)
        for state, subtree in queue:
            self.deadline.check()
            subtrees_at[state].append(subtree)
            for symbol, child in self._store.edges(subtree):
                target = self.fixed_targets[state * self.n_inputs + symbol]
                if target != FREE and (target, child) not in seen:
                    seen.add((target, child))
                    queue.append((target, child))
        return subtrees_at
