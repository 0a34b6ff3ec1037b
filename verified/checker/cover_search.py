"""Finds the cover that a suite was made for, and the largest k that it is certified for."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import islice
from typing import Protocol

from verified.checker.condition import Condition, FailedPremise
from verified.errors import InputError
from verified.machines.covers import Cover, completed_cover, cover_of, shortest_cover
from verified.machines.table import CodedWord, Table
from verified.progress import Progress, silent
from verified.solver import NEVER, Deadline, GaveUp, Solver
from verified.suite import Suite

MAX_CANDIDATES = 20_000  # nodes that might be in the basis; each is a variable of the solver
MAX_COVERS_TRIED = 100  # each costs a whole check of the premises
_LESSONS_A_COVER = 200  # failed premises that the solver is told of; more would repeat each other


class Premises(Protocol):
    """What the search needs of a condition."""

    def failed_premises(self) -> Iterator[FailedPremise]: ...


class CoverSearch:
    """Whatever it finds has passed the checker, so a poor guess can only cost a certificate.

    The `guesses` are always tried. Other covers are looked for until the deadline.
    """

    def __init__(
        self, table: Table, suite: Suite, progress: Progress = silent, deadline: Deadline = NEVER
    ) -> None:
        self._deadline = deadline
        self._table, self._suite, self._progress = table, suite, progress
        self._tried: dict[tuple[tuple[CodedWord, ...], int], FailedPremise | None] = {}
        self.likeliest = self._likeliest()

    @cached_property
    def _depths(self) -> Sequence[int]:
        return self._suite.store.complete_depths(self._table.n_inputs)

    def _depth(self, state: int, subtree: int) -> int:
        """The greatest d such that all words of d inputs are tested after such a node."""
        return self._depths[subtree]

    def _condition(self, cover: Cover, k: int, progress: Progress) -> Premises:
        return Condition(self._table, self._suite, cover, k, progress)

    def guesses(self) -> list[Cover]:
        """The covers to assume for a suite that none certifies, the most likely first."""
        return list(self._guesses)

    @cached_property
    def _guesses(self) -> list[Cover]:
        covers = [self._own_cover(), self.likeliest, shortest_cover(self._table)]
        return [c for n, c in enumerate(covers) if c is not None and c not in covers[:n]]

    def _own_cover(self) -> Cover | None:
        """A generated suite names its cover, but may have been made for another specification."""
        try:
            return cover_of(self._table, self._suite.cover) if self._suite.cover else None
        except InputError:
            return None

    def failed_premise(self, cover: Cover, k: int) -> FailedPremise | None:
        """The first premise that fails, if any."""
        key = (tuple(cover), k)
        if key not in self._tried:
            condition = self._condition(cover, k, self._progress)
            self._tried[key] = next(condition.failed_premises(), None)
        return self._tried[key]

    def certifying(self, k: int) -> Cover | None:
        """A cover with which the premises hold at k. None: there is none, or a limit was met."""
        if k > self.deepest:
            return None
        for cover in self.guesses():
            if self.failed_premise(cover, k) is None:
                return cover
        try:
            return self._solve(k)
        except GaveUp:
            return None

    def largest(self, given: Cover | None) -> tuple[Cover, int] | None:
        """The largest certified k and its cover. Premises that hold at k hold below it."""
        best, low, high = None, 0, self.deepest
        k = high
        while low <= high:
            if given is None:
                cover = self.certifying(k)
            else:
                cover = given if self.failed_premise(given, k) is None else None
            if cover is None:
                high = k - 1
            else:
                best, low = (cover, k), k + 1
            k = (low + high + 1) // 2
        return best

    @cached_property
    def deepest(self) -> int:
        """No k is certified above this: a basis node, like its ancestors, has all of I^{k+1}."""
        store, root = self._suite.store, self._suite.root
        heap, seen = [(-self._depth(0, root), 0, root)], {(0, root)}
        unreached, least = set(range(self._table.n_states)), self._depth(0, root)
        while heap and unreached and least > 0:
            rank, state, subtree = heappop(heap)
            least = min(least, -rank)
            unreached.discard(state)
            for symbol, child in store.edges(subtree):
                node = (self._table.target(state, symbol), child)
                if self._depth(*node) > 0 and node not in seen:
                    seen.add(node)
                    heappush(heap, (-self._depth(*node), *node))
        return -1 if unreached else least - 1

    def _likeliest(self) -> Cover:
        """By the most complete, then largest, subtrees."""
        sizes = self._suite.measures.nodes
        return self._grown(lambda state, subtree: (-self._depth(state, subtree), -sizes[subtree]))

    def busiest(self) -> Cover:
        """By the subtrees with the most tests: chained tests leave no subtree complete."""
        tests = self._suite.measures.leaves
        return self._grown(lambda _, subtree: (-tests[subtree],))

    def _grown(self, rank: Callable[[int, int], tuple[int, ...]]) -> Cover:
        """Grows a basis from the root, always by the node of least rank, then of least depth."""
        paths: dict[int, CodedWord] = {}
        heap: list[tuple[tuple[int, ...], CodedWord, int, int]] = [((), (), 0, self._suite.root)]
        while heap:
            _, path, state, subtree = heappop(heap)
            if paths.setdefault(state, path) is path:
                for symbol, child in self._suite.store.edges(subtree):
                    target = self._table.target(state, symbol)
                    if target not in paths:
                        order = (*rank(target, child), len(path))
                        heappush(heap, (order, (*path, symbol), target, child))
        return completed_cover(self._table, paths)

    def _candidates(self, k: int) -> dict[CodedWord, int]:
        """The nodes that could be in a basis, each with its state; shortest first."""
        queue: list[tuple[CodedWord, int, tuple[int, ...]]] = [((), self._suite.root, (0,))]
        for path, subtree, states in self._deadline.during(queue):
            for symbol, child in self._suite.store.edges(subtree):
                target = self._table.target(states[-1], symbol)
                is_deep = self._depth(target, child) > k
                if is_deep and target not in states and len(queue) < MAX_CANDIDATES:
                    queue.append(((*path, symbol), child, (*states, target)))
        return {path: states[-1] for path, _, states in queue}

    def _solve(self, k: int) -> Cover | None:
        """Lets a solver propose covers, and teaches it from each that fails."""
        candidates = self._candidates(k)
        if candidates.keys() <= set(self.likeliest):
            return None
        progress = self._deadline.watching(self._progress)
        with Solver(self._deadline) as solver:
            likely = set(self.likeliest)
            chosen = {path: solver.variable(path in likely) for path in candidates}
            by_state = defaultdict(list)
            for path, state in candidates.items():
                by_state[state].append(chosen[path])
                solver.add([-chosen[path], chosen[path[:-1]]])
            for state in range(self._table.n_states):
                solver.add(by_state[state])
                solver.at_most_one(by_state[state])
            for _ in range(MAX_COVERS_TRIED):
                if not solver.solve():
                    break
                cover = sorted(
                    (p for p in chosen if solver.is_true(chosen[p])), key=candidates.__getitem__
                )
                condition = self._condition(cover, k, progress)
                failed_premises = list(islice(condition.failed_premises(), _LESSONS_A_COVER))
                if not failed_premises:
                    return cover
                paths = set(cover)
                for failed in failed_premises:
                    solver.add(_lesson(failed, paths, chosen))
        return None


def _lesson(
    failed: FailedPremise, cover: set[CodedWord], chosen: dict[CodedWord, int]
) -> list[int]:
    """A clause that every certifying cover satisfies, and this one does not.

    Both nodes stay where they need to be apart while their last basis ancestors stay in the basis,
    unless the first one comes nearer to it.
    """
    clause = []
    for path in failed.paths:
        inside = next(n for n in range(len(path), -1, -1) if path[:n] in cover)
        clause.append(-chosen[path[:inside]])
        if path is failed.paths[0] and inside < len(path) and path[: inside + 1] in chosen:
            clause.append(chosen[path[: inside + 1]])
    return clause
