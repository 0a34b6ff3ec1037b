"""A generator's suites are judged by the exact decision."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice, product
from random import Random

from mealy_oracle._core.text import counted, show_word
from mealy_oracle.report import no_cover_helps
from mealy_oracle.validation import catalogue, shapes
from mealy_oracle.validation.case import (
    NON_MINIMAL,
    NULL_OUTPUT,
    STATE_BOUND,
    Case,
    Finding,
    Json,
    Kind,
    field_of,
    words_of,
)
from mealy_oracle.validation.catalogue import ONE, TWO, lock
from mealy_oracle.validation.ladder import Ladder, over, over_all
from mealy_oracle.validation.roles.role import Role
from mealy_oracle.validation.shapes import Shape, Shapes
from mealy_oracle.validation.sizes import Sizes, longest_separator, sizes_of
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.check import check, check_max_states
from verified.checker.strata import stratum_size
from verified.errors import InputError, LimitError
from verified.exact.decide import decide_k_A
from verified.machines import covers
from verified.machines.covers import Cover
from verified.machines.minimise import minimal_table
from verified.machines.table import CodedWord, Table
from verified.progress import silent
from verified.solver import Deadline
from verified.suite import Suite
from verified.suite_builder import suite_of
from verified.verdict import Decision

MAX_FRONTIER = 60
MAX_COVER_CANDIDATES = 50_000
MAX_MODEL_NODES = 20_000_000  # listing them would pass the limit on a reply

_MOST: dict[Shapes, int] = {shapes.rhythm: 128, shapes.combination: 64, shapes.leaves: 64}

_K_A = "k-A-completeness (Definitions 3.1, 3.6 and 3.10)"
_M = "m-completeness (Definitions 3.1 and 3.5)"


class Generator(Role):
    fields = ("machine", "k")
    promises = ("k-A", "m")
    examples = 1500

    def degenerate(self) -> list[Case]:
        cases = [Case(M, k) for M in catalogue.degenerate() for k in (0, 1)]
        return cases + [Case(ONE, k) for k in range(2, 6)]

    def exhaustive(self) -> list[Case]:
        return [Case(M, k) for k in (0, 1, 2) for M in catalogue.tiny()]

    def sample(self, rng: Random) -> Case:
        M, k = catalogue.sampled(rng), rng.choice([0, 1, 1, 1, 1, 2, 2])
        while stratum_size(len(M.states), len(M.inputs), k) > MAX_FRONTIER:
            k -= 1
        return Case(M, k)

    def large(self) -> list[Case]:
        deep = [Case(TWO, 3), Case(lock("aab"), 3), Case(lock("aa", "a"), 12)]
        return [*deep, Case(lock("a", "abcdefg"), 2), *(Case(M, 0) for M in catalogue.large())]

    def on_shape(self, shape: Shape, rng: Random) -> list[Case]:
        return [Case(shape.machine, 0)]

    def on_model(self, model: Mealy, k: int, rng: Random) -> list[Case]:
        if _fully_tested(model, k) > MAX_MODEL_NODES:
            raise LimitError(f"its suite would have over {MAX_MODEL_NODES:,} nodes")
        return [Case(model, k)]

    def ladders(self) -> list[Ladder]:
        """The W-method's suite grows with the cube of a word's length, so some stop early."""

        def deeper(family: Shapes, k: int, most: int | None) -> Ladder:
            return over(family, lambda shape, _: [Case(shape.machine, k)], most, f"-k{k}")

        return [
            Ladder("nodes", "wide", _wide),
            Ladder("nodes", "deep", _deep),
            *over_all(self.on_shape, leap=1, most=_MOST),
            deeper(shapes.corridor, 1, None),
            deeper(shapes.corridor, 2, 64),
            deeper(shapes.corridor, 3, 16),
            deeper(shapes.needles, 1, 32),
            deeper(shapes.gates, 1, 64),
            deeper(shapes.gates, 2, 16),
            deeper(shapes.ring, 1, 64),
            deeper(shapes.ring, 2, 64),
            Ladder("k", "one-input", lambda k, _: [Case(lock("aa", "a"), k)]),
        ]

    def sizes(self, case: Case) -> Sizes:
        nodes = _fully_tested(case.machine, case.k or 0)
        return sizes_of(case, longest_separator(case.machine), nodes)

    def probes(self) -> list[Case]:
        cases = [Case(M, k, probe=NON_MINIMAL) for M in catalogue.non_minimal() for k in (0, 1)]
        # k is 0 as well, so a subject that knows nothing of max_states gives a right answer.
        bounds = [(TWO, 1), (lock("aab"), 1), (lock("aab"), 2)]
        cases += [Case(M, 0, max_states=m, probe=STATE_BOUND) for M, m in bounds]
        nulls = catalogue.with_null([TWO, lock("ab"), lock("aab")])
        return cases + [Case(M, k, probe=NULL_OUTPUT) for M in nulls for k in (0, 1)]

    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        assert case.k is not None
        spec = minimal_table(Table(case.machine))
        if not isinstance(suite := field_of(reply, "suite"), Suite):
            suite = suite_of(spec.inputs, words_of(suite, spec.inputs, "the suite"))
        given = reply.get("cover")
        cover = None if given is None else words_of(given, spec.inputs, "the cover")
        if promise == "m" or case.probe in (NON_MINIMAL, STATE_BOUND):
            m = case.max_states or spec.n_states + case.k
            decision = check_max_states(spec, suite, m, timeout=timeout, cover=_hint(spec, cover))
            return _finding(decision, f"the suite is not {m}-complete", _M)
        if cover is None:
            return _for_every_cover(spec, suite, case.k, timeout)
        return _for_its_cover(spec, suite, case.k, cover, timeout)

    def may_decline(self, case: Case) -> bool:
        return not catalogue.has_distinguishing_sequence(case.machine)

    def simpler(self, case: Case) -> Iterator[Case]:
        yield from (replace(case, k=k) for k in range(case.k or 0))
        yield from (replace(case, machine=M) for M in catalogue.simpler(case.machine))


def _fully_tested(spec: Mealy, k: int) -> int:
    """|A · I^{≤k+1}|: the nodes that the tree of any k-A-complete suite has."""
    n, l = len(spec.states), len(spec.inputs)
    return n + (k + 1 if l == 1 else sum(stratum_size(n, l, j) for j in range(min(k + 1, 64))))


def _wide(nodes: int, rng: Random) -> list[Case]:
    l = next(l for l in count(2) if 3 + (3 * l - 2) * (l + 1) >= nodes)
    return [Case(shapes.gate(l, l - 1), 1)]


def _deep(nodes: int, rng: Random) -> list[Case]:
    return [Case(TWO, next(k for k in count() if _fully_tested(TWO, k) >= nodes))]


def _hint(spec: Table, words: list[Word] | None) -> Cover | None:
    """m-completeness depends on no cover, so a bad one is no fault."""
    try:
        return None if words is None else covers.cover_of(spec, words)
    except InputError:
        return None


def _finding(decision: Decision, cause: str, item: str) -> Finding | None:
    if decision.verdict == "unknown":
        return Finding(Kind.UNDECIDED, str(decision.reason))
    return None if decision else Finding(Kind.WRONG, cause, item, decision.witness)


def _for_its_cover(
    spec: Table, suite: Suite, k: int, words: list[Word], timeout: float
) -> Finding | None:
    try:
        cover = covers.cover_of(spec, words)
    except InputError as error:
        return Finding(Kind.WRONG, error.cause, "a minimal state cover (Definition 2.1)")
    verdict = check(spec, suite, k, cover, timeout=timeout)
    return _finding(verdict, f"the suite is not {k}-A-complete for the cover it came with", _K_A)


def _for_every_cover(spec: Table, suite: Suite, k: int, timeout: float) -> Finding | None:
    """The cover was not told, so the suite is wrong only if it is incomplete for all of them."""
    verdict = check(spec, suite, k, None, timeout=timeout)
    cause = f"the suite is not {k}-A-complete for any minimal state cover A"
    if verdict or no_cover_helps(verdict):
        return _finding(verdict, cause, _K_A)
    deadline, every = Deadline(timeout), all_covers(spec)
    settled = every is not None and verdict.witness is not None
    for cover in every or ():
        if decision := decide_k_A(spec, suite, cover, k, deadline, silent):
            return None
        settled &= decision.witness is not None
    if settled:
        words = ", ".join(map(show_word, verdict.cover))
        among = f"{counted(len(every or ()), 'cover')}; the witness is for A = {words}"
        return _finding(verdict, f"{cause} ({among})", _K_A)
    small = check_max_states(spec, suite, spec.n_states + k, timeout=timeout)
    if small.witness is not None:  # a witness for every cover, by Theorem 3.11
        return _finding(small, cause, _K_A)
    return Finding(Kind.UNDECIDED, 'not every cover could be decided; give yours as "cover"')


def all_covers(spec: Table) -> list[Cover] | None:
    """Every minimal state cover, or None if there are too many to try."""
    entries: list[list[tuple[int, int]]] = [[] for _ in range(spec.n_states)]
    for cell, target in enumerate(spec.targets):
        if cell // spec.n_inputs != target:
            entries[target].append(divmod(cell, spec.n_inputs))
    choices = list(islice(product(*entries[1:]), MAX_COVER_CANDIDATES + 1))
    if len(choices) > MAX_COVER_CANDIDATES:
        return None
    return [cover for cover in map(_spanned, choices) if cover is not None]


def _spanned(entries: tuple[tuple[int, int], ...]) -> Cover | None:
    """The cover that enters state s by `entries[s - 1]`, unless those edges form a cycle."""
    paths: dict[int, CodedWord] = {0: ()}
    queue = [0]
    for state in queue:
        for target, (source, symbol) in enumerate(entries, 1):
            if source == state:
                paths[target] = (*paths[state], symbol)
                queue.append(target)
    return [paths[state] for state in sorted(paths)] if len(paths) > len(entries) else None
