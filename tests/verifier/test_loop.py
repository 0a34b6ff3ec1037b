"""What the engine calls complete, the verifier accepts. For other suites it accepts nothing."""

import json
from collections import Counter
from functools import cache
from random import Random

import pytest
from hypothesis import HealthCheck, given, settings

from mealy_oracle import check, generate, sampling, strategies
from mealy_oracle._core.specification import prepare, prepare_cover
from mealy_oracle.formats.certificates import certificate_json
from tests.support import hardness
from tests.support.tight_suites import TightCase, tight_case
from tests.verifier.forgery import Forger, mutated
from verified.certificates.certificate import Differ, Place
from verified.certificates.derive import derive
from verified.solver import NEVER
from verified.suite_builder import suite_of

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")

SHAPES = [(1, 2, 1), (2, 2, 0), (3, 2, 0), (4, 2, 0), (4, 3, 0), (2, 2, 1), (3, 2, 1), (2, 2, 2)]


def unsatisfiable_case(rng):
    """No clause can be spared, so each neighbour lets a satisfying assignment through."""
    variables = [f"v{j}" for j in range(5)]
    spec, formula = hardness.specification(variables), []
    while hardness.is_satisfiable(variables, formula):
        formula += hardness.random_formula(rng, variables, 1)
    neighbours = []
    for clause in list(formula):
        rest = [other for other in formula if other is not clause]
        if hardness.is_satisfiable(variables, rest):
            neighbours.append(hardness.suite(spec, variables, rest))
        else:
            formula = rest
    return TightCase(spec, hardness.COVER, 0, hardness.suite(spec, variables, formula), neighbours)


@cache
def cases():
    """Complete suites with nothing to spare, each with its certificate."""
    found = [tight_case(Random(seed), *SHAPES[seed % len(SHAPES)]) for seed in range(120)]
    found += [unsatisfiable_case(Random(seed)) for seed in range(8)]
    return [(case, certificate_of(case, case.tests)) for case in found]


def certificate_of(case, tests):
    table = prepare(case.spec)
    suite = suite_of(case.spec.inputs, tests)
    return derive(table, suite, prepare_cover(table, case.cover), case.k, NEVER)


def rules_in(certificate):
    if not certificate.nodes:
        return {"narrowing" if certificate.narrowed else "corollary"}
    return {"nodes", *_rules_in(certificate.steps, 0)}


def _rules_in(steps, depth):
    for step in steps:
        if isinstance(step, Differ):
            yield ("differ", "split", "nested split")[min(depth, 2)]
        else:
            yield "place" if isinstance(step, Place) else "output"
        if not isinstance(step, Place):
            yield from _rules_in(step.why, depth + 1)


def test_tight_suites_are_accepted(verifier):
    seen = Counter()
    for case, certificate in cases():
        assert case.verdict(case.tests)
        verifier.claim(case.spec, case.tests, case.cover)
        verifier.hint(certificate_json(certificate))
        assert verifier.status(case.k) == 0, case
        seen.update(rules_in(certificate))
    wanted = ("corollary", "narrowing", "place", "output", "differ", "split", "nested split")
    assert min(seen[rule] for rule in wanted) >= 5, seen


def test_their_incomplete_neighbours_are_rejected(verifier):
    rng, reasons = Random(0), Counter()
    for case, genuine in cases():
        for tests in rng.sample(case.neighbours, min(1, len(case.neighbours))):
            assert case.verdict(tests).verdict == "incomplete"
            assert certificate_of(case, tests) is None
            forger = Forger(case.spec, tests, case.cover, case.k)
            borrowed = forger.borrowing(genuine)
            forged = [genuine, forger.bare, borrowed, *forger.asserting()]
            hints = [*map(certificate_json, forged), mutated(rng, genuine)]
            hints += [mutated(rng, borrowed) for _ in range(6)]
            verifier.claim(case.spec, tests, case.cover)
            for hint in hints:
                verifier.hint(hint)
                result = verifier.run(case.k)
                assert result.returncode in (1, 2), (case, tests, json.dumps(hint))
                reasons[result.stdout] += 1
    # Each of the verifier's checks must be the one that stops a good many.
    for check_that_fails in (
        "not about this model",
        "lacks a test",
        "lacks a word",
        "words of the cover apart",
        "does not follow",
        "leaves an output or a target open",
    ):
        assert sum(n for text, n in reasons.items() if check_that_fails in text) >= 20, reasons


def test_a_certificate_proves_no_larger_k(verifier):
    for case, certificate in cases():
        assert not check(case.spec, case.tests, case.k + 1, cover=case.cover, timeout=None)
        verifier.claim(case.spec, case.tests, case.cover)
        verifier.hint(certificate_json(certificate))
        assert verifier.status(case.k + 1) == 1, case


@pytest.mark.parametrize("k", [0, 1, 2])
def test_convergent_suites_need_no_case_split_and_only_at_k_0_nodes(verifier, k):
    """Nodes grow exponentially with k, so a deduction that needed them would not scale."""
    beyond_the_corollary = 0
    for seed in range(20):
        spec = sampling.minimal_machine(Random(seed), min_states=4, max_states=7, min_inputs=2)
        suite = generate(spec, k, method="convergent", certificate=verifier.certificate)
        verifier.claim(spec, suite, suite.cover)
        assert verifier.status(k) == 0, seed
        hint = json.loads(verifier.certificate.read_text())
        assert not hint["nodes"] if k else all(step[0] == "place" for step in hint["steps"]), seed
        beyond_the_corollary += bool(hint["narrow"] or hint["nodes"])
    assert beyond_the_corollary >= 5


@settings(
    suppress_health_check=list(HealthCheck)
)  # The fixture's files are written anew each time.
@given(case=strategies.boundary_cases())
def test_on_the_edge_of_the_corollary(verifier, case):
    spec, tests, cover, k = case.spec, case.suite, case.cover, case.k
    verifier.claim(spec, tests, cover)
    verifier.hint(certificate_json(Forger(spec, tests, cover, k).narrowing_everything()))
    verdict = check(spec, tests, k, cover=cover, timeout=None, certificate=verifier.certificate)
    assert verifier.status(k) == (0 if verdict else 1)
