"""A ladder is a kind of case that can be built at any size, in one dimension."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from random import Random

from mealy_oracle._processes.parallel import seeded
from mealy_oracle.validation import shapes
from mealy_oracle.validation.case import Case

UP_TO = 256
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
    """`most` is the power of two after which its cases would cost too much."""

    dimension: str
    name: str
    build: Build
    most: int | None = None

    def cases(self, size: int, seed: int) -> Iterator[Case]:
        return iter(self.build(size, seeded(seed, self.dimension, self.name, size)))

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


def over(
    family: shapes.Shapes,
    cases_for: Callable[[shapes.Shape, Random], Iterable[Case]],
    most: int | None = None,
    suffix: str = "",
) -> Ladder:
    """The ladder of the cases that a role makes from a family of shapes."""

    def build(size: int, rng: Random) -> Iterator[Case]:
        return (case for shape in family(size, rng) for case in cases_for(shape, rng))

    return Ladder(DIMENSION_OF[family], family.__name__.replace("_", "-") + suffix, build, most)
