"""The words that these methods test after each transition. They list them, so k is limited."""

from collections.abc import Iterator
from itertools import product

from verified.checker.strata import stratum_size
from verified.errors import LimitError
from verified.generators.editable_tree import MAX_FRONTIER
from verified.machines.table import CodedWord, Table

MAX_K = 500  # matters with one input only: each node is paired with all its ancestors


def refuse_long_traversal(spec: Table, k: int) -> None:
    if k > MAX_K:
        raise LimitError(f"this method pairs each node with its ancestors; k is at most {MAX_K}")
    if (nodes := stratum_size(spec.n_states, spec.n_inputs, k)) > MAX_FRONTIER:
        raise LimitError(
            f"the unfolded tree would have {nodes:,} nodes in F^k, "
            f"and the limit is {MAX_FRONTIER:,}; lower k"
        )


def words_up_to(spec: Table, k: int) -> Iterator[CodedWord]:
    """I^{≤k}, longest first: the tests that a node gets, its ancestors have too."""
    for length in range(k, -1, -1):
        yield from product(range(spec.n_inputs), repeat=length)
