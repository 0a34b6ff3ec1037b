"""The reference engine of `check`: the literal transcription judges the premises."""

from collections.abc import Sequence
from itertools import islice

from mealy_oracle._core.specification import Words, as_words
from spec_ref.condition import premises
from spec_ref.extensions import open_specs
from spec_ref.words import Word, prefixes
from verified.checker.strata import stratum_size
from verified.errors import LimitError
from verified.machines.table import Table
from verified.open_specs.table import OpenTable
from verified.verdict import Verdict

MAX_NODES = 100_000
MAX_PAIRS = 2_000_000
MAX_K = 1_000  # it walks the whole tree once for each frontier, even an empty one
MAX_LENGTH = 1_000  # of a test: it keeps each node as its whole word
_REMEDY = 'use `engine="fast"`'


def few_enough(spec: Table, tests: Words) -> list[Word]:
    """The tests as they were given, so that the reference does not rely on the shared form."""
    listed = list(islice(as_words(spec, tests), MAX_NODES + 1))
    if len(listed) > MAX_NODES:
        raise LimitError(f"the reference engine takes {MAX_NODES:,} tests", remedy=_REMEDY)
    if any(len(test) > MAX_LENGTH for test in listed):
        raise LimitError(
            f"the reference engine takes tests of at most {MAX_LENGTH:,} inputs", remedy=_REMEDY
        )
    return listed


def require_affordable(spec: Table, nodes: int, k: int) -> None:
    """Raises `LimitError` if a tree of so many nodes is too much for the reference at this k."""
    if k > MAX_K:
        raise LimitError(f"the reference engine takes a k of at most {MAX_K:,}", remedy=_REMEDY)
    if isinstance(spec, OpenTable) and spec.n_states * spec.n_inputs ** (k + 1) > MAX_PAIRS:
        cause = f"the reference engine lists at most {MAX_PAIRS:,} words of A · I^(k+1)"
        raise LimitError(cause, remedy=_REMEDY)
    top = min(nodes, stratum_size(spec.n_states, spec.n_inputs, k))
    pairs = top * (spec.n_states + top // spec.n_inputs)
    if nodes > MAX_NODES or pairs > MAX_PAIRS:
        raise LimitError(
            f"the reference engine takes at most {MAX_NODES:,} nodes and {MAX_PAIRS:,} pairs of "
            f"them, and this needs {nodes:,} and {pairs:,}",
            remedy=_REMEDY,
        )


def confirm(verdict: Verdict, spec: Table, tests: Sequence[Word]) -> None:
    """Evaluates every premise literally, for the verdict's cover and k.

    Should the engines ever differ, there is no verdict: this raises AssertionError.
    """
    require_affordable(spec, verdict.nodes, verdict.k)
    if isinstance(spec, OpenTable):
        defined = open_specs.defined_words(spec.machine, prefixes(tests))
        holds = open_specs.premises(spec.machine, defined, verdict.cover, verdict.k)
    else:
        holds = premises(spec.machine, tests, verdict.cover, verdict.k)
    literal = next((premise for premise in holds if not holds[premise]), None)
    fast = None if verdict.failure is None else verdict.failure.premise
    if literal != fast:
        raise AssertionError(f"the first failed premise is {literal} or {fast}, by engine")
