"""Every complete suite of the corpus is verified, each within the limit of conftest.py."""

import csv
import json

import pytest

from mealy_oracle import Mealy, check, read_model, read_suite, read_words, write_model
from mealy_oracle.api.certifying import write_certificate

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")

MODELS = [
    "ble_cyw43455",
    "mqtt_mosquitto",
    "ssh_openssh",
    "tcp_linux_client",
    "tcp_server_bsd",
    "tls_openssl",
]


def test_small_cases(full_corpus, verifier):
    lines = (full_corpus / "cases/verdicts.jsonl").read_text().splitlines()
    assert len(lines) >= 135
    for case in map(json.loads, lines):
        spec, k = Mealy(**case["machine"]), case["k"]
        suite, cover = ([tuple(word) for word in case[key]] for key in ("suite", "cover"))
        written = write_certificate(spec, suite, k, verifier.certificate, cover=cover)
        assert written == case["complete"], case
        if written:
            verifier.claim(spec, suite, cover)
            assert verifier.status(k) == 0, case


@pytest.mark.parametrize("model", MODELS)
def test_suites_of_other_tools(corpus, verifier, model):
    """Where the index leaves the verdict open, a "complete" of ours must be verified too."""
    spec = read_model(corpus / f"models/protocols/{model}.dot")
    write_model(spec, verifier.model)
    with (corpus / "suites/index.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["model"] == model]
    assert rows
    for row in rows:
        verifier.suite, verifier.cover = (
            corpus / "suites" / row[key] for key in ("suite", "cover")
        )
        suite, k = read_suite(verifier.suite, spec.inputs), int(row["k"])
        cover = list(read_words(verifier.cover, spec.inputs))
        verdict = row["exact"]
        if verdict == "open":
            verdict = check(spec, suite, k, cover=cover, timeout=None).verdict
        if verdict != "incomplete":
            assert write_certificate(spec, suite, k, verifier.certificate, cover=cover), row
            assert verifier.status(k) == 0, row
