"""`check --engine reference`: the literal transcription judges the premises."""

from collections.abc import Iterable, Sequence
from itertools import islice

from spec_ref.condition import premises
from spec_ref.words import Word
from verified.checker.strata import stratum_size
from verified.errors import LimitError
from verified.machines.table import Table
from verified.verdict import Verdict

MAX_NODES = 100_000
MAX_PAIRS = 2_000_000


def few_enough(tests: Iterable[Word]) -> list[Word]:
    listed = list(islice(tests, MAX_NODES + 1))
    if len(listed) > MAX_NODES:
        raise LimitError(f"the reference engine takes {MAX_NODES:,} tests; use --engine fast")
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
            f"them, and this needs {verdict.nodes:,} and {pairs:,}; use --engine fast"
        )
    holds = premises(spec.machine, tests, verdict.cover, verdict.k)
    literal = next((premise for premise in holds if not holds[premise]), None)
    fast = None if verdict.failure is None else verdict.failure.premise
    if literal != fast:
        raise AssertionError(f"the first failed premise is {literal} or {fast}, by engine")
