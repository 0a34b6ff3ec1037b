"""The lower bound: the greatest of the three in proofs_notes/bound.md."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from verified.bound.frontier import Frontier
from verified.bound.prices import Need, least_prices
from verified.bound.tours import tour_bound
from verified.effort import Effort
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress, silent

DEFAULT_EFFORT = 1_000_000  # steps: some tenths of a second, which few models use up
_TOUR_SHARE = 4  # the tours get a quarter as much again, where they are needed


class _Term(NamedTuple):
    """Nodes of F^k that each have tests of their own.

    Those hold an identifier that spares the rivals in `need`. They also separate those rivals, or
    one of them goes on for more than `way_back` inputs.
    """

    nodes: int
    need: Need
    way_back: int

    @property
    def unsparing(self) -> Need:
        return self.need._replace(spared=0)

    def cost(self, prices: dict[Need, int]) -> int:
        with_a_long_word = self.need.depth + self.way_back + 2
        return self.nodes * max(prices[self.need], min(prices[self.unsparing], with_a_long_word))


class Bounds(NamedTuple):
    """Theorems 1 to 3. The last two are 0 where every node is isolated."""

    isolated: int
    final: int
    tours: int


def lower_bound(
    spec: Table, cover: Cover, k: int, effort: int = DEFAULT_EFFORT, progress: Progress = silent
) -> int:
    """No suite that is k-A-complete for this cover has fewer inputs plus resets."""
    return max(bounds(spec, cover, k, effort, progress))


def bounds(
    spec: Table, cover: Cover, k: int, effort: int = DEFAULT_EFFORT, progress: Progress = silent
) -> Bounds:
    frontier = Frontier(spec, cover, k)
    isolated = list(_isolated_terms(frontier))
    final = list(_final_terms(spec, frontier, k)) if frontier.reentered else []
    weightiest = sorted(isolated + final, key=lambda term: -term.nodes)
    needs = (need for term in weightiest for need in (term.need, term.unsparing))
    prices = least_prices(spec, needs, effort, progress)
    excess = sum(g.excess for g in frontier.groups if not g.place.pinned & frontier.reentered)
    tours = 0
    if frontier.reentered:
        tours = tour_bound(spec, cover, k, frontier, Effort(effort // _TOUR_SHARE))
    return Bounds(
        sum(term.cost(prices) for term in isolated) + excess,
        sum(term.cost(prices) for term in final),
        tours,
    )


def _isolated_terms(frontier: Frontier) -> Iterator[_Term]:
    for place, counts, _ in frontier.groups:
        if not place.pinned & frontier.reentered:
            for state, nodes in counts.items():
                yield _Term(nodes, Need(state, place.pinned, place.depth), place.way_back)


def _final_terms(spec: Table, frontier: Frontier, k: int) -> Iterator[_Term]:
    unfinished = _reaching(spec, frontier.reentered)
    for place, counts, _ in frontier.groups:
        for state, nodes in counts.items():
            if not unfinished >> state & 1:
                need = Need(state, place.pinned | unfinished, place.least_depth)
                yield _Term(nodes, need, k + 1)


def _reaching(spec: Table, goals: int) -> int:
    """The state set from which one of `goals` can be reached."""
    sources = defaultdict(list)
    for cell, target in enumerate(spec.targets):
        sources[target].append(cell // spec.n_inputs)
    queue = [state for state in range(spec.n_states) if goals >> state & 1]
    found = set(queue)
    for state in queue:
        new = dict.fromkeys(source for source in sources[state] if source not in found)
        found.update(new)
        queue += new
    return sum(1 << state for state in found)
