"""The reduction from satisfiability in proofs_notes/exact.md, carried out."""

from collections import Counter
from random import Random

from mealy_oracle import check, check_max_states
from tests.support.hardness import COVER, is_satisfiable, random_formula, specification, suite


def test_the_suite_is_incomplete_exactly_if_the_formula_is_satisfiable():
    random, answers = Random(0), Counter()
    variables = [f"v{j}" for j in range(6)]
    spec = specification(variables)
    for _ in range(40):
        formula = random_formula(random, variables, 30)
        satisfiable = is_satisfiable(variables, formula)
        tests, expected = (
            suite(spec, variables, formula),
            "incomplete" if satisfiable else "complete",
        )
        assert check(spec, tests, 0, cover=COVER, timeout=None).verdict == expected
        assert check_max_states(spec, tests, 7, timeout=None).verdict == expected
        answers[satisfiable] += 1
    assert min(answers[True], answers[False]) >= 8
