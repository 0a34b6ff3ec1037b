"""The cheapest walks that take every edge of the cover and into F^k, each with an input after it.

This is a minimum-cost flow. State s has two vertices. At 2s a test may end, and at 2s + 1 it must
take an input. A required stretch takes a unit from its first state, and gives one to its last.
"""

from collections import Counter
from heapq import heappop, heappush

from verified.bound.frontier import Frontier
from verified.effort import Effort
from verified.machines.covers import Cover
from verified.machines.table import Table

_STEPS_AN_ARC = 2


def tour_bound(spec: Table, cover: Cover, k: int, frontier: Frontier, effort: Effort) -> int:
    """Theorem 3 of proofs_notes/bound.md."""
    surplus = [0] * spec.n_states
    nodes = 0
    for group in frontier.groups:
        for state, count in group.counts.items():
            surplus[state] += count
            nodes += count
    children = Counter(spec.after(0, path[:-1]) for path in cover if path)
    beneath = int(spec.n_inputs**k)
    for state, path in enumerate(cover):
        surplus[state] -= children[state] + (spec.n_inputs - children[state]) * beneath
        if path:
            surplus[state] += 1
    stretches = (k + 1) * nodes + spec.n_states - 1
    if spec.n_states == 1:
        return stretches + 1  # no target can be wrong, so one test may take them all
    # Each input gets one step further from the initial state at most. The flow pays for the rest.
    climbing = -sum(units * far for units, far in zip(surplus, frontier.distances, strict=True))
    if _STEPS_AN_ARC * len(spec.targets) > effort.left:
        return stretches + max(climbing, 0)
    return stretches + max(climbing + _Flow(spec, frontier.distances, surplus).cost(effort), 0)


class _Flow:
    """Successive shortest paths. An arc costs 1, less the distance that it gains."""

    def __init__(self, spec: Table, distances: list[int], surplus: list[int]) -> None:
        self._surplus = [units for own in surplus for units in (0, own)]
        self._arcs: list[dict[int, int]] = []  # their costs, by target
        for state, far in enumerate(distances):
            self._arcs.append({2 * state + 1: 0, 0: far + 1})
            self._arcs.append({2 * t: far + 1 - distances[t] for t in spec.successors(state)})
        self._inflow: list[dict[int, int]] = [{} for _ in self._arcs]  # by source
        self._potentials = [0] * len(self._arcs)

    def cost(self, effort: Effort) -> int:
        """Paths never get cheaper, so after a cut-off each unit left costs what the last did."""
        total = length = 0
        left = sum(units for units in self._surplus if units > 0)
        while left and not effort.is_spent:
            path = self._shortest_path(effort)
            length = self._potentials[path[-1][1]]
            sent = self._send(path)
            total += sent * length
            left -= sent
        return total + left * length

    def _shortest_path(self, effort: Effort) -> list[tuple[int, int, bool]]:
        """From any surplus to the nearest deficit, as (source, target, whether it undoes a flow).

        Afterwards the potentials are the distances from the surpluses.
        """
        potentials = self._potentials
        reached: dict[int, tuple[int, bool]] = {}
        distances = list(potentials)
        heap = [(0, v, -1, False) for v, units in enumerate(self._surplus) if units > 0]
        while heap:
            reduced, vertex, source, undoes = heappop(heap)
            if vertex in reached:
                continue
            reached[vertex] = source, undoes
            distance = distances[vertex] = reduced + potentials[vertex]
            effort.spend(_STEPS_AN_ARC * (len(self._arcs[vertex]) + 2))
            for target, cost in self._arcs[vertex].items():
                if target not in reached:
                    heappush(heap, (distance + cost - potentials[target], target, vertex, False))
            for target in self._inflow[vertex]:
                saved = self._arcs[target][vertex]
                heappush(heap, (distance - saved - potentials[target], target, vertex, True))
        self._potentials = distances
        deficits = (v for v, units in enumerate(self._surplus) if units < 0)
        path, vertex = [], min(deficits, key=distances.__getitem__)
        while (source := reached[vertex][0]) >= 0:
            path.append((source, vertex, reached[vertex][1]))
            vertex = source
        return path[::-1]

    def _send(self, path: list[tuple[int, int, bool]]) -> int:
        first, last = path[0][0], path[-1][1]
        undone = (self._inflow[source][target] for source, target, undoes in path if undoes)
        units = min(self._surplus[first], -self._surplus[last], *undone)
        self._surplus[first] -= units
        self._surplus[last] += units
        for source, target, undoes in path:
            if not undoes:
                self._inflow[target][source] = self._inflow[target].get(source, 0) + units
            elif self._inflow[source][target] > units:
                self._inflow[source][target] -= units
            else:
                del self._inflow[source][target]
        return units
