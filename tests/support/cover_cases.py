from functools import cache
from itertools import combinations
from random import Random

from mealy_oracle import sampling
from spec_ref.machine import is_minimal_state_cover
from spec_ref.words import concatenate, prefixes, words_up_to
from verified.checker.condition import Condition
from verified.checker.cover_search import CoverSearch
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.suite_builder import suite_of

A_FIRST, B_FIRST = [(), (0,), (0, 0)], [(), (1,), (1, 1)]


def shared(spec, tests):
    return Table(spec), suite_of(spec.inputs, tests)


def all_covers(table):
    words = sorted(words_up_to(table.inputs, table.n_states - 1) - {()})
    choices = (((), *rest) for rest in combinations(words, table.n_states - 1))
    return [cover_of(table, A) for A in choices if is_minimal_state_cover(table.machine, A)]


@cache
def with_decoys(seed):
    """A suite in which other nodes look more like a basis, and each cover's certified ks."""
    random = Random(seed)
    case = sampling.boundary_case(random, max_inputs=2, max_k=1)
    starts = [(*random.choice(case.cover), i) for i in case.spec.inputs]
    extra = sorted(concatenate(starts, words_up_to(case.spec.inputs, case.k + 2)))
    tests = [*case.suite, *(word for word in extra if random.random() < 0.97)]
    table, suite = shared(case.spec, tests)
    certified = {
        (tuple(cover), k)
        for cover in all_covers(table)
        for k in range(12)
        if Condition(table, suite, cover, k).first_failed_premise() is None
    }
    return table, suite, certified, prefixes(map(table.encode, tests))


@cache
def beyond_guessing():
    """Cases whose largest k needs a cover that is not guessed."""
    cases = []
    for seed in range(400):
        table, suite, certified, _ = with_decoys(seed)
        k = max((k for _, k in certified), default=0)
        covers = [list(cover) for cover, j in certified if j == k]
        if covers and not any(guess in covers for guess in CoverSearch(table, suite).guesses()):
            cases.append((table, suite, k, covers))
    return cases
