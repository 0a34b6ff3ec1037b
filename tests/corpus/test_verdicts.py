"""Verdicts that programs which share no code with this one computed, and public tools' suites."""

import csv
import json

import pytest

from mealy_oracle import (
    Mealy,
    check,
    check_max_states,
    generate,
    read_model,
    read_suite,
    read_words,
)
from spec_ref.condition import is_certified
from spec_ref.domains import in_U_k_A
from spec_ref.semantics import are_equivalent
from spec_ref.suites import passes

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")

MODELS = [
    "ble_cyw43455",
    "mqtt_mosquitto",
    "ssh_openssh",
    "tcp_linux_client",
    "tcp_server_bsd",
    "tls_openssl",
]


def rows(path, model):
    with path.open() as file:
        found = [row for row in csv.DictReader(file, delimiter="\t") if row["model"] == model]
    assert found
    return found


def test_small_cases(full_corpus):
    cases = [
        json.loads(line) for line in (full_corpus / "cases/verdicts.jsonl").read_text().splitlines()
    ]
    assert len(cases) >= 135
    for case in cases:
        spec, k = Mealy(**case["machine"]), case["k"]
        suite, cover = ([tuple(word) for word in case[key]] for key in ("suite", "cover"))
        verdict = check(spec, suite, k, cover=cover, timeout=None)
        assert is_certified(spec, suite, cover, k) == case["condition"]
        assert (verdict.failure is None) == case["condition"]
        assert verdict.verdict == ("complete" if case["complete"] else "incomplete")


@pytest.mark.parametrize("model", MODELS)
def test_suites_of_other_tools(corpus, model):
    spec = read_model(corpus / f"models/protocols/{model}.dot")
    for row in rows(corpus / "suites/index.tsv", model):
        suite, k = read_suite(corpus / "suites" / row["suite"], spec.inputs), int(row["k"])
        cover = list(read_words(corpus / "suites" / row["cover"], spec.inputs))
        verdict = check(spec, suite, k, cover=cover, timeout=None)
        assert (verdict.failure is None) == (row["condition"] == "holds"), row
        # Where the index has no verdict, a witness is audited below, and tests/verifier proves
        # a "complete".
        allowed = ("complete", "incomplete") if row["exact"] == "open" else (row["exact"],)
        assert verdict.verdict in allowed, row
        if row["condition"] == "holds":
            assert check(spec, suite, k, condition_only=True), row
            assert check(spec, suite, condition_only=True).k >= k, row
        if row["exact"] == "open" and not verdict:
            machine = verdict.witness.machine
            assert passes(machine, spec, suite)
            assert in_U_k_A(machine, k, cover)
            assert not are_equivalent(machine, spec)


@pytest.mark.parametrize("model", MODELS)
def test_small_is_no_larger_than_a_certified_suite_of_another_tool(full_corpus, model):
    spec = read_model(full_corpus / f"models/protocols/{model}.dot")
    peers = [
        row for row in rows(full_corpus / "suites/sizes.tsv", model) if row["condition"] == "holds"
    ]
    for k in (0, 1):
        smallest = min(int(row["inputs_plus_resets"]) for row in peers if int(row["k"]) == k)
        assert generate(spec, k).size <= smallest


@pytest.mark.parametrize("model", MODELS)
def test_fsmlibs_chained_suites_are_found_m_complete_without_their_cover(full_corpus, model):
    spec = read_model(full_corpus / f"models/protocols/{model}.dot")
    for method in ("SPY", "SPYH", "S"):
        for k in (0, 1):
            path = full_corpus / f"suites/{model}.fsmlib-{method}.k{k}.txt.gz"
            suite, m = read_suite(path, spec.inputs), len(spec.states) + k
            assert check_max_states(spec, suite, m, condition_only=k > 0, timeout=None), path


def test_every_protocol_model_gets_a_suite_that_is_certified_without_its_cover(corpus):
    paths = sorted((corpus / "models/protocols").glob("*.dot"))
    assert len(paths) >= 23
    for path in paths:
        spec = read_model(path)
        for method in ("wp", "hybrid-ads"):
            assert check(spec, generate(spec, 2, method=method), condition_only=True).k >= 2, path


@pytest.mark.parametrize("model", ["ssh_openssh", "ble_cyw43455"])
def test_a_witness_with_several_faults_among_many_like_states_is_found(corpus, model):
    spec = read_model(corpus / f"models/protocols/{model}.dot")
    suite = generate(spec, 1, method="h")
    assert check(spec, suite, 1, cover=suite.cover, timeout=120).verdict == "incomplete"
