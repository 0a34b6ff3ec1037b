"""Least prices for many identifiers, within one budget."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from verified.bound.identifiers import Cheapest, IdentifierSearch
from verified.bound.likeness import Likeness
from verified.effort import Effort
from verified.machines.table import Table
from verified.progress import Progress

_ROUNDS = 3  # what the easy states leave of their shares goes to the hard ones in the next round
_LEAST_SHARE = 30  # steps for each input and each state: with fewer, a search only gets started


class Need(NamedTuple):
    """An identifier for a node with this state and depth, and the state set of spared rivals."""

    state: int
    spared: int
    depth: int


def least_prices(
    spec: Table, needs: Iterable[Need], steps: int, progress: Progress
) -> dict[Need, int]:
    """For each need, a price that no identifier undercuts. The first needs are served first."""
    likeness = Likeness(spec)
    prices: dict[Need, int] = {}
    depths: dict[tuple[int, int], list[int]] = defaultdict(list)
    for need in needs:
        if need not in prices:
            length = likeness.longest_word(need.state, need.spared.bit_count())
            prices[need] = need.depth + length + 1
            depths[need.state, need.spared].append(need.depth)

    searches: dict[tuple[int, int], IdentifierSearch] = {}
    least_share = _LEAST_SHARE * (spec.n_inputs + spec.n_states)
    unsolved = list(depths)
    for _ in range(_ROUNDS):
        waiting, unsolved = unsolved, []
        for done, key in enumerate(waiting):
            if steps < least_share:
                return prices
            progress("bounding the size", done, len(waiting))
            if key not in searches:
                searches[key] = IdentifierSearch(spec, likeness, *key)
            share = max(steps // (len(waiting) - done), least_share)
            effort = Effort(share)
            found, is_exact = _prices_by_depth(searches[key], sorted(depths[key]), effort)
            steps -= share - effort.left
            for depth, price in found.items():
                need = Need(*key, depth)
                prices[need] = max(prices[need], price)
            if not is_exact:
                unsolved.append(key)
    return prices


def _prices_by_depth(
    search: IdentifierSearch, depths: list[int], effort: Effort
) -> tuple[dict[int, int], bool]:
    """The prices at these ascending depths, and whether each is that of a real identifier.

    A deeper node never wants more words. So an identifier with one word stays the cheapest.
    """
    prices: dict[int, int] = {}
    last_depth, last = depths[0], search.cheapest(depths[0], effort)
    for depth in depths:
        if depth > last_depth:
            deeper = Cheapest(last.price + depth - last_depth, last.words)
            if last.words is not None and len(last.words) > 1:
                found = search.cheapest(depth, effort)
                deeper = Cheapest(max(found.price, deeper.price), found.words)
            last_depth, last = depth, deeper
        prices[depth] = last.price
    return prices, last.words is not None
