"""The steps on nodes: first what follows at once, then refutations with case splits."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

from verified.certificates.certificate import Differ, Output, Place, Step
from verified.certificates.classes import Classes, Denial
from verified.certificates.exclusion import Exclusion
from verified.progress import Progress
from verified.solver import Deadline, GaveUp

MAX_NESTING = 200  # of case splits; well within the recursion limits of Python and its JSON
MAX_TRIALS = 100_000_000  # merges tried for one refutation: some ten minutes

# These decide how soon a derivation is found, and which.
_FIRST_TRIALS = 300  # few, so that a hard suspect does not hold up an easy one that would ease it
_TRIALS_GROWTH = 4  # each try starts afresh; this keeps the earlier ones a small share of the work


class Survivor(Exception):
    """Every node has a place, one of them wrong, and nothing conflicts: the suite is incomplete."""


class _OutOfTrials(Exception):
    pass


class Search:
    """Finds steps after which all outputs on P are known and no frontier node has a wrong place."""

    def __init__(
        self, classes: Classes, exclusion: Exclusion, deadline: Deadline, progress: Progress
    ) -> None:
        self._classes, self._nodes = classes, classes.nodes
        self._progress = progress
        nodes = self._nodes
        places_of, self._copies = defaultdict(list), defaultdict(list)
        for place in nodes.places:
            places_of[nodes.type(place)].append(place)
            self._copies[nodes.state(place)].append(place)

        @cache
        def fitting(number: int) -> list[int]:
            return sorted(place for type in exclusion.fitting(number) for place in places_of[type])

        @cache
        def wrong(number: int, state: int) -> list[int]:
            return [place for place in fitting(number) if nodes.state(place) != state]

        self._refuter = Refuter(classes, [fitting(nodes.type(n)) for n in nodes.frontier], deadline)
        self._deadline = deadline
        # For each frontier node, the wrong places that have not been ruled out.
        self._open = {
            node: [*wrong(nodes.type(node), nodes.state(node))] for node in nodes.frontier
        }
        self.steps: list[Step] = []

    def is_finished(self) -> bool:
        return not self._open and not any(self._open_outputs())

    def deduce(self) -> None:
        """Takes the steps that need no case split."""
        while [node for node in list(self._open) if self._settle(node)]:
            pass

    def refute_the_rest(self) -> None:
        """Raises `Survivor`, or `GaveUp` at a limit."""
        trials = _FIRST_TRIALS
        while not self.is_finished():
            if trials > MAX_TRIALS:
                raise GaveUp(f"a refutation passed the limit of {MAX_TRIALS:,} trials")
            before = len(self.steps)
            self._refute_targets(trials)
            self._refute_outputs(trials)
            if len(self.steps) == before:
                trials *= _TRIALS_GROWTH

    def _settle(self, node: int) -> bool:
        """Drops wrong places up to the first possible one. With none left, closes the node."""
        self._progress(
            "deriving", len(self._nodes.frontier) - len(self._open), len(self._nodes.frontier)
        )
        wrong = self._open[node]
        while wrong:
            self._deadline.check()
            if self._classes.can_be(node, wrong[-1]):
                return False
            wrong.pop()
        del self._open[node]
        copies = self._copies[self._nodes.state(node)]
        if len(copies) == 1 and self._classes.leader(node) != self._classes.leader(copies[0]):
            self._classes.assume(node, copies[0])
            self.steps.append(Place(node, copies[0]))
        return True

    def _refute_targets(self, trials: int) -> None:
        for node in list(self._open):
            with suppress(_OutOfTrials):
                while node in self._open and not self._settle(node):
                    place = self._open[node][-1]
                    self.steps.append(
                        Differ(node, place, self._refuter.differ(node, place, trials))
                    )
                    self._classes.separate(node, place)
        self.deduce()

    def _open_outputs(self) -> Iterator[Denial]:
        spec = self._nodes.spec
        for place in self._nodes.places:
            if len(self._nodes.tested(place)) < spec.n_inputs:
                for symbol in range(spec.n_inputs):
                    if not self._classes.knows_output(place, symbol):
                        yield Denial(place, symbol, spec.output(self._nodes.state(place), symbol))

    def _refute_outputs(self, trials: int) -> None:
        for denial in self._open_outputs():
            with suppress(_OutOfTrials):
                why = self._refuter.output(denial, trials)
                self.steps.append(Output(denial.node, denial.symbol, why))
                self._classes.confirm(denial)


class Refuter:
    """Leads an assumption to a conflict, by giving each frontier node each place that it can have.

    Once all have a place, the classes are a machine that passes the suite. So this is complete.
    """

    def __init__(self, classes: Classes, fitting: list[list[int]], deadline: Deadline) -> None:
        self._classes, self._frontier = classes, classes.nodes.frontier
        self._fitting = dict(zip(self._frontier, fitting, strict=True))
        self._deadline = deadline
        self._dead_ends: Counter[int] = Counter()  # how often each node was left without a place
        self._trials_left = self._first_change = 0

    def differ(self, node: int, place: int, trials: int) -> list[Step]:
        self._trials_left, self._first_change = trials, len(self._classes.changes)
        with self._for_now():
            return self._refute(0) if self._classes.assume(node, place) else []

    def output(self, denial: Denial, trials: int) -> list[Step]:
        self._trials_left, self._first_change = trials, len(self._classes.changes)
        self._classes.denial = denial
        try:
            with self._for_now():
                return self._refute(0)
        finally:
            self._classes.denial = None

    @contextmanager
    def _for_now(self) -> Iterator[None]:
        mark = len(self._classes.changes)
        try:
            yield
        finally:
            self._classes.undo(mark)

    def _refute(self, nesting: int) -> list[Step]:
        """Steps that end in a conflict."""
        if nesting > MAX_NESTING:
            raise _OutOfTrials
        classes = self._classes
        steps: list[Step] = []
        while True:
            node, options = self._most_constrained()
            while len(options) > 1:
                place = options.pop()
                with self._for_now():
                    why = self._refute(nesting + 1) if classes.assume(node, place) else []
                # If the case was beside the point, the other cases need not be tried.
                with self._for_now():
                    if (without := self._replay(why)) is not None:
                        return steps + without
                steps.append(Differ(node, place, why))
                classes.separate(node, place)
            if not self._place(node, options, steps):
                self._dead_ends[node] += 1
                return steps

    def _place(self, node: int, options: list[int], steps: list[Step]) -> bool:
        """Adds the step for a node with at most one option. False if it ends in a conflict."""
        steps.append(Place(node, options[0] if options else 0))
        return bool(options) and self._classes.assume(node, options[0])

    def _replay(self, steps: list[Step]) -> list[Step] | None:
        """Those of the steps that still follow, if they still end in a conflict."""
        classes = self._classes
        kept: list[Step] = []
        for step in steps:
            if isinstance(step, Differ):
                with self._for_now():
                    why = self._replay(step.why) if classes.assume(step.node, step.other) else []
                if why is not None:
                    kept.append(Differ(step.node, step.other, why))
                    classes.separate(step.node, step.other)
            else:
                options = self._options(step.node, 2)
                if len(options) < 2 and not self._place(step.node, options, kept):
                    return kept
        return None

    def _options(self, node: int, enough: int) -> list[int]:
        """A place of each class that the node can join, or `enough` of them."""
        by_leader: dict[int, int] = {}
        for place in self._fitting[node]:
            if (leader := self._classes.leader(place)) not in by_leader:
                self._trials_left -= 1
                if self._classes.can_be(node, place):
                    by_leader[leader] = place
                    if len(by_leader) == enough:
                        break
        self._deadline.check()
        if self._trials_left < 0:
            raise _OutOfTrials
        return list(by_leader.values())

    def _most_constrained(self) -> tuple[int, list[int]]:
        """The node to split on, and its options. Nodes that the assumptions touched come first."""
        classes, dead_ends = self._classes, self._dead_ends
        touched = dict.fromkeys(c.leader for c in reversed(classes.changes[self._first_change :]))
        for group in (touched, self._frontier):
            free = [n for n in group if n in self._frontier and classes.leader(n) in self._frontier]
            best: tuple[int, list[int]] | None = None
            least = float(len(classes.nodes.places) + 1)
            for node in sorted(free, key=lambda node: -dead_ends[node]):
                weight = dead_ends[node] + 1
                options = self._options(node, max(2, int(least * weight) + 1))
                if len(options) < 2:
                    return node, options
                if len(options) / weight < least:
                    best, least = (node, options), len(options) / weight
            if best is not None:
                return best
        raise Survivor
