"""For k = 0: is every cell confirmed, once the tree is folded onto its basis?"""

from collections.abc import Iterable

from verified.kernels.folding import Folding
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table
from verified.solver import NEVER, Deadline
from verified.suite import Suite

MAX_SIZE = 1_000_000  # inputs plus resets: folding needs the tests written out
MAX_PAIRS = 200_000_000  # cells times states: a sweep may compare them all


def can_fold(spec: Table, suite: Suite) -> bool:
    return suite.size <= MAX_SIZE and len(spec.targets) * spec.n_states <= MAX_PAIRS


def empty_folding(spec: Table, cover: Cover) -> Folding:
    cells = [spec.after(0, path[:-1]) * spec.n_inputs + path[-1] for path in cover if path]
    return Folding(spec.n_inputs, spec.targets, spec.outputs, cells)


def folds_up(folding: Folding, tests: Iterable[CodedWord], deadline: Deadline = NEVER) -> bool:
    """Is the basis pairwise apart, and can all cells be confirmed, one after another?"""
    folding.restart()
    for test in tests:
        folding.add(test)
    if folding.confusable_classes():
        return False
    while folding.unconfirmed and folding.sweep():
        deadline.check()
    return not folding.unconfirmed
