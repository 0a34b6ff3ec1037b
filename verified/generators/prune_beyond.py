"""Removes and shortens the tests of any complete suite, for as long as there is time."""

from collections.abc import Callable
from contextlib import suppress

from verified.checker.condition import Condition
from verified.convergence import folded
from verified.convergence.condition import converges
from verified.convergence.shape import NotAllTested, Shape
from verified.exact.decide import survivor_for_k_A
from verified.generators.editable_tree import EditableTree
from verified.generators.judges import AsOneTree, BySlots
from verified.generators.methods import certified
from verified.generators.trimming import trim
from verified.machines.covers import Cover, words_of
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.solver import Deadline, GaveUp
from verified.suite import Suite
from verified.verdict import Argument

_MOST_NODES = 1_000_000  # of a tree whose tests are cut one by one
_SHARE_A_DECISION = 1 / 4  # of the time that is left, so that one hard cut does not use it up


def prune_beyond(
    spec: Table, suite: Suite, k: int, cover: Cover, deadline: Deadline, progress: Progress = silent
) -> Suite:
    """The suite must be k-A-complete for this cover. Every cut is proved to keep it so.

    The quick arguments come first. What they leave is cut by the exact decision.
    """
    pruning = _Pruning(spec, suite.compacted(), k, cover, deadline, progress)
    stages: dict[Argument, Callable[[], None]] = {
        "corollary-4.10": pruning.by_corollary,
        "convergence": pruning.by_convergence,
        "exact": pruning.by_exact_decision,
    }
    argument = suite.argument
    for name, stage in stages.items():
        before = pruning.suite.size
        with suppress(GaveUp):
            deadline.check()
            stage()
        if pruning.suite.size < before:
            argument = name
    pruned = pruning.suite
    return Suite(spec.inputs, pruned.store, pruned.root, words_of(spec, cover), argument)


class _Pruning:
    """`suite` is complete at all times."""

    def __init__(
        self,
        spec: Table,
        suite: Suite,
        k: int,
        cover: Cover,
        deadline: Deadline,
        progress: Progress,
    ) -> None:
        self.suite, self._spec, self._k, self._cover = suite, spec, k, cover
        self._deadline, self._progress = deadline, progress

    def by_corollary(self) -> None:
        spec, suite, k, cover = self._spec, self.suite, self._k, self._cover
        progress = self._deadline.share(1 / 2).watching(self._progress)
        if (
            suite.nodes <= _MOST_NODES
            and not Condition(spec, suite, cover, k, progress).first_failed_premise()
        ):
            tree = EditableTree(spec, suite, cover, k)
            with suppress(GaveUp):
                tree.prune(progress)
            self.suite = certified(spec, tree.suite(), cover, k, self._progress)

    def by_convergence(self) -> None:
        stage = "pruning by convergence"
        if self._k == 0 and folded.can_fold(self._spec, self.suite):
            folding = folded.empty_folding(self._spec, self._cover)
            self._by_tests(stage, lambda s: folded.folds_up(folding, s.paths(), self._deadline))
        self._by_slots(stage, Shape.holds)

    def by_exact_decision(self) -> None:
        stage = "pruning by exact decision"
        with suppress(GaveUp):
            self._by_slots(stage, lambda shape: self._is_complete(shape.suite()))
        if self.suite.nodes <= _MOST_NODES:
            self._by_tests(stage, self._is_complete)

    def _is_complete(self, suite: Suite) -> bool:
        """False also where that is not decided."""
        spec, cover, k = self._spec, self._cover, self._k
        deadline = self._deadline.share(_SHARE_A_DECISION)
        with suppress(GaveUp):
            return (
                converges(spec, suite, cover, k, deadline)
                or survivor_for_k_A(spec, suite, cover, k, deadline, silent) is None
            )
        return False

    def _by_slots(self, stage: str, is_complete: Callable[[Shape], bool]) -> None:
        with suppress(NotAllTested):
            shape = Shape(self._spec, self.suite.compacted(), self._cover, self._k, self._deadline)
            if is_complete(shape):
                self._trim(stage, BySlots(shape, lambda: is_complete(shape)))

    def _by_tests(self, stage: str, is_complete: Callable[[Suite], bool]) -> None:
        if is_complete(self.suite):
            self._trim(stage, AsOneTree(self.suite, is_complete))

    def _trim(self, stage: str, judge: AsOneTree | BySlots) -> None:
        """What was cut before the deadline stays cut."""
        with suppress(GaveUp):
            trim(judge, stage, self._deadline.watching(self._progress))  # type: ignore[misc]
        self.suite = judge.suite()
