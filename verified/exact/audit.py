"""Checks a witness by the paper's definitions. It shares no code with the search."""

from collections.abc import Iterable, Sequence

from spec_ref.domains import eccentricity, in_U_A, in_U_m
from spec_ref.machine import UNDEFINED, Mealy, Output, State, delta, lam
from spec_ref.words import Word
from verified.solver import NEVER, Deadline
from verified.suite import Suite
from verified.verdict import Witness


def outputs_on(machine: Mealy, word: Word) -> tuple[Output, ...]:
    outputs = lam(machine, machine.initial, word)
    if outputs is UNDEFINED:
        raise AssertionError("a witness must be complete")
    return outputs


def audit(
    witness: Witness,
    spec: Mealy,
    suite: Suite,
    cover: Sequence[Word],
    bound: int,
    deadline: Deadline = NEVER,
) -> None:
    """Raises AssertionError unless it is a witness. `bound` is k, or m for U_m."""
    machine = witness.machine
    if outputs_on(machine, witness.word) == outputs_on(spec, witness.word):
        raise AssertionError("the witness does not differ from the specification")
    if not _is_in_domain(witness, cover, bound, deadline):
        raise AssertionError(f"the witness is not in {witness.domain}")
    if not _passes(machine, spec, suite, deadline):
        raise AssertionError("the witness fails the suite")


def _is_in_domain(witness: Witness, cover: Sequence[Word], bound: int, deadline: Deadline) -> bool:
    machine = witness.machine
    if witness.domain == "U_m":
        return in_U_m(machine, bound)
    reached = _states_after(machine, deadline.during(cover))
    if witness.domain == "U_k^A":
        return eccentricity(machine, set(reached.values()) - {UNDEFINED}) <= bound  # Remark 3.8
    first_to: dict[State, Word] = {}
    pairs = ((first_to.setdefault(state, word), word) for word, state in reached.items())
    return any(in_U_A(machine, pair) for pair in deadline.during(pairs) if pair[0] != pair[1])


def _states_after(machine: Mealy, words: Iterable[Word]) -> dict[Word, State]:
    """δ(q0, σ) for each word; by δ(q0, σi) = δ(δ(q0, σ), i) where σ came earlier."""
    reached: dict[Word, State] = {}
    for word in words:
        before = reached.get(word[:-1], UNDEFINED)
        if before is UNDEFINED:
            reached[word] = delta(machine, machine.initial, word)
        else:
            reached[word] = delta(machine, before, word[-1:])
    return reached


def _passes(machine: Mealy, spec: Mealy, suite: Suite, deadline: Deadline) -> bool:
    """Definition 2.7, running a shared subtree only once from each pair of states."""
    start = (suite.root, machine.initial, spec.initial)
    seen, stack = {start}, [start]
    while stack:
        deadline.check()
        subtree, q, s = stack.pop()
        for symbol, child in suite.store.edges(subtree):
            i = (suite.inputs[symbol],)
            if lam(machine, q, i) != lam(spec, s, i):
                return False
            place = (child, delta(machine, q, i), delta(spec, s, i))
            if place not in seen:
                seen.add(place)
                stack.append(place)
    return True
