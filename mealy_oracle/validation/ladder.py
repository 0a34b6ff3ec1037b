"""A ladder is a kind of case that can be built at any size, in one dimension."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from random import Random

from mealy_oracle._processes.parallel import seeded
from mealy_oracle.validation import shapes
from mealy_oracle.validation.case import Case

UP_TO = 256
MAX_UP_TO = 1024  # its square is the number of nodes, and each is a few Python objects
# Past the round numbers that programs take for "enough": 500, 1,000, 1,024, and 100,000 nodes.
_LEAP, _LEAP_NODES = 1026, 131_074
_LEAP_FROM = 256  # whoever asks for a lower climb wants no larger case
UNITS = {
    "states": "states",
    "inputs": "inputs",
    "outputs": "outputs",
    "word": "inputs in a separating word",
    "nodes": "nodes",
    "name": "characters in a name",
    "k": "as k",
}
_FIRST_RUNG = shapes.FEWEST_TWINS
_FIRST_NODES = 256
_MACHINE_WORD = 64  # up to here a size is cheap, and both its neighbours are tried too

Build = Callable[[int, Random], Iterable[Case]]


@dataclass(frozen=True)
class Ladder:
    """`most` is the power of two after which its cases would cost too much.

    After a full climb, its first `leap` cases are tried at one much larger size.
    """

    dimension: str
    name: str
    build: Build
    most: int | None = None
    leap: int = 0
    is_bulky: bool = False  # several times as large in another dimension

    def cases(self, size: int, seed: int) -> Iterator[Case]:
        return iter(self.build(size, seeded(seed, self.dimension, self.name, size)))

    def leap_size(self, up_to: int) -> int | None:
        size = _LEAP_NODES if self.dimension == "nodes" else _LEAP
        return size if self.leap and up_to >= _LEAP_FROM and size > self.rungs(up_to)[-1] else None

    def rungs(self, up_to: int) -> list[int]:
        """Each power of two, where a mask is just full, and two more, where a pair lies beyond."""
        top = up_to**2 if self.dimension == "nodes" else up_to
        powers = [1 << j for j in range(min(top, self.most or top).bit_length())]
        if self.dimension == "nodes":
            return [power + 2 for power in powers if power >= _FIRST_NODES]
        near = (p + d for p in powers for d in ((-1, 0, 1, 2) if p <= _MACHINE_WORD else (0, 2)))
        return sorted({size for size in near if size >= _FIRST_RUNG})


DIMENSION_OF: dict[shapes.Shapes, str] = {
    shapes.twin_states: "states",
    shapes.needles: "states",
    shapes.corridor: "states",
    shapes.twin_inputs: "inputs",
    shapes.gates: "inputs",
    shapes.twin_outputs: "outputs",
    shapes.leaves: "outputs",
    shapes.ring: "word",
    shapes.rhythm: "word",
    shapes.combination: "word",
    shapes.twin_cells: "nodes",
    shapes.long_names: "name",
}
_CHEAPEST = (shapes.twin_states, shapes.gates, shapes.twin_outputs, shapes.ring, shapes.long_names)


def over(
    family: shapes.Shapes,
    cases_for: Callable[[shapes.Shape, Random], Iterable[Case]],
    most: int | None = None,
    suffix: str = "",
    *,
    leap: int = 0,
    first: int | None = None,
) -> Ladder:
    """The ladder of the cases that a role makes from a family's shapes, or its `first` few."""

    def build(size: int, rng: Random) -> Iterator[Case]:
        chosen = islice(family(size, rng), first)
        return (case for shape in chosen for case in cases_for(shape, rng))

    name = family.__name__.replace("_", "-") + suffix
    return Ladder(DIMENSION_OF[family], name, build, most, leap)


def over_numerals() -> Ladder:
    """Up to 66, past the usual multipliers 31, 33, 37 and 64. The machine is the whole case."""

    def build(size: int, rng: Random) -> Iterator[Case]:
        return (Case(shape.machine) for shape in shapes.numerals(size, rng))

    return Ladder("outputs", "numerals", build, _MACHINE_WORD, is_bulky=True)


def over_all(
    cases_for: Callable[[shapes.Shape, Random], Iterable[Case]],
    leap: int,
    most: dict[shapes.Shapes, int] | None = None,
) -> list[Ladder]:
    """A ladder for each family. The cheapest of each dimension leaps, unless `most` limits it.

    A limit of 0 leaves a family out.
    """
    limits = most or {}
    return [
        over(f, cases_for, limits.get(f), leap=leap if f in _CHEAPEST and f not in limits else 0)
        for f in DIMENSION_OF
        if limits.get(f) != 0
    ]
