"""The reduction from satisfiability in proofs_notes/exact.md."""

from itertools import product

from mealy_oracle import Mealy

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


def random_formula(rng, variables, clauses):
    return [[(v, rng.choice("pn")) for v in rng.sample(variables, 3)] for _ in range(clauses)]


def is_satisfiable(variables, formula):
    signs = product("pn", repeat=len(variables))
    choices = (set(zip(variables, chosen, strict=True)) for chosen in signs)
    return any(all(true.intersection(clause) for clause in formula) for true in choices)
