import json

from mealy_oracle import Mealy, read_model, write_model
from tests.support.examples import TURNSTILE


def test_the_command_tells_the_written_model_from_the_minimised(cli):
    spec = read_model(TURNSTILE)
    rows = [((q, n), i, o, (r, min(n + 1, 3))) for q, i, o, r in spec.transitions for n in range(4)]
    write_model(Mealy(("L", 0), "pc", rows), "unrolled.json")
    found = json.loads(cli("domain", TURNSTILE, "unrolled.json", "--json").out)
    wanted = {"k": 2, "minimal_k": 0, "merges_cover": False, "equivalent": True, "extra_states": 5}
    assert found.items() >= wanted.items()
    assert (
        "Minimised, it has 2 states (0 extra) and k = 0."
        in cli("domain", TURNSTILE, "unrolled.json").out
    )


def test_the_cover_decides(cli):
    """Example 3.12 is in U^A for the cover of a's, and not for that of b's."""
    spec = [(q, i, int(q == 2), min(q + 1, 2)) for q in range(3) for i in "ab"]
    model = [(0, "a", 0, 3), (3, "a", 0, 3), (3, "b", 0, 2), *spec[1:]]
    write_model(Mealy(0, "ab", spec), "spec.dot")
    write_model(Mealy(0, "ab", model), "model.dot")
    for letter, merges in ("a", True), ("b", False):
        cover = f"\n{letter}\n{letter}\t{letter}\n".encode()
        outcome = cli("domain", "spec.dot", "model.dot", "--cover", "-", "--json", stdin=cover)
        assert outcome.status == 0 and json.loads(outcome.out)["merges_cover"] is merges


def test_other_inputs_are_refused_and_shown_as_text(cli):
    write_model(Mealy(0, ["c", "\x1b[2J"], [(0, "c", "N", 0)]), "other.json")
    outcome = cli("domain", TURNSTILE, "other.json")
    assert outcome.status == 2 and "\x1b" not in outcome.err
    assert "other.json: the inputs differ: only the specification has p and only" in outcome.err


def test_twelve_extra_states_lie_within_two_inputs(cli, corpus):
    models = [corpus / f"models/protocols/ble_{name}.dot" for name in ("cc2652r1", "cyw43455")]
    found = json.loads(cli("domain", *models, "--json").out)
    assert (found["k"], found["extra_states"], found["equivalent"]) == (2, 12, False)
