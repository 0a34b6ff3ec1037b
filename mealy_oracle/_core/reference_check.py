"""The reference engine of `check`: the literal transcription judges the premises."""

from collections.abc import Sequence
from itertools import islice

from mealy_oracle._core.specification import Words, as_words
from spec_ref.condition import premises
from spec_ref.words import Word
from verified.checker.strata import stratum_size
from verified.errors import LimitError
from verified.machines.table import Table
from verified.verdict import Verdict

MAX_NODES = 100_000
MAX_PAIRS = 2_000_000
_REMEDY = 'use `engine="fast"`'


def few_enough(spec: Table, tests: Words) -> list[Word]:
    """The tests as they were given, so that the reference does not rely on the shared form."""
    listed = list(islice(as_words(spec, tests), MAX_NODES + 1))
    if len(listed) > MAX_NODES:
        raise LimitError(f"the reference engine takes {MAX_NODES:,} tests", remedy=_REMEDY)
    return listed


def confirm(verdict: Verdict, spec: Table, tests: Sequence[Word]) -> None:
    """Evaluates every premise literally, for the verdict's cover and k.

    Should the engines ever differ, there is no verdict: this raises AssertionError.
    """
    top = min(verdict.nodes, stratum_size(spec.n_states, spec.n_inputs, min(verdict.k, 64)))
    pairs = top * (spec.n_states + top // spec.n_inputs)
    if verdict.nodes > MAX_NODES or pairs > MAX_PAIRS:
        raise LimitError(
            f"the reference engine takes at most {MAX_NODES:,} nodes and {MAX_PAIRS:,} pairs of "
            f"them, and this needs {verdict.nodes:,} and {pairs:,}",
            remedy=_REMEDY,
        )
    holds = premises(spec.machine, tests, verdict.cover, verdict.k)
    literal = next((premise for premise in holds if not holds[premise]), None)
    fast = None if verdict.failure is None else verdict.failure.premise
    if literal != fast:
        raise AssertionError(f"the first failed premise is {literal} or {fast}, by engine")
