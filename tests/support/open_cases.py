"""Random open specifications, with suites on both sides of completeness."""

import warnings
from functools import partial
from random import Random

from mealy_oracle import Note, check, generate, sampling
from mealy_oracle.sampling.open_specs import open_machine
from mealy_oracle.sampling.words import walk
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import delta, is_complete


def open_spec(rng, **bounds):
    while True:
        S = open_machine(rng, **bounds)
        has_alternatives = any(isinstance(row[2], AnyOf) for row in S.transitions)
        if len(S.transitions) > 1 and (has_alternatives or not is_complete(S)):
            return S


def open_case(seed, ks=(0, 0, 1), **bounds):
    """(S, T, A, k). T is a generated suite with some tests shortened, and others made longer."""
    rng = Random(seed)
    S = open_spec(rng, **bounds)
    A, k = sampling.cover(rng, S), rng.choice(ks)
    with warnings.catch_warnings(action="ignore", category=Note):
        T = list(generate(S, k, cover=A, method=rng.choice(["small", "small", "hsi", "wp"])))
    for _ in range(rng.choice([0, 1, 1, 1, 2, 6])):
        j = rng.randrange(len(T))
        T[j] = T[j][: -rng.choice([1, 1, 2])]
    for _ in range(rng.choice([0, 2, 8])):
        j = rng.randrange(len(T))
        T[j] += walk(rng, S, delta(S, S.initial, T[j]), 6)
    return S, T, A, k


def tightened(S, T, A, k, rng):
    """Shortens tests while the verdict is "complete". A false one would be taken, and kept."""
    T, complete = list(T), partial(check, S, k=k, cover=A, timeout=None)
    for j in rng.sample(range(len(T)), len(T)):
        while T[j] and complete([*T[:j], T[j][:-1], *T[j + 1 :]]):
            T[j] = T[j][:-1]
    return T


def tight_case(seed, ks=(0, 0, 1), **bounds):
    """(S, T, A, k), where T is complete and barely so. Its long tests make up for its gaps."""
    rng = Random(seed)
    S = open_spec(rng, **bounds)
    A, k = sampling.cover(rng, S), rng.choice(ks)
    tests = sampling.open_suite(rng, S, A, k)
    longer = [test + walk(rng, S, delta(S, S.initial, test), 5) for test in tests]
    return S, tightened(S, longer, A, k, rng), A, k
