"""The verifier on open specifications: it accepts exactly where the condition holds."""

from collections import Counter
from itertools import combinations
from random import Random

import pytest

from mealy_oracle import AnyOf, Mealy, check, generate, read_model, write_certificate, write_suite
from mealy_oracle._core.specification import prepare
from mealy_oracle.formats.certificates import certificate_json
from mealy_oracle.sampling.open_specs import opened
from tests.support.open_cases import open_case
from verified.certificates.certificate import Certificate
from verified.certificates.types import Types
from verified.suite_builder import suite_of

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")


def unchecked_hint(spec, tests, compatible=None):
    """What a certificate would be, whether or not the condition holds."""
    table = prepare(spec, allow_open=True)
    types = Types(table, suite_of(spec.inputs, tests)).rows
    pairs = list(table.compatible()) if compatible is None else compatible
    return certificate_json(Certificate(spec.inputs, types, compatible=pairs))


def test_it_accepts_exactly_where_the_condition_holds(verifier):
    seen = Counter()
    for seed in range(200):
        S, T, A, k = open_case(seed, ks=(0, 1, 2), max_states=5)
        verdict = check(S, T, k, cover=A, condition_only=True)
        verifier.claim(S, T, A)
        verifier.hint(unchecked_hint(S, T))
        assert verifier.status(k) == (0 if verdict else 1), seed
        assert write_certificate(S, T, k, verifier.certificate, cover=A) == bool(verdict)
        if verdict:
            assert verifier.status(k) == 0, seed
        else:  # It is no help to call all states compatible.
            verifier.hint(unchecked_hint(S, T, list(combinations(range(len(S.states)), 2))))
            assert verifier.status(k) == 1, seed
        seen[verdict.failure and verdict.failure.premise] += 1
        seen["compatible"] += bool(verdict and verdict.open.compatible)
    wanted = (None, "basis", "complete", "identified", "condition-1", "compatible")
    assert min(seen[kind] for kind in wanted) >= 3, seen


def two_states(first, second):
    return Mealy("p", "ab", [("p", "a", first, "p"), ("p", "b", "x", "q"), ("q", "a", second, "q")])


@pytest.mark.parametrize(
    ("first", "second", "apart"),
    [
        (AnyOf(patterns=["1-0"]), AnyOf(patterns=["-11"]), True),
        (AnyOf(patterns=["1-0"]), AnyOf(patterns=["-1-"]), False),
        (AnyOf(patterns=["1-0"]), "110", False),
        (AnyOf(patterns=["1-0"]), "1-0", True),
        (AnyOf(patterns=["1-"]), AnyOf(patterns=["1--"]), True),
        (AnyOf("ok", patterns=["-" * 200]), AnyOf("ok", "no"), False),
    ],
)
def test_patterns_and_stored_alternatives(verifier, first, second, apart):
    spec = two_states(first, second)
    suite = generate(spec, 1)
    verifier.claim(spec, suite, suite.cover)
    write_suite(suite, verifier.suite, outputs_of=spec)
    for compatible in ([], [(0, 1)]):
        verifier.hint(unchecked_hint(spec, suite, compatible))
        assert verifier.status(1) == (0 if apart != bool(compatible) else 1)


def test_the_file_and_the_cover_are_part_of_the_claim(verifier):
    spec = two_states(AnyOf("0", "1"), "2")
    suite = generate(spec, 1)
    write_certificate(spec, suite, 1, verifier.certificate)
    verifier.claim(spec, suite, suite.cover)
    assert verifier.run(1).stdout.endswith("1-A-complete for the open specification\n")
    assert verifier.status(2) == 1
    tests = list(suite)
    for j in range(len(tests)):
        verifier.claim(spec, tests[:j] + tests[j + 1 :], suite.cover)
        assert verifier.status(1) == 1
    for cover in ([()], [(), ("b",), ("a",)], [(), ("b",), ("b", "b")], [("b",)]):
        verifier.claim(spec, suite, cover)
        assert verifier.status(0) == 1


@pytest.mark.parametrize("name", ["ble_cyw43455", "mqtt_mosquitto", "tcp_server_bsd"])
def test_protocol_models_with_open_cells(verifier, corpus, name):
    spec = opened(Random(1), read_model(corpus / f"models/protocols/{name}.dot"))
    suite = generate(spec, 1)
    verifier.claim(spec, suite, suite.cover)
    assert write_certificate(spec, suite, 1, verifier.certificate)
    assert verifier.status(1) == 0
