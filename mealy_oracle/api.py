"""Comparing, checking, generating and pruning, on machines and words."""

from mealy_oracle._core.arguments import natural, require_machine
from mealy_oracle._core.specification import Words, prepare, prepare_cover, prepare_suite
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified import check as checker
from verified.errors import InputError
from verified.machines import equivalence
from verified.machines import minimise as minimiser
from verified.machines.covers import cover_of
from verified.suite import Suite
from verified.verdict import Decision, Verdict

DEFAULT_TIMEOUT = 30.0


def minimise(machine: Mealy) -> Mealy:
    """The equivalent machine with the fewest states."""
    return minimiser.minimise(require_machine(machine))


def counterexample(first: Mealy, second: Mealy) -> Word | None:
    """A shortest word on which the machines differ, or None if they are equivalent."""
    return equivalence.counterexample(require_machine(first), require_machine(second))


def check(
    spec: Mealy,
    suite: Words,
    k: int | None = None,
    *,
    cover: Words | None = None,
    condition_only: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Verdict:
    """Is the suite k-A-complete, where A is the cover?

    Without `k`, the verdict is about the largest k that Corollary 4.10 certifies, or else 0.
    Without `cover`, one is looked for in the suite. If the corollary does not apply, the question
    is decided exactly within `timeout` seconds, unless `condition_only` is set.
    """
    table = prepare(spec)
    return checker.check(
        table,
        prepare_suite(table, suite),
        None if k is None else natural(k, "k"),
        prepare_cover(table, cover),
        exact=not condition_only,
        timeout=timeout,
    )


def check_max_states(
    spec: Mealy, suite: Words, max_states: int, *, timeout: float | None = DEFAULT_TIMEOUT
) -> Decision:
    """Is the suite m-complete: does it fail every faulty machine with at most this many states?"""
    table = prepare(spec)
    m = natural(max_states, "max_states", least=1)
    return checker.check_max_states(table, prepare_suite(table, suite), m, timeout=timeout)


def generate(spec: Mealy, k: int, *, method: str = "small", cover: Words | None = None) -> Suite:
    """A certified k-A-complete suite, whose `cover` is A. Method "h" is m-complete only."""
    from verified.generators import methods  # checking starts sooner without these

    table = prepare(spec)
    return methods.generate(table, natural(k, "k"), method, prepare_cover(table, cover))


def extend(spec: Mealy, suite: Words, k: int, *, cover: Words | None = None) -> Suite:
    """The suite, with as little added as was found to get it certified."""
    from verified.generators.extend import extend

    table = prepare(spec)
    return extend(table, prepare_suite(table, suite), natural(k, "k"), prepare_cover(table, cover))


def prune(spec: Mealy, suite: Words, k: int, *, cover: Words | None = None) -> Suite:
    """A certified part of a certified suite, in which no test can be dropped or shortened."""
    from verified.generators.prune import prune

    table = prepare(spec)
    given = prepare_suite(table, suite)
    verdict = checker.check(table, given, natural(k, "k"), prepare_cover(table, cover), exact=False)
    if verdict.failure is not None:
        raise InputError(
            f"the suite is not certified for k = {k} (premise {verdict.failure.premise} fails), "
            "so it cannot be pruned; extend it first"
        )
    return prune(table, given, k, cover_of(table, verdict.cover))
