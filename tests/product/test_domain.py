import json
import runpy
from collections import Counter
from pathlib import Path
from random import Random

import pytest

from mealy_oracle import Mealy, Note, generate, minimise, read_model, sampling, write_model
from mealy_oracle.domain import place
from spec_ref.domains import in_U_A, in_U_k_A, in_U_m
from spec_ref.machine import delta, lam
from spec_ref.semantics import are_equivalent, are_equivalent_states
from spec_ref.suites import passes

ROOT = Path(__file__).parents[2]
TURNSTILE = ROOT / "examples/turnstile.dot"
MAKERS = [
    lambda rng, spec, cover: sampling.machine_in_U_m(rng, spec, 7, partial=True),
    sampling.machine_in_U_A,
    lambda rng, spec, cover: sampling.unfolding(rng, spec, cover, 2),
    lambda rng, spec, cover: sampling.near_miss(rng, spec, cover, 2, min_faults=1),
]


def cases():
    for seed in range(400):
        rng = Random(seed)
        spec = sampling.minimal_machine(rng, min_states=2)
        cover = sampling.cover(rng, spec)
        model = MAKERS[seed % len(MAKERS)](rng, spec, cover)
        yield spec, cover, Mealy(model.initial, reversed(model.inputs), model.transitions)


def is_least(k, model, cover):
    return in_U_k_A(model, k, cover) and (k == 0 or not in_U_k_A(model, k - 1, cover))


def test_placements_agree_with_the_definitions():
    seen = Counter()
    for spec, cover, model in cases():
        found = place(spec, model, cover=cover)
        assert is_least(found.k, model, cover)
        assert is_least(found.minimal_k, minimise(model), cover) and found.minimal_k <= found.k
        assert found.merges_cover == in_U_A(model, cover)
        assert found.equivalent == are_equivalent(spec, model)
        m = len(cover) + found.extra_states
        assert in_U_m(model, m) and (found.extra_states == 0 or not in_U_m(model, m - 1))
        assert found.sufficient_k <= found.minimal_extra_states or not passes(model, spec, cover)
        if found.merged:
            q, r = (delta(model, model.initial, word) for word in found.merged)
            assert len(set(found.merged) & set(cover)) == 2
            assert are_equivalent_states(model, q, model, r)
        if word := found.counterexample:
            assert lam(spec, spec.initial, word) != lam(model, model.initial, word)
            assert not passes(
                model, spec, generate(spec, found.sufficient_k, method="hsi", cover=cover)
            )
        seen.update(
            deep=found.k >= 2,
            shrinks=found.minimal_k < found.k,
            merges=found.merges_cover,
            equivalent=found.equivalent,
            needs_k=not found.equivalent and found.sufficient_k > 0,
        )
    assert min(seen.values()) >= 25, seen


def test_unreachable_states_do_not_count():
    spec = read_model(TURNSTILE)
    with pytest.warns(Note, match="1 unreachable state"):
        found = place(spec, Mealy("L", "cp", [*spec.transitions, ("X", "c", "N", "L")]))
    assert (found.k, found.states, found.equivalent) == (0, 2, True)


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


def test_the_docs_have_the_study_as_it_comes_out(corpus):
    study = runpy.run_path(str(ROOT / "benchmarks/domains.py"))
    pairs = study["study"](corpus)
    assert study["table"](pairs) in (ROOT / "docs/domains.md").read_text()
    for pair in pairs:
        assert pair.found.merges_cover == in_U_A(pair.implementation, pair.found.cover)
