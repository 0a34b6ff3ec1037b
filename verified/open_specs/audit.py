"""Checks a witness by the reference's definitions. It shares no code with the search."""

from collections.abc import Sequence

from spec_ref.extensions import open_specs
from spec_ref.extensions.alternatives import allows
from spec_ref.machine import Mealy, State, delta, is_complete
from spec_ref.words import Word
from verified.suite import Suite
from verified.verdict import Witness


def is_in_U_k_A(machine: Mealy, spec: Mealy, cover: Sequence[Word], k: int) -> bool:
    return open_specs.in_U_k_A_by_pairs(machine, spec, k, cover)


def audit(witness: Witness, spec: Mealy, suite: Suite, cover: Sequence[Word], k: int) -> None:
    """Raises AssertionError unless it is a witness."""
    machine = witness.machine
    if not is_complete(machine):
        raise AssertionError("a witness must be complete")
    if open_specs.passes(machine, spec, [witness.word]):
        raise AssertionError("the witness answers its word as the specification allows")
    if not _is_in_domain(witness, spec, cover, k):
        raise AssertionError(f"the witness is not in {witness.domain}")
    if not _passes(machine, spec, suite):
        raise AssertionError("the witness fails the suite")


def _is_in_domain(witness: Witness, spec: Mealy, cover: Sequence[Word], k: int) -> bool:
    machine = witness.machine
    if witness.domain == "U_k^A":
        return is_in_U_k_A(machine, spec, cover, k)
    reaching: dict[State, list[Word]] = {}
    for word in cover:
        reaching.setdefault(delta(machine, machine.initial, word), []).append(word)
    return any(open_specs.in_U_A(machine, spec, words) for words in reaching.values())


def _passes(machine: Mealy, spec: Mealy, suite: Suite) -> bool:
    """Runs a shared subtree only once from each pair of states."""
    start = (suite.root, machine.initial, spec.initial)
    seen, stack = {start}, [start]
    while stack:
        subtree, q, s = stack.pop()
        for symbol, child in suite.store.edges(subtree):
            actual, expected = (
                M.step(p, suite.inputs[symbol]) for M, p in ((machine, q), (spec, s))
            )
            if actual is None or expected is None or not allows(expected[0], actual[0]):
                return False
            place = (child, actual[1], expected[1])
            if place not in seen:
                seen.add(place)
                stack.append(place)
    return True
