"""Every case up to a bound. A premise is tried as soon as its variables have values."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, wraps
from itertools import combinations, islice, product
from math import prod
from typing import Any

from mealy_oracle._core.text import counted
from mealy_oracle.claims.choice_sequence import ChoiceSequence
from mealy_oracle.claims.variables import (
    DOMAINS,
    MACHINES,
    STATES,
    SUITES,
    base_machine,
    owner_of_basis,
    owner_of_states,
)
from mealy_oracle.sampling import suite_passed_by
from mealy_oracle.sampling.choices import in_order
from mealy_oracle.sampling.machines import input_names
from spec_ref.claims.claim import Case, Claim, holds, variables_of
from spec_ref.enumeration import all_machines
from spec_ref.machine import Mealy, State, is_minimal_state_cover
from spec_ref.suites import maximal_tests, tree_of
from spec_ref.words import EPSILON, Word, words_up_to
from verified.errors import LimitError

OUTPUTS = ("0", "1")
MAX_K = 1
MAX_INPUTS = 3
MAX_STATES = 6
MAX_MACHINES = 100_000
MAX_COMBINATIONS = 10_000_000


@dataclass(frozen=True)
class Shape:
    """A size of machines. An exhaustive search has at most these states, and just these inputs."""

    states: int
    inputs: int

    def __str__(self) -> str:
        return f"up to {counted(self.states, 'state')} with {counted(self.inputs, 'input')}"


def default_shapes(variables: Sequence[str], *, is_open: bool = False) -> tuple[Shape, ...]:
    """What ends in seconds.

    A free suite beside a second machine multiplies the cases. So does an open S, as the premises
    then cut off few suites.
    """
    machines = sum(name in variables for name in (*MACHINES, *DOMAINS))
    free = is_open or ("T" in variables and "k" not in variables)
    if machines > 2:
        return Shape(2, 1), Shape(1, 2)
    return Shape(3, 1), Shape(1 if machines > 1 and free else 2, 2)


def require_feasible(variables: Sequence[str], shape: Shape) -> None:
    if (
        shape.inputs > MAX_INPUTS
        or shape.states > MAX_STATES
        or len(machines(shape)) > MAX_MACHINES
        or _combinations(variables, shape) > MAX_COMBINATIONS
    ):
        raise LimitError(
            f"there are too many machines of {shape} to try them all; the limits are "
            f"{MAX_STATES} states, {MAX_INPUTS} inputs, {MAX_MACHINES:,} machines and "
            f"{MAX_COMBINATIONS:,} combinations, so lower the bound"
        )


def _combinations(variables: Sequence[str], shape: Shape) -> int:
    """Of the values that grow fastest: machines, and maps on their states."""
    words = sum(shape.inputs**length for length in range(shape.states))
    choices = dict.fromkeys((*MACHINES, *DOMAINS), len(machines(shape)))
    choices |= {"W": words**shape.states, "f": shape.states**shape.states}
    return prod(choices.get(name, 1) for name in variables)


def with_remembered_proof(claim: Claim) -> Claim:
    """A proof that does not speak of M need not run again for each M."""
    if (proof := claim.proof) is None:
        return claim
    last: list[tuple[dict[str, object], bool]] = []

    @wraps(proof)
    def remembered(**values: object) -> bool:
        if not last or any(last[0][0][name] is not value for name, value in values.items()):
            last[:] = [(values, proof(**values))]
        return last[0][1]

    return replace(claim, proof=remembered)


@lru_cache(maxsize=4)
def machines(shape: Shape) -> tuple[Mealy, ...]:
    every = all_machines(input_names(shape.inputs), OUTPUTS, shape.states)
    return tuple(islice(every, MAX_MACHINES + 1))


def every_case(
    claim: Claim, variables: Sequence[str], shape: Shape, base: Mealy, *, reorder: bool
) -> Iterator[Case | None]:
    """The cases for one S (or M) that meet the premises, and None for each branch that is cut.

    `reorder` lets a premise go before an earlier one, which is wrong if it relies on that one.
    """
    order = sorted(variables, key=lambda name: name != ("S" if "S" in variables else "M"))
    due: list[list[Any]] = [[] for _ in order]
    earliest = 0
    for premise in claim.premises.values():
        depth = max([earliest, *map(order.index, variables_of(premise))])
        due[depth].append(premise)
        earliest = 0 if reorder else depth

    def extend(case: Case, values: Iterable[object]) -> Iterator[Case | None]:
        depth = len(case)
        for value in values:
            longer = {**case, order[depth]: value}
            if not all(holds(premise, longer) for premise in due[depth]):
                yield None
            elif depth + 1 == len(order):
                yield longer
            else:
                yield from extend(longer, _values(order[depth + 1], longer, shape))

    return extend({}, [base])


def _values(name: str, case: Case, shape: Shape) -> Iterable[object]:
    if name in MACHINES:
        return machines(shape)
    if name in DOMAINS:
        return [(), *((M,) for M in machines(shape))]
    if name in STATES:
        return owner_of_states(case).states
    base = base_machine(case)
    if name in SUITES or (name == "tree" and "T" not in case):
        suites = _suites(case, shape)
        return suites if name in SUITES else (tree_of(base, T) for T in suites)
    match name:
        case "tree":
            return [tree_of(base, case["T"])]
        case "k":
            return range(MAX_K + 1)
        case "A":
            return _word_sets(base, shape)
        case "B":
            nodes = set(owner_of_basis(case).states)
            if "A" in case:
                return [frozenset(case["A"]) & nodes]
            return (frozenset(A) for A in _word_sets(base, shape) if nodes.issuperset(A))
        case "W":
            words = in_order(words_up_to(base.inputs, shape.states - 1))[1:]
            return _maps(base.states, [frozenset(), *(frozenset([word]) for word in words)])
        case "f":
            return _maps(case["M"].states, case["N"].states)
        case "sigma":
            return in_order(words_up_to(base.inputs, shape.states))
    return base.inputs


def _maps(keys: Sequence[State], values: Sequence[object]) -> Iterator[dict[State, object]]:
    return (dict(zip(keys, row, strict=True)) for row in product(values, repeat=len(keys)))


def _word_sets(base: Mealy, shape: Shape) -> list[tuple[Word, ...]]:
    """Enough sets to hold every minimal state cover."""
    words = in_order(words_up_to(base.inputs, shape.states - 1))
    return [A for size in range(shape.states + 1) for A in combinations(words, size)]


def _suites(case: Case, shape: Shape) -> list[tuple[Word, ...]]:
    """All shallow suites. Where there is a k, also a tight suite, and each way to cut a test."""
    S = base_machine(case)
    depth = 2 * shape.states + MAX_K if shape.inputs == 1 else 2
    suites = [in_order(set(leaves) - {EPSILON}) for leaves in _subtrees(S, S.initial, depth)]
    if "k" in case:
        for A in [case["A"]] if "A" in case else _word_sets(S, shape):
            if is_minimal_state_cover(S, A):
                T = suite_passed_by(ChoiceSequence(), S, S, A, case["k"])
                cut = ({*T, test[:-1]} - {test} for test in T)
                suites += [T, *(in_order(maximal_tests(tests) - {EPSILON}) for tests in cut)]
    return list(dict.fromkeys(suites))


def _subtrees(S: Mealy, q: State, depth: int) -> list[list[Word]]:
    """The leaves of every tree of tests from q."""
    branches: list[list[list[Word]]] = []
    for i in S.inputs if depth else ():
        if step := S.step(q, i):
            below = _subtrees(S, step[1], depth - 1)
            branches.append([[], *([(i, *leaf) for leaf in leaves] for leaves in below)])
    return [[leaf for part in parts for leaf in part] or [EPSILON] for parts in product(*branches)]
