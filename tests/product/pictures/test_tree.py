import re
from random import Random

from mealy_oracle import check, generate, sampling
from mealy_oracle._core.specification import prepare, prepare_suite
from mealy_oracle.pictures.tree import tree_picture
from spec_ref.basis import candidates, frontier
from spec_ref.machine import delta
from spec_ref.suites import tree_of
from tests.support.pictures import nodes, ring


def test_trees_show_the_candidates_and_strata_of_the_reference():
    ambiguous = 0
    for seed in range(40):
        case = sampling.boundary_case(Random(seed), max_frontier=8)
        verdict = check(case.spec, case.suite, case.k, cover=case.cover, condition_only=True)
        spec, tree = prepare(case.spec), tree_of(case.spec, case.suite)
        dot = tree_picture(spec, prepare_suite(spec, case.suite), verdict, depth=99).to_dot()
        drawn = [node for node in nodes(dot) if "dashed" not in node[1]]
        B = set(case.cover) & set(tree.states)
        fills = {}
        for q, (label, style) in zip(sorted(tree.states, key=spec.encode), drawn, strict=True):
            state, shown = re.search(r"(\w+)  \{(.*)\}$", label).groups()
            expected = {delta(case.spec, case.spec.initial, b) for b in candidates(tree, B, q)}
            assert state == delta(case.spec, case.spec.initial, q)
            assert set(re.findall(r"\w+", shown)) == expected
            ambiguous += len(expected) > 1
            fills[q] = re.search('fillcolor="(.*?)"', style)[1]
        strata = [B, *filter(None, (frontier(tree, B, j) for j in range(case.k + 1)))]
        for stratum in strata:
            assert {q for q in fills if fills[q] == fills[min(stratum)]} == stratum
    assert ambiguous > 100


def test_folded_nodes_add_up_to_the_tree():
    machine = ring(9, "abc")
    spec, suite = prepare(machine), generate(machine, 3, method="w")
    drawn = nodes(tree_picture(spec, suite, check(machine, suite)).to_dot())
    folded = [int(n.replace(",", "")) for label, _ in drawn for n in re.findall(r"\+(.+)", label)]
    assert len(drawn) <= 200 and folded and len(drawn) + sum(folded) == suite.nodes
