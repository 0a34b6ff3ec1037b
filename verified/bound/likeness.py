"""Which states no short word separates, by Moore's refinement."""

from bisect import bisect_left
from collections import Counter

from verified.machines.table import Table

_MOST_CELLS = 2_000_000  # summed over the rounds; stopping early only weakens the bound


class Likeness:
    """After round r, two states share a class exactly if no word of r inputs separates them."""

    def __init__(self, spec: Table) -> None:
        self._classes = [[0] * spec.n_states]
        self._sizes = [Counter(self._classes[0])]
        cells = spec.outputs.tolist()
        for _ in range(max(1, _MOST_CELLS // max(1, len(cells)))):
            if len(self._sizes[-1]) == spec.n_states:
                break
            rows = zip(self._classes[-1], *[iter(cells)] * spec.n_inputs, strict=True)
            numbers: dict[tuple[int, ...], int] = {}
            classes = [numbers.setdefault(row, len(numbers)) for row in rows]
            self._classes.append(classes)
            self._sizes.append(Counter(classes))
            cells = list(map(classes.__getitem__, spec.targets))

    def separator_length(self, s: int, t: int) -> int:
        """No shorter word separates the two states."""
        return bisect_left(self._classes, True, key=lambda classes: classes[s] != classes[t])

    def longest_word(self, state: int, spared: int = 0) -> int:
        """An identifier has a word of at least this length, whichever `spared` rivals it omits."""

        def stands_alone(length: int) -> bool:
            return self._sizes[length][self._classes[length][state]] <= 1 + spared

        return bisect_left(range(len(self._classes)), True, key=stands_alone)
