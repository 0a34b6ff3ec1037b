"""Samples of what `make bench ONLY=diagnose` and `ONLY=learn` measure at length."""

from random import Random

import pytest

from mealy_oracle import counterexample, generate, learn, read_model, run
from tests.support.systems import changed, wrong_transition


@pytest.mark.parametrize("name", ["ble_cyw43455", "mqtt_mosquitto", "tcp_linux_client", "tls_jsse"])
def test_a_wrong_transition_is_the_first_cause(corpus, name):
    spec, rng = read_model(corpus / f"models/protocols/{name}.dot"), Random(0)
    suite = generate(spec, 1, method="hybrid-ads")
    for kind in ["output", "target", "target"] * 2:
        wrong = wrong_transition(rng, spec, rng.choice(spec.transitions), kind)
        first = run(spec, suite, changed(spec, wrong)).causes[0]
        assert (first.state, first.input, first.kind) == (*wrong[:2], kind)


def test_the_defaults_learn_a_model_that_needs_k_2(corpus):
    system = read_model(corpus / "models/protocols/mqtt_mosquitto.dot")
    assert counterexample(system, learn(system).machine) is None


def test_a_fault_beside_another_gets_its_own_target(corpus):
    spec = read_model(corpus / "models/protocols/mqtt_mosquitto.dot")
    faulty = changed(
        spec,
        ("s2", "DisconnectTCPC1", "c1_ConnectionClosed__Empty", "s16"),
        ("s2", "ConnectC2", "Empty__c2_UnSubAck", "s3"),
    )
    assert counterexample(run(spec, generate(spec, 1), faulty).diagnosis.machine, faulty) is None
