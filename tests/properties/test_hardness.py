"""The reduction from satisfiability in proofs_notes/exact.md, carried out."""

from collections import Counter
from itertools import product
from random import Random

from mealy_oracle import Mealy, check, check_max_states

STATES = "rtxyTFY"
COVER = [(), *((f"a_{q}",) for q in STATES[1:])]


def specification(variables):
    inputs = [*variables, *"sgpnzde", *(f"a_{q}" for q in STATES[1:])]
    targets = {("r", "s"): "t", ("t", "g"): "x", ("x", "g"): "y", ("F", "p"): "x", ("T", "n"): "x"}
    targets |= {("r", f"a_{q}"): q for q in STATES[1:]}
    targets |= {(q, v): "T" for q in "xy" for v in variables}
    outputs = {("x", "z"): "1"} | {(q, i): q for q in STATES for i in "de"}
    outputs |= {("x", "d"): "t", ("F", "d"): "T"}
    cells = product(STATES, inputs)
    return Mealy("r", inputs, [(*c, outputs.get(c, "0"), targets.get(c, "Y")) for c in cells])


def suite(spec, variables, formula):
    loose = [("s",), *(("a_x", v) for v in variables)]
    steps = [(*w, i) for w in COVER for i in spec.inputs]
    return [
        *((*w, "e") for w in COVER + steps if w not in loose),
        *((*w, "d") for w in loose),
        *(("s", "g", v, "e") for v in variables),
        *(("s", *(i for literal in clause for i in literal), "z") for clause in formula),
    ]


def test_the_suite_is_incomplete_exactly_if_the_formula_is_satisfiable():
    random, answers = Random(0), Counter()
    variables = [f"v{j}" for j in range(6)]
    spec = specification(variables)
    for _ in range(40):
        formula = [
            [(v, random.choice("pn")) for v in random.sample(variables, 3)] for _ in range(30)
        ]
        choices = (set(zip(variables, signs, strict=True)) for signs in product("pn", repeat=6))
        satisfiable = any(all(true.intersection(clause) for clause in formula) for true in choices)
        tests, expected = (
            suite(spec, variables, formula),
            "incomplete" if satisfiable else "complete",
        )
        assert check(spec, tests, 0, cover=COVER, timeout=None).verdict == expected
        assert check_max_states(spec, tests, 7, timeout=None).verdict == expected
        answers[satisfiable] += 1
    assert min(answers[True], answers[False]) >= 8
