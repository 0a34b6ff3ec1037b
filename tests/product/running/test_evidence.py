from itertools import count

import pytest

from mealy_oracle import AnyOf, Mealy, generate, read_model, run
from mealy_oracle.running import evidence
from tests.support.examples import EXAMPLES
from tests.support.systems import Following

TURNSTILE = read_model(EXAMPLES / "turnstile.dot")
SUITE = generate(TURNSTILE, 1, method="w")


def test_one_glitch_anywhere_is_nondeterminism_and_no_fault():
    for glitch in range(SUITE.size - SUITE.tests):
        steps = count()
        system = Following(TURNSTILE, lambda _, o, s=steps, g=glitch: "?" if next(s) == g else o)
        result = run(TURNSTILE, SUITE, system, timeout=None)
        assert (result.status, result.guarantee, result.causes) == ("nondeterministic", None, ())
        found = result.nondeterminism
        one, other = found.answers
        assert not result and len(found.word) == len(one) == len(other)
        assert one[:-1] == other[:-1] and [one[-1], other[-1]].count("?") == 1


@pytest.mark.filterwarnings("ignore:the specification has")
@pytest.mark.parametrize("room", [0, 100])
def test_two_allowed_answers_earn_no_guarantee(monkeypatch, room):
    monkeypatch.setattr(evidence, "MAX_SUBTREES", room)
    spec = Mealy(0, "ab", [(0, "a", AnyOf("x", "y"), 0), (0, "b", "x", 0)])
    steady = Mealy(0, "ab", [(0, "a", "y", 0), (0, "b", "x", 0)])
    assert run(spec, generate(spec, 1), steady).guarantee.k == 1
    system = Following(steady, lambda system, output: output if len(system.words) == 1 else "x")
    result = run(spec, generate(spec, 1), system)
    assert (result.status, result.failed, result.guarantee) == ("nondeterministic", 0, None)
    assert result.nondeterminism.answers == (("y",), ("x",))


@pytest.mark.parametrize("odd", [["a list"], float("nan"), None, "x" * 5000])
def test_a_steady_odd_output_is_a_fault_like_any_other(odd):
    system = Following(TURNSTILE, lambda _, output: odd if output == "F" else output)
    result = run(TURNSTILE, SUITE, system)
    assert [(cause.state, cause.input) for cause in result.causes] == [("U", "p")]


def test_long_answers_that_differ_at_their_end_are_told_apart():
    system = Following(TURNSTILE, lambda system, _: "x" * 5000 + str(len(system.words) % 2))
    assert run(TURNSTILE, SUITE, system).status == "nondeterministic"
