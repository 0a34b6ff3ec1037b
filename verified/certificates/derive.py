"""From a complete suite to its certificate, by the cheapest argument that works."""

from contextlib import suppress
from itertools import chain

from verified.certificates.certificate import Certificate
from verified.certificates.classes import Classes, Nodes
from verified.certificates.exclusion import Exclusion
from verified.certificates.search import Search, Survivor
from verified.certificates.types import Types
from verified.checker.condition import Condition
from verified.exact.decide import survivor_for_k_A
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.solver import Deadline, GaveUp
from verified.suite import Suite


def derive(
    spec: Table,
    suite: Suite,
    cover: Cover,
    k: int,
    deadline: Deadline,
    progress: Progress = silent,
) -> Certificate | None:
    """A certificate, or None if the suite is not k-A-complete. Raises `GaveUp` at a limit."""
    types, condition = Types(spec, suite), Condition(spec, suite, cover, k, progress)
    if condition.strata.missing:  # an untested word of the cover can be merged with any other
        return None
    apartness = spec.apartness(suite.store)
    not_apart = list(condition.basis_failures())
    exclusion = None
    if not any(condition.complete()):
        if not any(chain(not_apart, condition.identified(), condition.condition_1())):
            return Certificate(spec.inputs, types.rows)
        strata = condition.strata
        places, frontier = (
            [types.numbers[node.state, node.subtree] for node in nodes]
            for nodes in (strata.basis + strata.frontiers_below, strata.frontier)
        )
        exclusion = Exclusion(types, apartness, places, frontier, deadline)
        if exclusion.identify_frontier() and not not_apart:
            return Certificate(spec.inputs, types.rows, exclusion.narrowed)

    nodes = Nodes(spec, types, cover, k)
    classes = Classes(nodes)
    for failed in not_apart:
        deadline.check()
        if classes.can_be(*(nodes.basis[path] for path in failed.paths)):
            return None
    if exclusion is None:
        exclusion = Exclusion(
            types,
            apartness,
            map(nodes.type, nodes.places),
            map(nodes.type, nodes.frontier),
            deadline,
        )
        exclusion.identify_frontier()
    search = Search(classes, exclusion, deadline, progress)
    search.deduce()
    if not search.is_finished():
        with suppress(GaveUp):  # The solver finds a survivor far sooner than case splits do.
            if survivor_for_k_A(spec, suite, cover, k, deadline.share(0.5), progress):
                return None
    try:
        search.refute_the_rest()
    except Survivor:
        return None
    return Certificate(spec.inputs, types.rows, exclusion.narrowed, nodes.rows[1:], search.steps)
