"""A node is not in a state that it is apart from (Lemma 4.2)."""

from array import array
from collections import defaultdict
from collections.abc import Sequence

from verified.exact.state_sets import StateSet, mask_of
from verified.kernels.apartness import Apartness
from verified.solver import Deadline, GaveUp


class NotApart:
    """Compares nodes with the tests that are known to run from each anchored state.

    `spec_states` has an entry for each anchored state, and `known_tests` one for each state.
    `never_apart` gives, for each spec_state, the states that its nodes fit without a comparison.
    Answers are remembered, and `GaveUp` is raised once they take more than `max_bits`.
    """

    def __init__(
        self,
        apartness: Apartness,
        spec_states: Sequence[int],
        known_tests: Sequence[int],
        never_apart: Sequence[StateSet],
        max_bits: int,
        deadline: Deadline,
    ) -> None:
        self._apartness, self._never_apart, self._deadline = apartness, never_apart, deadline
        self._max_bits, self._n_states = max_bits, len(known_tests)
        # States with the same spec_state and tests form a group, which is compared only once.
        groups = defaultdict(list)
        for state, spec_state in enumerate(spec_states):
            groups[spec_state, known_tests[state]].append(state)
        self._group_spec_states = array("i", [spec_state for spec_state, _ in groups])
        self._group_tests = array("i", [subtree for _, subtree in groups])
        self._groups = list(groups.values())
        self._answers: dict[tuple[int, int], StateSet] = {}

    def fits(self, spec_state: int, subtree: int) -> StateSet:
        """The states that a node with this spec_state and subtree is not apart from."""
        node = (spec_state, subtree)
        if node not in self._answers:
            self._deadline.check()
            if len(self._answers) * self._n_states > self._max_bits:
                raise GaveUp(f"subtrees times states passed the limit of {self._max_bits:,}")
            confusable = self._apartness.confusable(
                spec_state, subtree, self._group_spec_states, self._group_tests
            )
            others = mask_of([state for group in confusable for state in self._groups[group]])
            self._answers[node] = others | self._never_apart[spec_state]
        return self._answers[node]
