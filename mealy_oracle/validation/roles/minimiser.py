"""A minimiser gives an equivalent machine with the fewest states."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from mealy_oracle._core.text import counted, show_some, show_symbol
from mealy_oracle.sampling import complete_machine
from mealy_oracle.validation import catalogue, variants
from mealy_oracle.validation.case import Case, Finding, Json, Kind, Nonsense, excerpt, field_of
from mealy_oracle.validation.ladder import Ladder, over_numerals
from mealy_oracle.validation.roles.role import Role
from mealy_oracle.validation.shapes import Shape, spots
from spec_ref.enumeration import all_machines
from spec_ref.machine import Mealy, is_complete
from verified.machines.equivalence import counterexample
from verified.machines.minimise import minimise

MAX_UNROLLED = 2000  # transitions; doubling a larger machine shows nothing new


def tiny_machines() -> list[Mealy]:
    """Every complete machine with two outputs: one input and four states, or two and two."""
    every = (M for I, n in [("a", 4), ("ab", 2)] for M in all_machines(I, "01", n, partial=False))
    return list(dict.fromkeys(map(catalogue.plain, every)))


def redundant(rng: Random) -> Mealy:
    """A small machine with, most often, equivalent or unreachable states."""
    M = catalogue.sampled(rng) if rng.randrange(3) else complete_machine(rng, max_states=7)
    return disguised(M, rng)


def disguised(M: Mealy, rng: Random) -> Mealy:
    """An equivalent machine."""
    if rng.randrange(3) == 0:
        M = variants.unrolled(M, rng, rng.choice([2, 2, 3]))
    for _ in range(rng.randrange(3)):
        M = variants.with_copy(M, rng.randrange(len(M.transitions)))
    if rng.randrange(4) == 0:
        M = variants.with_unreachable(M, first=bool(rng.randrange(2)))
    return catalogue.shuffled(rng, M) if rng.randrange(3) == 0 else M


def _crowds(size: int, rng: Random) -> Iterator[Case]:
    """All states are equivalent, or all but one; or all but one are unreachable."""
    crowd = [
        (f"s{q}", i, "0", f"s{r}")
        for q in range(size)
        for i, r in (("a", (q + 1) % size), ("b", rng.randrange(size)))
    ]
    yield Case(M := Mealy("s0", "ab", crowd))
    yield Case(catalogue.shuffled(rng, M))  # so the first state leads to late ones
    for target in ("s0", "lone"):
        lone = [("lone", "a", "1", target), ("lone", "b", "0", "lone")]
        yield Case(Mealy("lone", "ab", crowd + lone))


class Minimiser(Role):
    fields = ("machine",)
    examples = 1500
    promised = "the machine must be complete"
    takes_any_machine = True

    def degenerate(self) -> list[Case]:
        machines = [*catalogue.degenerate(), *catalogue.non_minimal()]
        strays = (
            variants.with_unreachable(M, first=f) for M in machines[:8] for f in (False, True)
        )
        return [Case(M) for M in (*machines, *strays)]

    def exhaustive(self) -> list[Case]:
        return [Case(M) for M in tiny_machines()]

    def sample(self, rng: Random) -> Case:
        return Case(redundant(rng))

    def on_shape(self, shape: Shape, rng: Random) -> Iterator[Case]:
        """Nothing to merge, then one state to merge, one to drop, and half of all to merge."""
        M = shape.machine
        yield Case(M)
        yield Case(variants.with_copy(M, variants.entries(M, shape.pair[1])[-1]))
        if len(M.transitions) <= MAX_UNROLLED:
            yield from self._redundant(M, rng)

    def on_model(self, model: Mealy, k: int, rng: Random) -> Iterator[Case]:
        yield Case(model)
        yield from self._redundant(model, rng)
        while True:  # A copy that differs in one output must stay.
            M = variants.with_copy(model, rng.randrange(len(model.transitions)))
            yield Case(M)
            of_copy = len(model.transitions) + rng.randrange(len(M.inputs))
            yield Case(variants.other_output(M, of_copy, rng))

    def _redundant(self, M: Mealy, rng: Random) -> Iterator[Case]:
        for place in spots(len(M.transitions), rng):
            yield Case(variants.with_copy(M, place))
        yield Case(variants.with_unreachable(M, first=bool(rng.randrange(2))))
        yield Case(variants.unrolled(M, rng))

    def ladders(self) -> list[Ladder]:
        return [*super().ladders(), Ladder("states", "crowd", _crowds, leap=4), over_numerals()]

    def accepts(self, case: Case) -> bool:
        return is_complete(case.machine)

    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        M, N = case.machine, _machine_of(field_of(reply, "machine"))
        if (word := counterexample(M, N)) is not None:
            cause = f"its machine is not equivalent: they differ on {show_some(word, 40)}"
            return Finding(Kind.WRONG, cause, "equivalence (Definition 2.2)")
        if len(N.states) > (fewest := len(minimise(M).states)):
            cause = f"its machine has {counted(len(N.states), 'state')}, and {fewest:,} would do"
            return Finding(Kind.WRONG, cause, "minimality (Definition 2.2)")
        return None

    def simpler(self, case: Case) -> Iterator[Case]:
        return (replace(case, machine=M) for M in variants.simpler(case.machine))


def _machine_of(value: object) -> Mealy:
    """States may be named by numbers too."""
    form = '"machine" must have "initial", "inputs" and "transitions", as in the request'
    if not isinstance(value, dict) or not {"initial", "inputs", "transitions"} <= value.keys():
        raise Nonsense(f"{form}, not {excerpt(value)}")
    if not isinstance(value["inputs"], list) or not isinstance(rows := value["transitions"], list):
        raise Nonsense(f"{form}; the last two are lists")
    for row in rows:
        if not isinstance(row, list) or len(row) != 4:
            raise Nonsense(f"a transition is [source, input, output, target], not {excerpt(row)}")
    try:
        return Mealy(value["initial"], value["inputs"], rows)
    except (TypeError, ValueError) as error:
        raise Nonsense(f"its machine is none: {show_symbol(error)}") from None
