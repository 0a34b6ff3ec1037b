"""Turns a surviving machine into a witness, and has it checked."""

from collections import Counter

from spec_ref.machine import Mealy, Output, State, Transition
from verified.exact.audit import audit, outputs_on
from verified.exact.implementation import Implementation
from verified.exact.simplify import simplified
from verified.machines.covers import Cover, words_of
from verified.machines.equivalence import counterexample
from verified.machines.table import Table
from verified.solver import Deadline
from verified.suite import Suite
from verified.verdict import Domain, Fault, Witness


def k_A_witness(
    survivor: Implementation, suite: Suite, cover: Cover, k: int, deadline: Deadline
) -> Witness:
    """For a survivor in U_k^A ∪ U^A. Raises `GaveUp` at the deadline."""

    def within_k(implementation: Implementation) -> bool:
        return max(implementation.placement(cover, deadline).distances.values()) <= k

    def merges_cover(implementation: Implementation) -> bool:
        return len({implementation.after(path) for path in cover}) < len(cover)

    best = simplified(survivor, suite, cover, lambda c: within_k(c) or merges_cover(c), deadline)
    return _witness(best, suite, cover, "U_k^A" if within_k(best) else "U^A", k, deadline)


def U_m_witness(
    survivor: Implementation, suite: Suite, cover: Cover, m: int, deadline: Deadline
) -> Witness:
    """For a survivor in U_m. Raises `GaveUp` at the deadline."""
    best = simplified(survivor, suite, cover, lambda _: True, deadline)
    return _witness(best, suite, cover, "U_m", m, deadline)


def _witness(
    survivor: Implementation,
    suite: Suite,
    cover: Cover,
    domain: Domain,
    bound: int,
    deadline: Deadline,
) -> Witness:
    spec, spec_states = survivor.spec, survivor.placement(cover, deadline).spec_states
    names = state_names(spec, spec_states)
    outputs = [*spec.output_names, _fresh_output(spec)]

    def actual(cell: int) -> Transition:
        state, symbol = divmod(cell, spec.n_inputs)
        target = names[survivor.targets[cell]]
        return names[state], spec.inputs[symbol], outputs[survivor.outputs[cell]], target

    def expected(cell: int) -> Transition:
        state, symbol = spec_states[cell // spec.n_inputs], cell % spec.n_inputs
        target = spec.states[spec.target(state, symbol)]
        return spec.states[state], spec.inputs[symbol], outputs[spec.output(state, symbol)], target

    machine = Mealy(
        names[0], spec.inputs, map(actual, deadline.during(range(len(survivor.targets))))
    )
    word = counterexample(spec.machine, machine, deadline) or ()
    wrong_cells = survivor.wrong_cells(spec_states, deadline)
    faults = tuple(Fault(actual(cell), expected(cell)) for cell in deadline.during(wrong_cells))
    witness = Witness(
        machine, domain, word, outputs_on(spec.machine, word), outputs_on(machine, word), faults
    )
    audit(witness, spec.machine, suite, words_of(spec, cover), bound, deadline)
    return witness


def state_names(spec: Table, spec_states: dict[int, int]) -> dict[int, State]:
    """The specification's names; further copies of a state s are s', s'2, s'3 and so on."""
    taken = {str(name) for name in spec.states}
    copies: Counter[int] = Counter()
    names: dict[int, State] = {}
    for state, spec_state in spec_states.items():
        names[state] = spec.states[spec_state]
        if copies[spec_state]:
            name = f"{names[state]}'{copies[spec_state] if copies[spec_state] > 1 else ''}"
            while name in taken:
                name += "'"
            taken.add(name)
            names[state] = name
        copies[spec_state] += 1
    return names


def _fresh_output(spec: Table) -> Output:
    name = "wrong"
    while name in map(str, spec.output_names):
        name += "'"
    return name
