"""This project's own engine as a subject. `generator.h` is m-complete only."""

from functools import partial
from types import SimpleNamespace

from mealy_oracle import check, counterexample, generate, minimise

METHODS = ("w", "wp", "uiov", "hsi", "ads", "hybrid-ads", "h", "small")

generator = SimpleNamespace(**{name: partial(generate, method=name) for name in METHODS})


def without_its_cover(spec, k):
    return list(generate(spec, k))


def checker(spec, suite, cover, k):
    return bool(check(spec, suite, k, cover=cover, condition_only=True))


def decider(spec, suite, cover, k):
    return bool(check(spec, suite, k, cover=cover))


minimiser = minimise
equivalence = counterexample
