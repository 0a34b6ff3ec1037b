"""The convergence condition."""

from contextlib import suppress

from verified.convergence import folded
from verified.convergence.shape import NotAllTested, Shape
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.solver import NEVER, Deadline, GaveUp
from verified.suite import Suite


def converges(spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline = NEVER) -> bool:
    """True only if the suite is k-A-complete. At a limit or the deadline, it is False."""
    with suppress(NotAllTested, GaveUp):
        deadline.check()
        if k == 0 and folded.can_fold(spec, suite):
            folding = folded.empty_folding(spec, cover)
            if folded.folds_up(folding, suite.paths(), deadline):
                return True
        return Shape(spec, suite, cover, k, deadline).holds()
    return False


def largest_converging(
    spec: Table, suite: Suite, covers: list[Cover], ks: range, deadline: Deadline
) -> tuple[Cover, int] | None:
    """A cover and a k of those given, for which the suite converges. The largest is tried first.

    The others are bisected. A suite that is k-A-complete is so for every smaller k.
    """
    best, position = None, len(ks) - 1
    while ks:
        k = ks[position]
        cover = next((c for c in covers if converges(spec, suite, c, k, deadline)), None)
        if cover is None:
            ks = ks[:position]
        else:
            best, ks = (cover, k), ks[position + 1 :]
        position = len(ks) // 2
    return best
