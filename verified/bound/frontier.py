"""Counts the nodes of F^k, without listing them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from verified.machines.covers import Cover, shortest_cover
from verified.machines.table import CodedWord, Table

_MOST_COUNTING = 1_000_000  # cells times strata, summed over the groups; further ones are joined


class Place(NamedTuple):
    """What the bounds need to know of a node of F^k, besides its state."""

    depth: int
    least_depth: int  # its depth if its last ancestor in the basis had a shortest access word
    pinned: int  # a state set
    way_back: int  # the fewest inputs from the basis node of a pinned state to the node


class Group(NamedTuple):
    """Nodes of F^k. Each is as deep as `place` says or deeper, and has no further pinned state."""

    place: Place
    counts: dict[int, int]  # by state
    excess: int  # by how much they are deeper, in all


class _Root(NamedTuple):
    """A node whose descendants in F^k all have one place."""

    state: int
    height: int  # the inputs from here to F^k


class Frontier:
    """`groups` has every node of F^k once. `reentered` is a state set."""

    def __init__(self, spec: Table, cover: Cover, k: int) -> None:
        self._spec, self._cover, self._k = spec, cover, k
        self.distances = [len(path) for path in shortest_cover(spec)]
        if spec.n_inputs == 1:  # k may be millions
            self.reentered, self.groups = 0, [self._lone_node()]
            return
        self._last_copies, in_frontier = self._chained_copies()
        self.reentered = sum(1 << state for state in self._last_copies if state in in_frontier)
        roots: dict[Place, list[_Root]] = defaultdict(list)
        for place, root in self._roots():
            roots[place].append(root)
        self.groups = [self._group({p: roots[p] for p in run}) for run in self._runs(list(roots))]

    def _lone_node(self) -> Group:
        """With one input F^k has one node, so no other can lead back to it."""
        n, depth = self._spec.n_states, self._spec.n_states + self._k
        cycle_start = self._spec.target(n - 1, 0)
        state = cycle_start + self._k % (n - cycle_start)
        return Group(Place(depth, depth, (1 << n) - 1, self._k + 1), {state: 1}, 0)

    def _free_symbols(self, state: int) -> Iterator[tuple[int, int]]:
        """The inputs that lead from a basis node into F^0, with their targets."""
        cover, path = self._cover, self._cover[state]
        for symbol, target in enumerate(self._spec.successors(state)):
            theirs = cover[target]
            if len(theirs) != len(path) + 1 or theirs[-1] != symbol or theirs[:-1] != path:
                yield symbol, target

    def _chained_copies(self) -> tuple[dict[int, CodedWord], set[int]]:
        """The last copy of each state whose copies lie on one path, and the states of F^k."""
        last = dict(enumerate(self._cover))
        stratum: dict[int, CodedWord | None] = {}  # a state's only node, or None for several
        for state, path in enumerate(self._cover):
            for symbol, target in self._free_symbols(state):
                stratum[target] = None if target in stratum else (*path, symbol)
        for _ in range(self._k):
            for state, node in stratum.items():
                if state in last:
                    if node is not None and node[: len(last[state])] == last[state]:
                        last[state] = node
                    else:
                        del last[state]
            if not last:
                break
            above, stratum = stratum, {}
            for state, node in above.items():
                for symbol, target in enumerate(self._spec.successors(state)):
                    stratum[target] = None if node is None or target in stratum else (*node, symbol)
        return last, set(stratum)

    def _roots(self) -> Iterator[tuple[Place, _Root]]:
        """Walks down the basis, and on to each last copy: below those, nothing more is pinned."""
        spec, cover, k = self._spec, self._cover, self._k
        beyond_basis = (path for s, path in self._last_copies.items() if path != cover[s])
        on_the_way: set[CodedWord] = set()
        for path in beyond_basis:
            on_the_way.update(path[:end] for end in range(max(len(path) - k, 0), len(path) + 1))
        # A path, its state, its last basis state, the pinned states, and the depth of their basis.
        stack: list[tuple[CodedWord, int, int, int, int]] = [((), 0, 0, 0, 0)]
        while stack:
            path, state, anchor, pinned, pinned_depth = stack.pop()
            if self._last_copies.get(state) == path:
                pinned, pinned_depth = pinned | 1 << state, max(pinned_depth, len(cover[state]))
            depth = len(cover[anchor]) + k + 1
            place = Place(depth, self.distances[anchor] + k + 1, pinned, depth - pinned_depth)
            for symbol, target in enumerate(spec.successors(state)):
                may_matter = on_the_way or len(cover[target]) > len(path)
                child = (*path, symbol) if may_matter else None
                if child == cover[target]:
                    stack.append((cover[target], target, target, pinned, pinned_depth))
                elif child is not None and child in on_the_way:
                    stack.append((child, target, anchor, pinned, pinned_depth))
                else:
                    yield place, _Root(target, depth - len(path) - 1)

    def _runs(self, places: list[Place]) -> Iterator[list[Place]]:
        """As many runs of similar places as can be counted. Isolated ones keep apart."""
        most = max(1, _MOST_COUNTING // (len(self._spec.targets) * self._k + self._spec.n_states))
        isolated = sorted(place for place in places if not place.pinned & self.reentered)
        others = sorted(place for place in places if place.pinned & self.reentered)
        for kind in (isolated, others):
            length = len(kind) // (most + 1) + 1
            yield from (kind[start : start + length] for start in range(0, len(kind), length))

    def _group(self, roots: dict[Place, list[_Root]]) -> Group:
        pinned, excess = 0, 0
        depth = min(place.depth for place in roots)
        by_height: dict[int, Counter[int]] = defaultdict(Counter)
        for place, its_roots in roots.items():
            pinned |= place.pinned
            for root, count in Counter(its_roots).items():
                by_height[root.height][root.state] += count
                if place.depth > depth:
                    excess += (place.depth - depth) * count * self._spec.n_inputs**root.height
        counts: dict[int, int] = {}
        for height in range(max(by_height), -1, -1):
            above, counts = counts, defaultdict(int, by_height[height])
            for state, count in above.items():
                for target in self._spec.successors(state):
                    counts[target] += count
        least_depth = min(place.least_depth for place in roots)
        way_back = min(place.way_back for place in roots)
        return Group(Place(depth, least_depth, pinned, way_back), dict(counts), excess)
