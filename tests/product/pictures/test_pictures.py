import re
from collections import Counter
from random import Random

from mealy_oracle import check, sampling
from mealy_oracle._core.specification import prepare, prepare_suite
from mealy_oracle.pictures import render
from mealy_oracle.pictures.premise import premise_picture
from mealy_oracle.pictures.witness import witness_picture
from tests.support.pictures import arrows, needs_graphviz, nodes, ring, texts

RED = "#c62828"


@needs_graphviz
def test_each_kind_of_verdict_is_marked_and_laid_out(tmp_path):
    premises, witnesses = Counter(), 0
    for seed in range(250):
        case = sampling.boundary_case(Random(seed), max_frontier=20)
        tests = case.suite if seed % 25 else ()
        verdict = check(case.spec, tests, case.k, cover=case.cover, condition_only=True)
        if verdict.failure is None or premises[verdict.failure.premise] == 3:
            continue
        premises[verdict.failure.premise] += 1
        spec = prepare(case.spec)
        picture = premise_picture(spec, prepare_suite(spec, tests), verdict, verdict.failure)
        marked = [label.split()[0] for label, style in nodes(picture.to_dot()) if "2.6" in style]
        assert sorted(marked) == sorted(verdict.failure.states)
        render.save(picture, tmp_path / "premise.svg")
        assert any(verdict.failure.premise in line for line in texts(tmp_path / "premise.svg"))
        if witness := check(case.spec, tests, case.k, cover=case.cover).witness:
            witnesses += 1
            picture = witness_picture(witness, verdict.cover)
            red = [label for label, style in arrows(picture.to_dot()) if RED in style]
            assert len(red) == len(witness.faults) and all("should" in label for label in red)
            render.save(picture, tmp_path / "witness.svg")
    assert len(premises) == 5 and witnesses >= 5


def test_a_verdict_on_a_deep_machine_gets_a_small_picture():
    machine = ring(300, "a")
    spec, tests = prepare(machine), ["a" * 280]
    verdict = check(machine, tests, 0)
    premise = premise_picture(spec, prepare_suite(spec, tests), verdict, verdict.failure)
    witness = witness_picture(verdict.witness, verdict.cover)
    assert premise.nodes < 20 and "inputs, then" in premise.to_dot()
    assert witness.nodes < 70 and re.search(r"after \d+ inputs", witness.to_dot())
