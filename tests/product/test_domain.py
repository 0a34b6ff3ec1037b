import runpy
from collections import Counter
from random import Random

import pytest

from mealy_oracle import Mealy, Note, generate, minimise, read_model, sampling
from mealy_oracle.domain import place
from spec_ref.domains import in_U_A, in_U_k_A, in_U_m
from spec_ref.machine import delta, lam
from spec_ref.semantics import are_equivalent, are_equivalent_states
from spec_ref.suites import passes
from tests.support.examples import ROOT, TURNSTILE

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


def test_the_docs_have_the_study_as_it_comes_out(corpus):
    study = runpy.run_path(str(ROOT / "benchmarks/domains.py"))
    pairs = study["study"](corpus)
    assert study["table"](pairs) in (ROOT / "docs/domains.md").read_text()
    for pair in pairs:
        assert pair.found.merges_cover == in_U_A(pair.implementation, pair.found.cover)
