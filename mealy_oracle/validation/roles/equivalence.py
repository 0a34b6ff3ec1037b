"""An equivalence checker gives a word on which two machines differ, if there is one."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import isqrt
from random import Random

from mealy_oracle._core.text import show_some
from mealy_oracle.validation import catalogue, variants
from mealy_oracle.validation.case import Case, Finding, Json, Kind, field_of, word_of
from mealy_oracle.validation.ladder import Ladder
from mealy_oracle.validation.roles.minimiser import (
    MAX_UNROLLED,
    disguised,
    redundant,
    tiny_machines,
)
from mealy_oracle.validation.roles.role import Role
from mealy_oracle.validation.shapes import Shape, spots
from mealy_oracle.validation.sizes import Sizes, sizes_of
from spec_ref.enumeration import outputs_of
from spec_ref.machine import Mealy, is_complete, lam
from verified.machines.equivalence import counterexample

_ITEM = "equivalence (Definition 2.2)"


def _pair(one: Mealy, other: Mealy, rng: Random) -> Case:
    return Case(one, other=other) if rng.randrange(2) else Case(other, other=one)


def _from(M: Mealy, initial: str) -> Mealy:
    return Mealy(initial, M.inputs, M.transitions)


def _counter(n: int, counted: str, marked: bool) -> Mealy:
    """Counts one of the inputs a and b modulo n. If marked, it says so before it wraps."""
    rows = (
        (
            f"s{q}",
            i,
            str(int(marked and q == n - 1 and i == counted)),
            f"s{(q + (i == counted)) % n}",
        )
        for q in range(n)
        for i in "ab"
    )
    return Mealy("s0", "ab", rows)


def _products(nodes: int, rng: Random) -> Iterator[Case]:
    """Two small machines that reach every pair of their states together."""
    n = isqrt(nodes - 1) + 1
    for marked in (True, False):
        yield Case(_counter(n, "a", False), other=_counter(n, "b", marked))


def _haystacks(size: int, rng: Random) -> Iterator[Case]:
    """The only difference ends a long path, and every step aside leads among silent states.

    The machines reach nearly all pairs of those, so a search meets the path's pairs when its
    queue and its table are at their fullest.
    """
    length = size // 2

    def haystack(last_output: str) -> Mealy:
        silent = [f"s{q}" for q in range(length, size)]
        rows = [(f"s{q}", "a", "0", f"s{q + 1}") for q in range(length - 1)]
        rows.append((f"s{length - 1}", "a", last_output, silent[0]))
        rows += ((f"s{q}", "b", "0", rng.choice(silent)) for q in range(length))
        for i in "ab":
            targets = rng.sample(silent, len(silent))
            rows += ((q, i, "0", r) for q, r in zip(silent, targets, strict=True))
        return catalogue.shuffled(rng, Mealy("s0", "ab", rows))

    for last_output in "110":
        yield _pair(haystack("0"), haystack(last_output), rng)


def _beats(size: int, rng: Random) -> Iterator[Case]:
    """Rings of p and p + 1 states that agree for 2p - 1 steps: longer than either has states."""
    p = size // 2 + 1

    def ring(n: int) -> Mealy:
        return Mealy(
            "s0", "a", ((f"s{q}", "a", str(int(q == p - 1)), f"s{(q + 1) % n}") for q in range(n))
        )

    yield _pair(ring(p), ring(p + 1), rng)


class Equivalence(Role):
    fields = ("machine", "other")
    examples = 1500
    promised = "both machines must be complete, with the same inputs"
    takes_any_machine = True

    def degenerate(self) -> list[Case]:
        rng, cases = Random(0), []
        for M in catalogue.degenerate():
            swapped = catalogue.renamed(M, M.inputs, outputs_of(M)[::-1])
            others = [M, variants.other_output(M, len(M.transitions) - 1, rng), swapped]
            others += [variants.with_unreachable(M, first=True), variants.with_copy(M, 0)]
            cases += [Case(M, other=N) for N in others]
        return cases

    def exhaustive(self) -> list[Case]:
        """All pairs of machines with one input and up to three states."""
        rings = [M for M in tiny_machines() if len(M.inputs) == 1 and len(M.states) <= 3]
        return [Case(M, other=N) for M, N in product(rings, repeat=2)]

    def sample(self, rng: Random) -> Case:
        M = redundant(rng) if rng.randrange(2) else catalogue.sampled(rng)
        N = disguised(M, rng)
        return _pair(M, variants.neighbour(N, rng) if rng.randrange(3) else N, rng)

    def on_shape(self, shape: Shape, rng: Random) -> Iterator[Case]:
        """The pair's states take each other's place: as the initial state, or as one target."""
        M, (s, t) = shape.machine, shape.pair
        yield _pair(_from(M, s), _from(M, t), rng)
        yield _pair(M, variants.other_target(M, variants.entries(M, t)[-1], s), rng)
        if len(M.transitions) <= MAX_UNROLLED:
            yield from self._one_output_or_none(M, rng)
        else:
            yield Case(M, other=M)

    def on_model(self, model: Mealy, k: int, rng: Random) -> Iterator[Case]:
        yield from self._one_output_or_none(model, rng)
        while True:
            N = variants.with_copy(model, rng.randrange(len(model.transitions)))
            yield _pair(model, variants.neighbour(N, rng), rng)

    def _one_output_or_none(self, M: Mealy, rng: Random) -> Iterator[Case]:
        for place in spots(len(M.transitions), rng):
            yield _pair(M, variants.other_output(M, place, rng), rng)
        yield _pair(M, catalogue.shuffled(rng, M), rng)
        # Only the second visit to a state shows this difference.
        N = variants.with_copy(M, len(M.transitions) - 1)
        yield _pair(M, N, rng)
        yield _pair(M, variants.other_output(N, len(N.transitions) - 1, rng), rng)

    def ladders(self) -> list[Ladder]:
        return [
            Ladder("nodes", "product", _products),
            Ladder("word", "beats", _beats),
            *super().ladders(),
            Ladder("states", "haystack", _haystacks, leap=3),
        ]

    def near(self, case: Case, rng: Random) -> list[Case]:
        assert case.other is not None
        changed = replace(case, other=variants.neighbour(case.other, rng))
        return [changed, replace(case, machine=case.other)]

    def accepts(self, case: Case) -> bool:
        M, N = case.machine, case.other
        return N is not None and is_complete(M) and is_complete(N) and M.inputs == N.inputs

    def sizes(self, case: Case) -> Sizes:
        assert case.other is not None
        word = counterexample(case.machine, case.other) or ()
        return sizes_of(
            case, len(word), max(len(M.transitions) for M in (case.machine, case.other))
        )

    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        M, N, given = case.machine, case.other, field_of(reply, "counterexample")
        assert N is not None
        word = None if given is None else word_of(given, M.inputs, '"counterexample"')
        if word is not None and lam(M, M.initial, word) != lam(N, N.initial, word):
            return None
        right = counterexample(M, N)
        truth = "they are equivalent" if right is None else f"they differ on {show_some(right, 40)}"
        if word is not None:
            return Finding(
                Kind.WRONG, f"the machines agree on {show_some(word, 40)}; {truth}", _ITEM
            )
        return (
            None if right is None else Finding(Kind.WRONG, f"it gave no word, but {truth}", _ITEM)
        )

    def simpler(self, case: Case) -> Iterator[Case]:
        M, N = case.machine, case.other
        assert N is not None
        for i in M.inputs if len(M.inputs) > 1 else ():
            yield Case(catalogue.without_input(M, i), other=catalogue.without_input(N, i))
        yield from (Case(S, other=N) for S in variants.simpler(M) if S.inputs == M.inputs)
        yield from (Case(M, other=S) for S in variants.simpler(N) if S.inputs == N.inputs)
