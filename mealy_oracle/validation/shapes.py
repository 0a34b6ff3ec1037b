"""Specifications of any size in which one state, input, output or step is all that matters.

States, inputs and outputs first appear in the order of their numbers, and that is the breadth-first
order too. So whichever way a subject numbers them, "the last" and "256 apart" mean the same to it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, product
from math import isqrt
from random import Random

from mealy_oracle.sampling.machines import input_names
from spec_ref.machine import Mealy
from verified.machines.minimise import minimise

Row = Sequence[tuple[object, int]]  # for each input, the output and the number of the target

FEWEST_TWINS = 6  # states: the root, its three children, and a pair below them

# Each pair is alike to a careless comparison, or to a well-known hash function.
LOOKALIKES = (
    ("ab", "ba"),  # sums of letters
    ("Aa", "BB"),  # Java's hash
    ("Ez", "FY"),  # djb2
    ("costarring", "liquid"),  # FNV-1a, 32 bits
    ("creamwove", "quists"),  # FNV-1, 32 bits
    ("plumless", "buckeroo"),  # CRC-32
    ("ack", "ACK"),
    ("ack", "ack "),
    ("7", "07"),
    ("0", "4294967296"),
    ("é", "ǩ"),  # the same lowest byte
)


@dataclass(frozen=True)
class Shape:
    """A complete, minimal machine, and the pair of its states that is hardest to tell apart.

    With a `key`, the pair are twins: that input, given `delay` times, takes them to two beacons.
    """

    machine: Mealy
    pair: tuple[str, str]
    key: str | None = None
    delay: int = 1


Shapes = Callable[[int, Random], Iterator[Shape]]


def spots(size: int, rng: Random) -> list[int]:
    """The last of so many places, the first, and a random one."""
    return list(dict.fromkeys([size - 1, 0, rng.randrange(size)]))


def spot_pairs(size: int, rng: Random) -> list[tuple[int, int]]:
    """Places that a narrow number wraps together, clamps together, or takes for "none"."""
    power = 1 << (size - 1).bit_length() - 1
    low, high = sorted(rng.sample(range(size), 2))
    pairs = [(size - 1 - power, size - 1), (size - 2, size - 1), (0, power), (power - 1, power)]
    return list(dict.fromkeys([*pairs, (0, 1), (low, high)]))


def _machine(rows: Sequence[Row]) -> Mealy:
    inputs = input_names(len(rows[0]))
    transitions = (
        (f"s{q}", i, str(output), f"s{target}")
        for q, row in enumerate(rows)
        for i, (output, target) in zip(inputs, row, strict=True)
    )
    return Mealy("s0", inputs, transitions)


def twins(n: int, pair: tuple[int, int], rng: Random, l: int = 4, key: int = 3) -> Shape:
    """Two of n states differ only in where the input `key` leads.

    The first three other inputs span a tree, and their outputs spell each state's number. The key
    takes the twins to two *beacons*, states that any one of those three inputs identifies.
    """
    s, t = pair
    digits = [i for i in range(l) if i != key][:3]
    base = next(b for b in count(2) if b**3 >= n)
    beacons = [q for q in range(4) if q not in pair][:2]
    rows: list[Row] = []
    found = 1
    for q in range(n):
        row: list[tuple[object, int]] = []
        for i in range(l):
            if i == key and q in pair:
                row.append((0, beacons[pair.index(q)]))
            elif q == t:
                row.append(rows[s][i])
            elif i == key:
                row.append((0, max(p for p in (0, s, pair[q % 2]) if p < found)))
            elif i in digits:
                digit = q // base ** digits.index(i) % base
                output = base + beacons.index(q) if q in beacons else digit
                row.append((output, found if found < n else rng.randrange(n)))
                found = min(found + 1, n)
            else:
                row.append((0, 0))
        rows.append(row)
    return Shape(_machine(rows), (f"s{s}", f"s{t}"), input_names(l)[key])


def relay(delay: int) -> Shape:
    """Twins whose key leads to further twins, so that a tree must be deep to tell them apart."""
    rows: list[Row] = [[(0, 1), (0, 2), (0, 3), (0, 4)]]
    rows += [[*[(beacon, 0)] * 3, (0, beacon + 2)] for beacon in (1, 2)]
    for step, side in product(range(delay), (1, 2)):
        onward = side if step == delay - 1 else 2 * step + 4 + side
        rows.append([*[(3 + step, 0)] * 3, (0, onward)])
    return Shape(_machine(rows), ("s3", "s4"), input_names(4)[-1], delay)


def twin_states(size: int, rng: Random) -> Iterator[Shape]:
    return (twins(size, pair, rng) for pair in spot_pairs(size, rng))


def twin_inputs(size: int, rng: Random) -> Iterator[Shape]:
    return (twins(FEWEST_TWINS, (4, 5), rng, size, key) for key in spots(size, rng))


def twin_cells(size: int, rng: Random) -> Iterator[Shape]:
    """At least `size` transitions, of which the last one matters."""
    side = isqrt(size - 1) + 1
    yield twins(side, (side - 2, side - 1), rng, side, side - 1)


def needles(size: int, rng: Random) -> Iterator[Shape]:
    """Each state has words of its own, and only all of those together identify the sink.

    The inputs a and b descend a binary tree, c and d climb back, and e is answered at the root.
    Any other step ends in the sink. So a tool that forgets any one state misses a fault.
    """
    sink = 3
    nodes = [q for q in range(size) if q != sink]
    rows: list[Row] = []
    for place in range(len(nodes)):
        down = [nodes[c] if c < len(nodes) else sink for c in (2 * place + 1, 2 * place + 2)]
        up = [nodes[(place - 1) // 2] if place and place % 2 == side else sink for side in (1, 0)]
        rows.append([*((0, target) for target in down + up), (int(place == 0), sink)])
    rows.insert(sink, [(0, sink)] * 5)
    yield Shape(_machine(rows), (f"s{sink}", f"s{size - 1}"))


def corridor(size: int, rng: Random) -> Iterator[Shape]:
    """Long access words and short separating ones, with no structure besides."""
    while True:
        rows = [
            [(rng.randrange(3), (q + 1) % size), (rng.randrange(3), rng.randrange(q + 1))]
            for q in range(size)
        ]
        if len(minimise(machine := _machine(rows)).states) == size:
            yield Shape(machine, ("s0", f"s{size - 1}"))
            return


def gates(size: int, rng: Random) -> Iterator[Shape]:
    """One of many inputs is the only way to reach two states, and to tell any apart."""
    return (Shape(gate(size, key), ("s0", "s1")) for key in spots(size, rng))


def gate(l: int, key: int, n: int = 3) -> Mealy:
    step = [(int(q == n - 1), (q + 1) % n) for q in range(n)]
    return _machine([[step[q] if i == key else (0, 0) for i in range(l)] for q in range(n)])


def twin_outputs(size: int, rng: Random) -> Iterator[Shape]:
    """A few states use up the outputs. Two more differ in one output, on an input of its own."""
    width = isqrt(size - 1) + 1
    n = -(-size // width)
    # The first input spans a chain, and its output alone identifies each of these states.
    rows: list[Row] = [
        [*((min(q * width + i, size - 1), 0 if i else q + 1) for i in range(width)), (0, 0)]
        for q in range(n)
    ]
    shared = [(1, n + 1), *[(0, 0)] * (width - 1)]
    for pair in spot_pairs(size, rng):
        last = [[*shared, (output, n)] for output in pair]
        yield Shape(_machine([*rows, *last]), (f"s{n}", f"s{n + 1}"))


def leaves(size: int, rng: Random) -> Iterator[Shape]:
    """The leaves of a tree differ in their outputs alone, so every pair of outputs matters."""
    width = isqrt(size - 1) + 1
    inner = -(-size // width)
    first = 1 + inner
    rows: list[Row] = [[(0, 1 + i if i < inner else 0) for i in range(width)]]
    for q in range(inner):
        rows.append([(0, first + min(q * width + i, size - 1)) for i in range(width)])
    rows += [[(output, 0)] * width for output in range(size)]
    yield Shape(_machine(rows), (f"s{first}", f"s{len(rows) - 1}"))


def numerals(size: int, rng: Random) -> Iterator[Shape]:
    """States with the rows (0, x) and (1, x) for each x below the size, or their mirror images.

    To any smaller base two such rows are the same number, and so have the same polynomial hash.
    The rows are those of the outputs, and then those of the targets.
    """
    inner = 2 * size - 1  # the states of a binary tree, whose leaves have those rows
    first_digit = inner + 2 * size
    tree: list[Row] = [[(size, 2 * q + 1), (size, 2 * q + 2)] for q in range(inner)]
    digits: list[Row] = [[(digit, 0), (digit, 0)] for digit in range(size)]
    pair = (f"s{inner}", f"s{first_digit - 1}")
    for side in (1, -1):
        rows = [(high, low)[::side] for high in (0, 1) for low in range(size)]
        yield Shape(_machine([*tree, *([(digit, 0) for digit in row] for row in rows)]), pair)
        by_targets = ([(0, first_digit + digit) for digit in row] for row in rows)
        yield Shape(_machine([*tree, *by_targets, *digits]), pair)


def ring(size: int, rng: Random) -> Iterator[Shape]:
    """One input, and one marked step: the first two states need a word of `size` inputs."""
    rows = [[(int(q == size), (q + 1) % (size + 1))] for q in range(size + 1)]
    yield Shape(_machine(rows), ("s0", "s1"))


def rhythm(size: int, rng: Random) -> Iterator[Shape]:
    """A ring that must be walked as a a b, a a b, ... No power of two is a multiple of three."""
    rows: list[Row] = [[(3, 1), (3, 1)]]
    for place in range(size + 3):
        onward = (1, 1) if place == size + 2 else (0, place + 2)
        rows.append([(2, 0), onward] if place % 3 == 2 else [onward, (2, 0)])
    yield Shape(_machine(rows), ("s1", "s4"))


def combination(size: int, rng: Random) -> Iterator[Shape]:
    """A lock with a random code. A wrong input starts it again, and gives nothing away."""
    rows = [[(int(q == size), (q + 1) % (size + 1)), (0, 0)] for q in range(size + 1)]
    for row in rows:
        rng.shuffle(row)
    yield Shape(_machine(rows), ("s0", "s1"))


def long_names(size: int, rng: Random) -> Iterator[Shape]:
    """The inputs, the outputs or the states have names that differ in one character."""
    for spot in spots(size, rng):
        names = ["n" * spot + letter + "n" * (size - 1 - spot) for letter in "xy"]
        yield from named(names[0], names[1])


def named(one: str, other: str) -> Iterator[Shape]:
    """A small lock in which two inputs, two outputs or two states have these names."""
    for inputs, outputs, states in (
        ((one, other), ("0", "1"), ("s0", "s1")),
        (("a", "b"), (one, other), ("s0", "s1")),
        (("a", "b"), ("0", "1"), (one, other)),
    ):
        (a, b), (quiet, loud), (p, q) = inputs, outputs, states
        rows = [(p, a, quiet, q), (p, b, quiet, p), (q, a, quiet, "s2"), (q, b, quiet, p)]
        rows += [("s2", a, quiet, p), ("s2", b, loud, p)]
        yield Shape(Mealy(p, inputs, rows), (p, q))
