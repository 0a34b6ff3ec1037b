"""Places each faulty mutant in the fault domains, and tries each way of testing on it."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from benchmarks.real_bugs.detection import METHODS, RANDOM, cost_to_find, tests_within
from benchmarks.real_bugs.extraction import extract
from benchmarks.real_bugs.mutation import MOST_STATES, Lost, mutant_machines
from benchmarks.real_bugs.subjects import Subject
from mealy_oracle import Mealy, Placement, generate, minimise, place

WAYS = (*METHODS, *RANDOM)
SEEDS = range(5)


@dataclass(frozen=True)
class Bug:
    """One faulty behaviour, which several mutants may share.

    `costs` has, for each way of testing and each seed, what it took to find. The unit is the size
    of the subject's `small` suite for k = 0, so that subjects can be pooled.
    """

    mutants: int
    placement: Placement
    costs: dict[str, list[float]]


@dataclass(frozen=True)
class Findings:
    package: str
    spec: Mealy
    unit: int
    equivalent: int
    lost: Counter[Lost]
    bugs: list[Bug]


def study(subject: Subject, jobs: int, units: int) -> Findings:
    """Each way of testing may spend this many `units`."""
    spec = minimise(extract(subject.driver, MOST_STATES))
    results = mutant_machines(subject, jobs)
    behaviours = Counter(_canonical(m) for m in results if isinstance(m, Mealy))
    equivalent = behaviours.pop(_canonical(spec), 0)
    unit = generate(spec, 0).size

    @cache
    def tests(way: str, seed: int) -> list:
        return tests_within(units * unit, spec, way, seed)

    def costs(mutant: Mealy, way: str) -> list[float]:
        return [cost_to_find(mutant, tests(way, seed)) / unit for seed in SEEDS]

    bugs = [
        Bug(mutants, place(spec, machine), {way: costs(machine, way) for way in WAYS})
        for machine, mutants in behaviours.items()
    ]
    assert not any(bug.placement.equivalent for bug in bugs)
    lost = Counter(result for result in results if isinstance(result, Lost))
    return Findings(subject.package, spec, unit, equivalent, lost, bugs)


def _canonical(minimal: Mealy) -> Mealy:
    """With states numbered breadth first, equivalent minimal machines are equal."""
    numbers, queue, rows = {minimal.initial: 0}, [minimal.initial], []
    for state in queue:
        for symbol in minimal.inputs:
            output, target = minimal.step(state, symbol)
            if target not in numbers:
                numbers[target] = len(numbers)
                queue.append(target)
            rows.append((numbers[state], symbol, output, numbers[target]))
    return _Keyed(0, minimal.inputs, rows)


class _Keyed(Mealy):
    """Hashed by its transitions; `Mealy`'s own hash is the same for all with as many states."""

    def __hash__(self) -> int:
        return hash(self.transitions)
