"""Proposition 3.9 and the sizes of the strata, symbolically and on real trees."""

from itertools import product

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from mealy_oracle.strategies import complete_machines, covers
from spec_ref.basis import frontier
from spec_ref.claims.section3 import largest_machine
from spec_ref.domains import eccentricity, in_U_k_A, most_states
from spec_ref.machine import Mealy, is_complete, reached_by
from spec_ref.semantics import is_minimal
from spec_ref.suites import tree_of
from spec_ref.words import concatenate, words_up_to
from verified.checker.strata import stratum_size

n, l = sympy.symbols("n l", integer=True, positive=True)
j, k = sympy.symbols("j k", integer=True, nonnegative=True)

# The n words of A have n l successors, of which all but ε's n - 1 are in A again.
FIRST_STRATUM = n * l - (n - 1)
STRATUM = FIRST_STRATUM * l**j
AS_PRINTED = n + sympy.Sum(l**j, (j, 0, k - 1)) * (n * l - n + 1)
CLOSED_FORM = n + FIRST_STRATUM * (l**k - 1) / (l - 1)
FOR_ONE_INPUT = n + k


def test_the_printed_sum_has_the_closed_form():
    m = sympy.Symbol("m", integer=True, positive=True)
    assert sympy.simplify(AS_PRINTED.subs(l, m + 1).doit() - CLOSED_FORM.subs(l, m + 1)) == 0
    assert sympy.simplify(AS_PRINTED.subs(l, 1).doit() - FOR_ONE_INPUT) == 0
    assert sympy.simplify(sympy.limit(CLOSED_FORM, l, 1) - FOR_ONE_INPUT) == 0


def test_the_closed_form_grows_by_one_stratum_a_step():
    assert CLOSED_FORM.subs(k, 0) == n
    assert sympy.simplify(CLOSED_FORM.subs(k, j + 1) - CLOSED_FORM.subs(k, j) - STRATUM) == 0


def test_the_closed_form_solves_the_recurrence_of_one_more_input():
    """A · I^{≤k+1} is ε and the successors of A · I^{≤k}."""
    size = sympy.Function("size")
    solution = sympy.rsolve(size(k + 1) - (1 + l * size(k)), size(k), {size(0): n})
    assert sympy.simplify(solution - CLOSED_FORM) == 0


def test_the_strata_solve_their_recurrence():
    size = sympy.Function("size")
    solution = sympy.rsolve(size(j + 1) - l * size(j), size(j), {size(0): FIRST_STRATUM})
    assert sympy.simplify(solution - STRATUM) == 0


@pytest.mark.parametrize("depth", [0, 1, 2, 3, 40])
def test_the_code_computes_the_formulas(depth):
    for states, inputs in product([1, 2, 7, 55], [1, 2, 3, 13]):
        values = {n: states, l: inputs}
        assert most_states(states, inputs, depth) == AS_PRINTED.subs(values | {k: depth}).doit()
        assert stratum_size(states, inputs, depth) == STRATUM.subs(values | {j: depth})


def test_the_tcp_example_has_a_machine_of_9309_states():
    assert most_states(55, 13, 2) == CLOSED_FORM.subs({n: 55, l: 13, k: 2}) == 9309
    I = [f"i{number}" for number in range(13)]
    A = sorted(words_up_to(I, 2), key=len)[:55]
    M = largest_machine(I, A, 2)
    assert len(M.states) == 9309
    assert eccentricity(M, reached_by(M, A)) == 2


@given(complete_machines(max_states=3, max_inputs=2), st.integers(0, 2), st.data())
def test_a_complete_minimal_machine_attains_the_bound(S, depth, data):
    A = data.draw(covers(S))
    tree = largest_machine(S.inputs, A, depth)
    # Each state names itself in its outputs, so no two are equivalent.
    rows = [(q, i, q, (tree.step(q, i) or (None, q))[1]) for q in tree.states for i in S.inputs]
    M = Mealy((), S.inputs, rows)
    assert is_complete(M) and is_minimal(M) and in_U_k_A(M, depth, A)
    assert len(M.states) == most_states(len(A), len(S.inputs), depth)


@given(complete_machines(), st.integers(0, 2), st.data())
def test_strata_of_real_trees_have_the_predicted_size(S, level, data):
    A = data.draw(covers(S))
    tree = tree_of(S, concatenate(A, words_up_to(S.inputs, level + 1)))
    assert len(frontier(tree, set(A), level)) == stratum_size(len(A), len(S.inputs), level)
