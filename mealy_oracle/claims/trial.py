"""Tries claims on sampled cases or on all small ones, here or spread over workers."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import asdict, dataclass, field, replace
from functools import partial

from mealy_oracle._processes.parallel import map_in_order, seeded
from mealy_oracle.claims.choice_sequence import ChoiceSequence
from mealy_oracle.claims.exhaustive import (
    Shape,
    default_shapes,
    every_case,
    machines,
    require_feasible,
    with_remembered_proof,
)
from mealy_oracle.claims.growing import LARGEST, size_of_case
from mealy_oracle.claims.shrinking import shrink_choices, shrink_values
from mealy_oracle.claims.variables import base_machine
from mealy_oracle.claims.variant import ClaimVariant
from mealy_oracle.sampling.choices import require_at_least
from spec_ref.claims.claim import Case, Claim
from spec_ref.machine import Mealy
from verified.errors import InputError, LimitError
from verified.progress import Progress, silent

EXAMPLES = 500
EXAMPLES_WITH_DROP = 5000
CASES_A_TASK = 50
MACHINES_A_TASK = 10
_NOTHING = Shape(0, 0)


@dataclass(frozen=True)
class Report:
    """How a claim fared. The search stops at the first violation, so there is at most one.

    `reached` has the most "states" and "inputs" of the machine that a case was built on, among the
    cases that met the premises. `bound` describes the machines of an exhaustive search.
    """

    id: str
    name: str
    dropped: tuple[str, ...] = ()
    tried: int = 0
    premises_held: int = 0
    counterexample: Case | None = None
    bound: str | None = None
    reached: dict[str, int] = field(default_factory=lambda: asdict(_NOTHING), hash=False)

    @property
    def violations(self) -> int:
        return int(self.counterexample is not None)


@dataclass(frozen=True)
class Search:
    """Which cases to try."""

    examples: int | None = None
    seed: int = 0
    exhaustive: bool = False
    max_states: int | None = None
    max_inputs: int | None = None

    def __post_init__(self) -> None:
        numbers = {name: getattr(self, name) for name in ("examples", "max_states", "max_inputs")}
        require_at_least(1, **{name: n for name, n in numbers.items() if n is not None})
        if self.exhaustive and self.examples:
            raise InputError(
                "an exhaustive search takes no number of examples; give one or the other"
            )
        too_large = (self.max_states or 0) > LARGEST.states or (
            self.max_inputs or 0
        ) > LARGEST.inputs
        if too_large and not self.exhaustive:  # An exhaustive search has lower limits of its own.
            raise LimitError(
                f"the limit is {LARGEST.states} states and {LARGEST.inputs} inputs",
                remedy="lower `max_states` or `max_inputs`",
            )

    def shapes(self, variant: ClaimVariant) -> tuple[Shape, ...]:
        if variant.has_own_cases:
            raise InputError(
                f"{variant.whole.name} has cases of its own, which can only be sampled"
            )
        if not (self.max_states or self.max_inputs):
            return default_shapes(variant.variables, is_open=variant.is_about_open_specs)
        largest = Shape(self.max_states or 2, self.max_inputs or 2)
        require_feasible(variant.variables, largest)
        return tuple(Shape(largest.states, l) for l in range(1, largest.inputs + 1))


@dataclass(frozen=True)
class _Task:
    """Some sampled cases, or with a shape all cases for some machines."""

    position: int
    variant: ClaimVariant
    search: Search
    shape: Shape | None
    numbers: range


@dataclass
class _Result:
    position: int
    size: int
    tried: int = 0
    held: int = 0
    reached: Shape = _NOTHING
    violation: Case | None = None


def try_claim(
    claim: str | Claim,
    *,
    examples: int | None = None,
    seed: int = 0,
    drop: str | Iterable[str] = (),
    exhaustive: bool = False,
    max_states: int | None = None,
    max_inputs: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Report:
    """Looks for a violation of a conjecture, or of the paper's claim with this number or name.

    `examples` cases are sampled, from `seed`, on machines that grow as the search goes on, or that
    keep within `max_states` and `max_inputs`. With `exhaustive`, every case within those bounds is
    tried instead. `drop` names premises to leave out. The work is spread over `jobs` processes,
    or over the Dask cluster at the address `scheduler`.

    >>> try_claim("4.3", examples=20).violations
    0
    >>> try_claim("Theorem 4.9", drop="identified").violations
    1
    """
    variant = ClaimVariant.of(claim, [drop] if isinstance(drop, str) else drop)
    if jobs > 1:
        _require_picklable(variant)
    search = Search(examples, seed, exhaustive, max_states, max_inputs)
    (report,) = reports([variant], search, jobs=jobs, scheduler=scheduler)
    return report


def reports(
    variants: Sequence[ClaimVariant],
    search: Search,
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> Iterator[Report]:
    """A report on each variant, as soon as it is known."""
    plans = [_plan(variant, search) for variant in variants]
    finished: set[int] = set()
    tasks = _tasks(variants, plans, search, finished)
    with closing(map_in_order(_run, tasks, jobs=jobs, scheduler=scheduler)) as results:
        for position, (variant, plan) in enumerate(zip(variants, plans, strict=True)):
            bound = ", ".join(str(shape) for shape in plan if shape) or None
            report = Report(variant.whole.id, variant.whole.name, variant.dropped, bound=bound)
            done, total = 0, sum(plan.values())
            # Tasks that were started ahead of an earlier variant's violation do not count.
            for result in (result for result in results if result.position == position):
                report = replace(
                    report,
                    tried=report.tried + result.tried,
                    premises_held=report.premises_held + result.held,
                    counterexample=result.violation,
                    reached=asdict(_larger(Shape(**report.reached), result.reached)),
                )
                progress(report.id, done := done + result.size, total)
                if report.violations or done == total:
                    break
            finished.add(position)
            yield report


def _plan(variant: ClaimVariant, search: Search) -> dict[Shape | None, int]:
    """How many sampled cases, or how many machines of each shape."""
    if search.exhaustive:
        return {shape: len(machines(shape)) for shape in search.shapes(variant)}
    if variant.has_own_cases and (search.max_states or search.max_inputs):
        raise InputError(f"{variant.whole.name} has cases of its own, so set their sizes there")
    return {None: search.examples or (EXAMPLES_WITH_DROP if variant.dropped else EXAMPLES)}


def _tasks(
    variants: Sequence[ClaimVariant],
    plans: Sequence[dict[Shape | None, int]],
    search: Search,
    finished: set[int],
) -> Iterator[_Task]:
    for position, (variant, plan) in enumerate(zip(variants, plans, strict=True)):
        for shape, count in plan.items():
            step = MACHINES_A_TASK if shape else CASES_A_TASK
            for start in range(0, count, step):
                if position in finished:
                    break
                yield _Task(
                    position, variant, search, shape, range(start, min(start + step, count))
                )


def _run(task: _Task) -> _Result:
    result, claim = _Result(task.position, len(task.numbers)), task.variant.claim
    if task.shape:
        claim = with_remembered_proof(claim)
    with task.variant.running():
        for case, choices, size in _cases(task):
            result.tried += 1
            if case is not None:
                result.held += 1
                result.reached = _larger(result.reached, *_sizes(task.variant, case))
                if not claim.conclusion_holds(case):
                    result.violation = _shrunk(task.variant, case, choices, size)
                    break
    return result


def _sizes(variant: ClaimVariant, case: Case) -> list[Shape]:
    values = case.values() if variant.has_own_cases else [base_machine(case)]
    return [Shape(len(M.states), len(M.inputs)) for M in values if isinstance(M, Mealy)]


def _larger(*sizes: Shape) -> Shape:
    return Shape(max(size.states for size in sizes), max(size.inputs for size in sizes))


def _cases(task: _Task) -> Iterator[tuple[Case | None, list[int], Shape | None]]:
    """Each case, with the choices and the size that built it. None is one that fails a premise."""
    variant, search = task.variant, task.search
    for number in task.numbers:
        if task.shape:
            base = machines(task.shape)[number]
            every = every_case(
                variant.claim, variant.variables, task.shape, base, reorder=variant.is_built_in
            )
            yield from ((found, [], None) for found in every)
        else:
            choices = ChoiceSequence(rest=seeded(search.seed, variant.whole.id, number))
            size = size_of_case(number, variant.variables, search.max_states, search.max_inputs)
            case = variant.sample(choices, size)
            yield case if variant.claim.premises_hold(case) else None, choices.made, size


def _shrunk(variant: ClaimVariant, case: Case, choices: list[int], size: Shape | None) -> Case:
    def violates(smaller: Case) -> bool:
        try:
            return variant.claim.is_violated_by(smaller)
        except Exception:
            # A statement may fail on a case that no sampler would build. That is no violation.
            return False

    sample = partial(variant.sample, size=size)
    if choices and violates(smaller := shrink_choices(sample, choices, violates)):
        case = smaller
    return case if variant.has_own_cases else shrink_values(case, violates)


def _require_picklable(variant: ClaimVariant) -> None:
    try:
        pickle.dumps(variant)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"{variant.whole.name} cannot be sent to other processes; define its functions at the "
            "top of a module, without lambda"
        ) from error
