"""Minimisation, equivalence and separating sequences against `spec_ref`."""

from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from mealy_oracle import counterexample, minimise, sampling
from mealy_oracle.strategies import minimal_machines, partial_machines
from spec_ref.apartness import is_witness, witness
from spec_ref.machine import is_initially_connected, lam
from spec_ref.semantics import are_equivalent, is_minimal, telling_words
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table


@given(partial_machines(max_states=7, max_outputs=2) | minimal_machines(), st.randoms())
def test_minimise(machine, random):
    if len(machine.transitions) == len(machine.states) * len(machine.inputs) and is_minimal(
        machine
    ):
        machine = sampling.unfolding(random, machine, sampling.cover(random, machine), 1)
    smallest = minimise(machine)
    assert is_minimal(smallest)
    assert is_initially_connected(smallest)
    assert are_equivalent(machine, smallest)


@given(minimal_machines(max_states=5), partial_machines(), st.randoms(), st.booleans())
def test_counterexamples_are_shortest(spec, other, random, near):
    if near:
        other = sampling.near_miss(random, spec, sampling.cover(random, spec), 1)

    def differ(word):
        return lam(spec, spec.initial, word) != lam(other, other.initial, word)

    found = counterexample(spec, other)
    literal = next(filter(differ, telling_words(spec, spec.initial, other, other.initial)), None)
    assert (found is None) == (literal is None)
    if found is not None:
        assert differ(found)
        assert len(found) == len(literal)


@given(minimal_machines(max_states=8, max_outputs=2))
def test_separators_are_shortest(spec):
    table = Table(spec)
    tree = SplittingTree(table)
    for (s, q), (t, r) in combinations(enumerate(table.states), 2):
        word = table.decode(tree.separator(s, t))
        assert is_witness(spec, word, q, r)
        assert len(word) == len(witness(spec, q, r))
