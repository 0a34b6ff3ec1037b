"""Improves on `small`, by each search that applies."""

from verified.bound.identifiers import IdentifierSearch
from verified.bound.likeness import Likeness
from verified.convergence.folded import can_fold
from verified.effort import Effort
from verified.generators.convergent.chaining import chained
from verified.generators.convergent.exchange import exchanged
from verified.generators.layers import Family
from verified.generators.small.search import Attempt, small_suite
from verified.machines.covers import Cover, shortest_cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table
from verified.progress import Progress

_MOST_STATES = 1000  # beyond that, the condition takes so long that few changes could be tried
_IDENTIFIER_STEPS = 10_000_000  # of `bound`, in all: some seconds, which few models use up


def convergent_suite(
    separators: SplittingTree,
    given: Cover | None,
    k: int,
    small: Attempt,
    effort: int,
    progress: Progress,
) -> Attempt | None:
    """A suite that meets the convergence condition and is smaller than `small`, if one is found.

    Without a given cover it is for the breadth-first one, which `check` always tries.
    `effort` multiplies the steps of each search.
    """
    spec = separators.table
    if spec.n_states > _MOST_STATES or effort == 0:
        return None
    cover = given or shortest_cover(spec)
    start = small if small.cover == cover else small_suite(separators, cover, k, progress, effort)
    cheapest = _cheapest_identifiers(spec, cover, k, effort, progress)
    suite = exchanged(separators, start.suite, cover, k, cheapest, effort, progress)
    if k == 0 and can_fold(spec, suite):
        suite = chained(separators, suite, cover, cheapest, effort, progress)
    if suite.size >= min(small.suite.size, start.suite.size):
        return None
    return Attempt(suite, cover)


def _cheapest_identifiers(
    spec: Table, cover: Cover, k: int, effort: int, progress: Progress
) -> list[Family]:
    """For each state: those for a node just past its basis node, the shallowest and the deepest.

    A search that is cut off gives none.
    """
    likeness, deepest = Likeness(spec), max(map(len, cover))
    found: list[Family] = []
    for state, path in enumerate(cover):
        progress("searching for the cheapest identifiers", state, spec.n_states)
        search = IdentifierSearch(spec, likeness, state)
        share = Effort(effort * _IDENTIFIER_STEPS // spec.n_states)
        depths = dict.fromkeys((len(path), 0, deepest))
        answers = (search.cheapest(depth + k + 1, share).words for depth in depths)
        found.append([words for words in answers if words is not None])
    return found
