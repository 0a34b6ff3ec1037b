"""AALpy's L#, with suites for ever larger k as its equivalence oracle."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from math import gcd, inf
from typing import Any, Literal, cast

from mealy_oracle._core.text import counted
from mealy_oracle.api.generating import generate
from mealy_oracle.learning.teacher import Stop, Teacher
from mealy_oracle.running.results import Breakdown, Nondeterminism
from spec_ref.machine import Mealy, Output, shortest_words_from
from spec_ref.words import Word
from verified.machines.minimise import minimise
from verified.suite import Suite

MAX_K = 100  # only a system with one input can afford as much
_BATCH = 16  # tests that are sent together, so that jobs have work to share
_REPEATS = 2  # of each counterexample: a glitch must not become a state
_MOST_SAVED = 4  # the factor by which the search shortens a suite, at best
_SAMPLE_SHARE = 10  # most wrong hypotheses fail within a tenth of a suite
_GOLDEN = 0.618  # steps of this share of a circle spread most evenly over it

Status = Literal["learned", "unfinished", "nondeterministic", "broken"]


@dataclass(frozen=True, kw_only=True)
class Learned:
    """The system is `machine`, or has a state more than `k` inputs from `cover`.

    Without that guarantee, `k` is None, and `machine` is the latest hypothesis, if there is one.
    """

    status: Status
    machine: Mealy | None
    k: int | None
    cover: tuple[Word, ...] | None
    reason: str  # why it ended
    spent: int  # inputs, of the budget
    budget: int
    sent: int  # inputs that reached the system in this call, with repeats
    resumed: int  # inputs whose answers were in the file of observations
    nondeterminism: Nondeterminism | None = None
    broken: Breakdown | None = None

    @property
    def states(self) -> int | None:
        return None if self.machine is None else len(self.machine.states)

    def __bool__(self) -> bool:
        return self.status == "learned"


def learn_from(teacher: Teacher, k: int | None, rechecked: int | None) -> Learned:
    from aalpy.learning_algs import run_Lsharp  # late, as it takes long to import

    oracle, problem = _Oracle(teacher, k), None
    try:
        teacher.resume(rechecked)
        # Adaptive separation would need the system between two steps, and saves little here.
        run_Lsharp(
            list(teacher.inputs),
            _Queries(teacher),
            oracle,
            "mealy",
            separation_rule="SepSeq",
            cache_and_non_det_check=False,
            print_level=0,
        )
        if teacher.resumed and oracle.k is not None:
            # This finds any change of the system since then that has added no state.
            teacher.repeat(list(oracle.suite_for_0))
    except Stop as stop:
        problem = stop.problem
        refuted = "" if oracle.machine is None else " after this machine had failed a test"
        oracle.reason = f"the budget ran out{refuted}"
    status: Status = "unfinished" if oracle.k is None or oracle.k < (k or 0) else "learned"
    machine = None if oracle.machine is None else _renamed(oracle.machine, teacher.outputs)
    if problem is not None:
        status = "broken" if isinstance(problem, Breakdown) else "nondeterministic"
        machine, oracle.k, oracle.reason = None, None, f"the system is {status}"
    return Learned(
        status=status,
        machine=machine,
        k=oracle.k,
        cover=None if oracle.k is None else oracle.cover,
        reason=oracle.reason,
        spent=teacher.spent,
        budget=teacher.budget,
        sent=teacher.sent,
        resumed=teacher.resumed,
        nondeterminism=problem if isinstance(problem, Nondeterminism) else None,
        broken=problem if isinstance(problem, Breakdown) else None,
    )


class _Queries:
    """As much of AALpy's `SUL` as L# uses."""

    num_queries = num_steps = num_cached_queries = 0

    def __init__(self, teacher: Teacher) -> None:
        self._teacher = teacher

    def query(self, word: Sequence[str]) -> list[int]:
        return self._teacher.ask([tuple(word)])[0]


class _Oracle:
    """`machine` is the latest hypothesis, and `k` the largest whose whole suite it has passed."""

    num_queries = num_steps = 0

    def __init__(self, teacher: Teacher, last_k: int | None) -> None:
        self._teacher, self._last_k = teacher, last_k
        self.machine: Mealy | None = None
        self.k: int | None = None
        self.cover: tuple[Word, ...] | None = None
        self.suite_for_0: Iterable[Word] = ()  # the latest that was passed
        self.reason = ""

    def find_cex(self, hypothesis: Any) -> Word | None:
        from mealy_oracle.aalpy import from_aalpy

        self.machine, self.k = minimise(from_aalpy(hypothesis)), None
        states = counted(len(self.machine.states), "state")
        # L# never saw the tests that earlier hypotheses passed, and this one may fail them.
        word = self._counterexample(self.machine, states) or self._teacher.refutation(self.machine)
        if word is None:
            return None
        self.k = None  # It is wrong, whatever it has passed.
        self._teacher.repeat([word] * _REPEATS)
        self._teacher.stage = f"learning, over {states}"
        return word

    def _counterexample(self, machine: Mealy, states: str) -> Word | None:
        teacher = self._teacher
        for k in count():
            teacher.stage = f"testing {states} at k = {k}"
            suite = generate(machine, k, method="hybrid-ads")
            if _cost(suite) <= _MOST_SAVED * teacher.left and (
                k == self._last_k or _cost(suite) > teacher.left
            ):
                # A shorter suite pays here. Its search takes seconds, so a sample goes first.
                sample = min(_cost(suite), teacher.left) // _SAMPLE_SHARE
                if word := self._failure(machine, suite, sample):
                    return word
                suite = generate(machine, k)
            if _cost(suite) > teacher.left:
                self.reason = f"k = {k} needs {_cost(suite):,}, and {teacher.left:,} were left"
                # A part of it may still show a fault. Half is kept to learn from that.
                return self._failure(machine, suite, teacher.left // 2)
            if word := self._failure(machine, suite):
                return word
            self.k, self.cover = k, suite.cover
            if k == 0:
                self.suite_for_0 = suite
            if k == (MAX_K if self._last_k is None else self._last_k):
                break
        self.reason = "that k was asked for" if self._last_k is not None else "k goes no higher"
        return None

    def _failure(self, machine: Mealy, suite: Suite, most: float = inf) -> Word | None:
        """A failing prefix of a test, within so many inputs."""
        for tests in _batches(suite):
            most -= sum(map(len, tests))
            if most < 0:
                break
            if word := _first_failure(machine, tests, self._teacher.ask(tests)):
                return word
        return None


def _cost(suite: Suite) -> int:
    """Its inputs, without the resets."""
    return suite.size - suite.tests


def _batches(suite: Suite) -> Iterator[list[Word]]:
    """All tests, in an order that reaches every part of the suite early."""
    batches = -(-suite.tests // _BATCH)
    stride = next(step for step in count(int(batches * _GOLDEN)) if gcd(step, batches) == 1)
    for turn in range(batches):
        yield list(suite.part(turn * stride % batches * _BATCH, _BATCH))


def _first_failure(machine: Mealy, tests: list[Word], answers: list[list[int]]) -> Word | None:
    for test, outputs in zip(tests, answers, strict=True):
        state = machine.initial
        for position, (symbol, output) in enumerate(zip(test, outputs, strict=True), 1):
            step = machine.step(state, symbol)
            if step is None or step[0] != output:
                return test[:position]
            state = step[1]
    return None


def _renamed(machine: Mealy, outputs: Sequence[Output]) -> Mealy:
    """With the system's outputs, and states s0, s1, ... breadth-first, however they were found."""
    names = {
        state: f"s{n}" for n, state in enumerate(shortest_words_from(machine, machine.initial))
    }
    steps = {
        (q, i): (outputs[cast(int, output)], names[r]) for q, i, output, r in machine.transitions
    }
    transitions = ((names[q], i, *steps[q, i]) for q in names for i in machine.inputs)
    return Mealy("s0", machine.inputs, transitions)
