from random import Random

import pytest
from hypothesis import Phase, given, settings

from mealy_oracle import Mealy, counterexample, generate, read_model, sampling, strategies
from spec_ref.domains import in_U_k_A
from spec_ref.suites import passes
from tests.support.examples import EXAMPLES


def hard_share(spec, method, draws=100):
    """The share of draws at k = 1 that are faulty, yet pass a 0-A-complete suite."""
    weak, hard = generate(spec, 0, method=method), []
    tests = list(weak)

    @settings(max_examples=draws, phases=[Phase.generate])
    @given(strategies.machines_in_U_k_A(spec, weak.cover, 1))
    def draw(M):
        assert in_U_k_A(M, 1, weak.cover)
        hard.append(counterexample(M, spec) is not None and passes(M, spec, tests))

    draw()
    return sum(hard) / len(hard)


@pytest.mark.parametrize("model", ["turnstile.dot", "door_lock.dot", "server/login.dot"])
@pytest.mark.parametrize("method", ["small", "w"])
def test_a_quarter_of_the_draws_escape_a_weaker_suite(model, method):
    assert hard_share(read_model(EXAMPLES / model), method) >= 1 / 4


def test_so_they_do_for_a_real_protocol(corpus):
    assert hard_share(read_model(corpus / "models/protocols/mqtt_mosquitto.dot"), "wp", 40) >= 1 / 4


def test_every_member_is_still_drawn():
    spec = Mealy("p", ["a"], [("p", "a", "0", "p")])
    drawn = {
        sampling.machine_in_U_k_A(Random(seed), spec, [()], 1).transitions for seed in range(600)
    }
    # One state with either output; or two states, with two outputs each and two last targets.
    assert len(drawn) == 2 + 2 * 2 * 2
