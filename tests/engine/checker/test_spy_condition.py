import random
from collections import Counter

import pytest

from tests.support import paper
from tests.support.smallest import random_cover, random_spec
from verified.checker.condition import Condition
from verified.checker.spy_condition import Shortfall, meets_spy_condition, shortfall
from verified.checker.spy_cover import spy_cover
from verified.exact.decide import decide_m
from verified.generators.methods import generate
from verified.machines.covers import shortest_cover
from verified.machines.table import Table
from verified.progress import silent
from verified.solver import NEVER
from verified.suite_builder import suite_of


@pytest.mark.parametrize(
    ("machine", "tests"), [(paper.TURNSTILE, paper.SPYH_SUITE), (paper.SPY_SPEC, paper.SPY_SUITE)]
)
def test_the_published_suites_meet_it_for_their_own_k_only(machine, tests):
    spec, suite = Table(machine), suite_of(machine.inputs, tests)
    assert meets_spy_condition(spec, suite, shortest_cover(spec), 1)
    assert not meets_spy_condition(spec, suite, shortest_cover(spec), 2)
    assert not meets_spy_condition(spec, suite, shortest_cover(spec), 10**9)


@pytest.mark.parametrize(
    ("tests", "expected"),
    [
        (["p"], Shortfall(untested_words=1)),
        (["cc", "p"], Shortfall(confusable_pairs=1)),
        (["cpp", "pp"], Shortfall(unconfirmed_transitions=1)),
        (["ccpp", "pp"], Shortfall(confusable_pairs=1)),
        (["cppp", "ccp", "p"], Shortfall()),
    ],
)
def test_the_shortfall_counts_the_first_kind_of_failure(tests, expected):
    spec = Table(paper.TURNSTILE)
    suite = suite_of(spec.inputs, tests)
    assert shortfall(spec, suite, shortest_cover(spec), 0, silent) == expected


def shortened(spec, tests, cover, k):
    """No input can go, so that a premise too few would show."""
    for j in range(len(tests)):
        while tests[j]:
            shorter = suite_of(spec.inputs, [*tests[:j], tests[j][:-1], *tests[j + 1 :]])
            if not meets_spy_condition(spec, shorter, cover, k):
                break
            tests[j] = tests[j][:-1]
    return suite_of(spec.inputs, tests)


def test_a_suite_that_barely_meets_it_is_m_complete():
    seen = Counter()
    for seed in range(70):
        rng = random.Random(seed)
        spec = random_spec(rng, rng.randrange(1, 5))
        cover, k = random_cover(rng, spec), rng.randrange(3 if spec.n_states < 4 else 2)
        methods = rng.sample(["h", "spy", "spyh", "w"], 2)
        tests = [test for method in methods for test in generate(spec, k, method, cover)]
        rng.shuffle(tests)
        suite = shortened(spec, tests, cover, k)
        assert meets_spy_condition(spec, suite, cover, k), seed
        assert decide_m(spec, suite, cover, spec.n_states + k, NEVER), seed
        seen[k] += not Condition(spec, suite, cover, k).meets_h_condition()
    assert min(seen[k] for k in range(3)) >= 5, seen


def test_a_cover_that_was_not_guessed_is_mostly_found():
    found = Counter()
    for seed in range(40):
        rng = random.Random(seed)
        spec = random_spec(rng, 8, "abc")
        suite = generate(spec, 1, "spyh", shortest_cover(spec, [2, 1, 0]))
        if not meets_spy_condition(spec, suite, guess := shortest_cover(spec), 1):
            cover = spy_cover(spec, suite, [guess], 1)
            assert cover is None or meets_spy_condition(spec, suite, cover, 1)
            found[cover is not None] += 1
    assert found[True] >= max(10, 4 * found[False]), found
