"""The protocol models, with one cell in five opened."""

from random import Random

import pytest

from mealy_oracle import check, generate, read_model, run
from mealy_oracle.sampling.open_specs import open_implementation, opened

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")


@pytest.mark.parametrize("name", ["ble_cyw43455", "mqtt_mosquitto", "tls_openssl"])
@pytest.mark.parametrize("k", [0, 1])
def test_conforming_machines_pass_and_faulty_ones_of_the_domain_fail(corpus, name, k):
    rng, model = Random(k), read_model(corpus / f"models/protocols/{name}.dot")
    spec = opened(rng, model)
    suite = generate(spec, k)
    assert check(spec, list(suite), k).argument == "open-condition"
    assert run(spec, suite, model)
    for faults in (0, 0, 1, 1, 1, 1, 2):
        machine = open_implementation(rng, spec, suite.cover, k, faults=faults)
        assert bool(run(spec, suite, machine)) == (faults == 0)
    assert check(spec, suite, k + 1, cover=suite.cover).verdict == "incomplete"
