"""The machines that the exact decision tries. proofs_notes/open.md has the arguments."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from verified.machines.covers import Cover
from verified.machines.table import MISSING, CodedWord
from verified.open_specs.table import Kind, OpenTable
from verified.solver import Deadline, GaveUp
from verified.suite import Suite

MAX_CELLS = 2_000_000  # of a frame: each pass over them is a loop in Python
MAX_SETS = 1_000_000  # of kinds, in one search for a clash

FREE, OUTWARD = -2, -3
UNTESTED = -1  # the subtree of a place whose word begins no test


@dataclass(frozen=True, slots=True)
class Place:
    state: int
    subtree: int
    parent: int  # the place before it, or -1

    @property
    def kind(self) -> Kind:
        return self.state, self.subtree


class Frame:
    """A tree of places, with the empty word as place 0. Its other cells are FREE or OUTWARD."""

    def __init__(self, spec: OpenTable, suite: Suite, deadline: Deadline) -> None:
        self.spec, self.store, self.deadline = spec, suite.store, deadline
        self.width = spec.n_inputs
        self.places = [Place(0, suite.root, -1)]
        self.targets = [OUTWARD] * self.width
        self._servable: set[frozenset[Kind]] = set()

    def step(self, place: int, symbol: int) -> int:
        """The place after one more input, which is added if it is new."""
        cell = place * self.width + symbol
        if self.targets[cell] < 0:
            if len(self.targets) + self.width > MAX_CELLS:
                raise GaveUp(f"the machines have more than the limit of {MAX_CELLS:,} transitions")
            self.targets[cell] = len(self.places)
            self.places.append(Place(*self.kind_after(cell), place))
            self.targets += [OUTWARD] * self.width
        return self.targets[cell]

    def add(self, path: CodedWord) -> int:
        place = 0
        for symbol in path:
            place = self.step(place, symbol)
        return place

    def free_the_rest(self, first: int) -> None:
        """From this place on, each defined cell that leads to no place becomes free."""
        for cell in range(first * self.width, len(self.targets)):
            if self.targets[cell] == OUTWARD and self.kind_after(cell)[0] != MISSING:
                self.targets[cell] = FREE

    def kind_after(self, cell: int) -> Kind:
        """That of the word which is the cell's place and then its input."""
        place, symbol = self.places[cell // self.width], cell % self.width
        subtree = UNTESTED if place.subtree < 0 else self.store.follow(place.subtree, symbol)
        return self.spec.target(place.state, symbol), subtree

    def ancestors(self, place: int) -> Iterator[int]:
        """The place, and those before it."""
        while place >= 0:
            yield place
            place = self.places[place].parent

    def children(self, kind: Kind) -> list[tuple[int, Kind]]:
        state, subtree = kind
        edges = self.store.edges(subtree) if subtree >= 0 else []
        return [(symbol, (self.spec.target(state, symbol), child)) for symbol, child in edges]

    def by_input(self, kinds: Iterable[Kind]) -> dict[int, list[Kind]]:
        """For each input, those of the kinds whose tests go on with it."""
        users = defaultdict(list)
        for kind in kinds:
            for symbol, _ in self.store.edges(kind[1]) if kind[1] >= 0 else ():
                users[symbol].append(kind)
        return users

    def following(self, kinds: Iterable[Kind], symbol: int) -> frozenset[Kind]:
        """The children of kinds that all have this input."""
        return frozenset(
            (self.spec.target(s, symbol), self.store.follow(a, symbol)) for s, a in kinds
        )

    def clash_at(self, kinds: list[Kind], symbol: int, outward: bool) -> bool:
        """No output suits all these kinds, which have the input; if `outward`, now or later."""
        if not self.spec.allowed.common(self.spec.output(state, symbol) for state, _ in kinds):
            return True
        return outward and self._clash(self.following(kinds, symbol))

    def _clash(self, kinds: frozenset[Kind]) -> bool:
        seen, queue = {kinds}, [kinds]
        for group in self.deadline.during(queue):
            if group in self._servable or len({state for state, _ in group}) < 2:
                continue
            for symbol, users in self.by_input(group).items():
                if self.clash_at(users, symbol, outward=False):
                    return True
                if (after := self.following(users, symbol)) not in seen:
                    seen.add(after)
                    queue.append(after)
            if len(seen) > MAX_SETS:
                raise GaveUp(f"the search passed the limit of {MAX_SETS:,} sets of nodes")
        self._servable |= seen
        return False


def frame_for_U_k_A(
    spec: OpenTable, suite: Suite, cover: Iterable[CodedWord], k: int, deadline: Deadline
) -> Frame:
    """The places are the defined words of A · I^{≤k}, the cover's first. F^k is free."""
    frame = Frame(spec, suite, deadline)
    for path in sorted(cover, key=len):
        frame.add(path)
    first = 0
    for _ in range(k):
        level = range(first, first := len(frame.places))
        if not level:
            break
        for place in deadline.during(level):
            for symbol, _ in spec.steps[frame.places[place].state]:
                frame.step(place, symbol)
    frame.free_the_rest(first)
    return frame


def sparse_frame(
    spec: OpenTable,
    suite: Suite,
    cover: Cover,
    k: int,
    paths: Iterable[CodedWord],
    deadline: Deadline,
) -> Frame:
    """A part of the frame for U_k^A: the cover, these words, and a second copy of each state.

    The copies let tests pass the words by. That such a frame has no survivor proves nothing.
    """
    frame = Frame(spec, suite, deadline)
    on_the_way = {place for path in paths for place in frame.ancestors(frame.add(path))}
    places = [frame.add(path) for path in cover]
    uncopied = set(range(spec.n_states) if k else ())
    for place in sorted(places, key=on_the_way.__contains__):
        for symbol, target in spec.steps[frame.places[place].state]:
            if target in uncopied and frame.targets[place * frame.width + symbol] == OUTWARD:
                uncopied.remove(target)
                frame.step(place, symbol)
    frame.free_the_rest(0)
    return frame


def frame_merging(
    spec: OpenTable, suite: Suite, shorter: CodedWord, longer: CodedWord, deadline: Deadline
) -> Frame:
    """Two different words reach one state, and no others do unless they must."""
    frame = Frame(spec, suite, deadline)
    target, source = frame.add(shorter), frame.add(longer[:-1])
    frame.targets[source * frame.width + longer[-1]] = target
    return frame
