"""A decider says whether a suite is k-A-complete, also where the premises fail."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from mealy_oracle.sampling import boundary_case
from mealy_oracle.validation import catalogue, shapes
from mealy_oracle.validation.case import Case, Finding, Json, Kind, truth_of
from mealy_oracle.validation.edge_suites import around_pair
from mealy_oracle.validation.ladder import Ladder, over
from mealy_oracle.validation.roles.checker import Checker, cover_in, filled
from mealy_oracle.validation.shapes import Shape
from verified.check import check
from verified.machines.table import Table
from verified.suite_builder import suite_of
from verified.verdict import Verdict

MAX_FRONTIER = 12  # of a sampled case, so that a plain backtracking search can decide it

_ITEM = "k-A-completeness (Definitions 3.1, 3.6 and 3.10)"


def exact_verdict(case: Case, timeout: float | None) -> Verdict:
    spec = Table(case.machine)
    suite = suite_of(spec.inputs, case.suite or ())
    return check(spec, suite, case.k, cover_in(spec, case), timeout=timeout)


class Decider(Checker):
    """It gets a checker's cases, as far as their covers are minimal state covers."""

    promised = "it must hold a minimal machine, and a minimal state cover"

    def degenerate(self) -> list[Case]:
        return list(filter(self.accepts, super().degenerate()))

    def sample(self, rng: Random) -> Case:
        """On the edge of the premises, or with long tests that may make up for a missing one."""
        while True:
            drawn = boundary_case(rng, max_frontier=MAX_FRONTIER)
            case, twist = Case(drawn.spec, drawn.k, drawn.suite, drawn.cover), rng.randrange(6)
            if twist == 0:
                case = filled(drawn.spec, drawn.k, h_method=True)
            elif twist <= 2 and drawn.suite:
                case = replace(case, suite=_traded(case, rng))
            if self.accepts(case):
                return case

    def large(self) -> list[Case]:
        return []

    def ladders(self) -> list[Ladder]:
        def at_zero(shape: Shape, rng: Random) -> Iterator[Case]:
            return around_pair(shape, 0, rng, each=1)

        families = (
            *(shapes.twin_states, shapes.twin_inputs, shapes.gates, shapes.twin_outputs),
            *(shapes.ring, shapes.rhythm, shapes.long_names),
        )
        inherited = [each for each in super().ladders() if each.name in ("ballast", "one-input")]
        return [*(over(family, at_zero) for family in families), *inherited]

    def accepts(self, case: Case) -> bool:
        spec = case.machine
        return catalogue.is_specification(spec) and cover_in(Table(spec), case) is not None

    def may_refuse(self, case: Case) -> bool:
        return case.probe is not None

    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        if (complete := truth_of(reply, "complete")) and case.expected:  # by Corollary 4.10
            return None
        verdict = exact_verdict(case, timeout)
        if verdict.verdict == "unknown":
            return Finding(Kind.UNDECIDED, str(verdict.reason))
        if complete == bool(verdict):
            return None
        if complete:
            cause = f"it says complete, but the suite is not {case.k}-A-complete"
            return Finding(Kind.WRONG, cause, _ITEM, verdict.witness)
        how = "meets the premises" if verdict.failure is None else "only misses a premise"
        cause = f"it says incomplete, but the suite is {case.k}-A-complete; it {how}"
        return Finding(Kind.WRONG, f"{cause} of Corollary 4.10", _ITEM)

    def simpler(self, case: Case) -> Iterator[Case]:
        return filter(self.accepts, super().simpler(case))


def _traded(case: Case, rng: Random) -> tuple[tuple[str, ...], ...]:
    """One test loses its last input, and some others grow."""
    tests, inputs = list(case.suite or ()), case.machine.inputs
    for n in rng.choices(range(len(tests)), k=3):
        tests[n] += tuple(rng.choices(inputs, k=rng.randint(1, 5)))
    cut = rng.randrange(len(tests))
    tests[cut] = tests[cut][:-1]
    return tuple(tests)
