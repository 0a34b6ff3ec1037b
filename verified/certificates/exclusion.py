"""Which types exclude each other, by the rules Step and Cover."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from verified.certificates.types import Types
from verified.exact.state_sets import mask_of, members
from verified.kernels.apartness import Apartness
from verified.solver import Deadline, GaveUp

MAX_FIT_BITS = 4_000_000_000  # 500 MB of sets of places

Places = int  # has `places[j]` if `mask >> j & 1`


class Exclusion:
    """Narrows what the types at and below the frontier fit, and logs the order in `narrowed`."""

    def __init__(
        self,
        types: Types,
        apartness: Apartness,
        places: Iterable[int],
        frontier: Iterable[int],
        deadline: Deadline,
    ) -> None:
        self._types, self._rows, self._apartness = types, types.rows, apartness
        self._deadline = deadline
        self.places, self._frontier = sorted(set(places)), sorted(set(frontier))
        self._position = {place: j for j, place in enumerate(self.places)}
        self._deep = types.below(self._frontier)
        if len(self._deep) * len(self.places) > MAX_FIT_BITS:
            raise GaveUp(f"types times places passed the limit of {MAX_FIT_BITS:,}")
        self._right: dict[int, Places] = defaultdict(int)
        for j, place in enumerate(self.places):
            self._right[self._rows[place].state] |= 1 << j
        self._fits: list[Places] = [(1 << len(self.places)) - 1] * len(self._rows)
        self.narrowed: list[int] = []

    def fitting(self, number: int) -> list[int]:
        """The places that a type fits."""
        return [self.places[j] for j in members(self._fits[number])]

    def identify_frontier(self) -> bool:
        """Narrows until no type of the frontier fits a wrong place, or else says False."""
        self._by_apartness()
        while any(map(self._wrong, self._frontier)):
            if not (self._by_children() or self._by_descendants()):
                return False
        return True

    def _wrong(self, number: int) -> Places:
        return self._fits[number] & ~self._right[self._rows[number].state]

    def _keep(self, number: int, places: Places) -> bool:
        self._deadline.check()
        if not self._fits[number] & ~places:
            return False
        self._fits[number] &= places
        self.narrowed.append(number)
        return True

    def _by_apartness(self) -> None:
        """Step alone."""
        states = array("i", [self._rows[place].state for place in self.places])
        subtrees = array("i", [self._types.subtrees[place] for place in self.places])
        for number in self._deep:
            state, subtree = self._rows[number].state, self._types.subtrees[number]
            confusable = self._apartness.confusable(state, subtree, states, subtrees)
            self._keep(number, mask_of(confusable) | self._right[state])

    def _by_children(self) -> bool:
        """One Step and then Cover, for all places at once. Was anything narrowed?"""
        # For each input, the places that test it, grouped by where their child may be.
        sources: dict[int, dict[Places, Places]] = defaultdict(lambda: defaultdict(int))
        for j, place in enumerate(self.places):
            for symbol, child in self._rows[place].children.items():
                own = self._position.get(child)
                sources[symbol][self._fits[child] if own is None else 1 << own] |= 1 << j

        @cache
        def missing(symbol: int, wanted: Places) -> Places:
            return sum(group for ends, group in sources[symbol].items() if not ends & wanted)

        changed = False
        for number in self._deep:
            excluded = 0
            for symbol, child in self._rows[number].children.items():
                excluded |= missing(symbol, self._fits[child])
            changed |= self._keep(number, ~excluded)
        return changed

    def _by_descendants(self) -> bool:
        """Any number of Steps and then Cover, pair by pair. Was anything narrowed?"""
        changed = False
        compatible: set[tuple[int, int]] = set()
        for number in self._deep:
            if self._rows[number].children:
                wrong = members(self._wrong(number))
                excluded = [j for j in wrong if self._clash(number, self.places[j], compatible)]
                changed |= self._keep(number, ~mask_of(excluded))
        return changed

    def _clash(self, number: int, place: int, compatible: set[tuple[int, int]]) -> bool:
        """Does a common word lead to types that share no place? If not, adds to `compatible`."""
        rows, fits = self._rows, self._fits
        pairs = [(number, place)]
        seen = set()
        for first, second in pairs:
            others = rows[second].children
            for symbol, child in rows[first].children.items():
                other = others.get(symbol)
                if other is None or rows[child].state == rows[other].state:
                    continue
                if not fits[child] & fits[other]:
                    return True
                if (pair := (child, other)) not in compatible and pair not in seen:
                    seen.add(pair)
                    pairs.append(pair)
        compatible |= seen
        return False
