"""The engine for open specifications, on the protocol models and on independent verdicts."""

import json
from random import Random

import pytest

from mealy_oracle import Mealy, check, generate, read_model, run
from mealy_oracle.sampling.open_specs import open_implementation, opened
from verified.machines.covers import cover_of
from verified.open_specs.check import check as open_check
from verified.open_specs.table import OpenTable
from verified.suite_builder import suite_of

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")


def mostly_kept(rng, model):
    """One cell in five is opened, but not so that many states are cut off."""
    while len((spec := opened(rng, model)).states) < 0.8 * len(model.states):
        pass
    return spec


@pytest.mark.parametrize(
    ("name", "k"),
    [("ble_cyw43455", 1), ("mqtt_mosquitto", 0), ("tcp_linux_client", 0), ("tls_openssl", 1)],
)
def test_conforming_machines_pass_and_faulty_ones_of_the_domain_fail(corpus, name, k):
    rng, model = Random(k), read_model(corpus / f"models/protocols/{name}.dot")
    spec = mostly_kept(rng, model)
    suite = generate(spec, k)
    assert check(spec, list(suite), k).argument == "open-condition"
    assert run(spec, suite, model)
    for faults in (0, 0, 1, 1, 1, 1, 2):
        machine = open_implementation(rng, spec, suite.cover, k, faults=faults)
        assert bool(run(spec, suite, machine)) == (faults == 0)
    assert check(spec, suite, k + 1, cover=suite.cover).verdict == "incomplete"


def test_a_witness_is_found_where_the_whole_frame_is_beyond_the_limit(corpus):
    spec = mostly_kept(Random(0), read_model(corpus / "models/protocols/tcp_linux_client.dot"))
    assert check(spec, generate(spec, 5, method="hsi"), 6).verdict == "incomplete"


def test_where_nothing_is_open_it_gives_the_known_verdicts(full_corpus):
    cases = list(map(json.loads, (full_corpus / "cases/verdicts.jsonl").read_text().splitlines()))
    assert cases
    for case in cases:
        spec = OpenTable(Mealy(**case["machine"]))
        suite, cover = (
            suite_of(spec.inputs, case["suite"]),
            cover_of(spec, map(tuple, case["cover"])),
        )
        assert bool(open_check(spec, suite, case["k"], cover)) == case["complete"]
