"""Identifiers from the splitting tree."""

from array import array
from collections.abc import Iterable, Sequence

from verified.effort import COMPILED, Effort
from verified.generators.layers import Family
from verified.machines.splitting_tree import Block, SplittingTree, by_response
from verified.machines.table import CodedWord, Table

_STEPS_A_WORD = 4  # beside the kernel's work


def unseparated(
    table: Table,
    state: int,
    rivals: "array[int]",
    words: Iterable[CodedWord],
    effort: Effort | None = None,
) -> "array[int]":
    """The rivals that none of the words tells from the state; or more, if `effort` runs out."""
    for word in words:
        if not rivals or (effort is not None and effort.is_spent):
            break
        before, rivals = rivals, table.separation.unseparated(state, rivals, array("i", word))
        if effort is not None:
            effort.spend(_STEPS_A_WORD + (len(before) + len(rivals) * len(word) / 2) * COMPILED)
    return rivals


def irredundant(
    table: Table, state: int, words: Sequence[CodedWord], effort: Effort | None = None
) -> list[CodedWord]:
    """An identifier without the words that it can spare; the first are dropped first.

    If `effort` runs out, more words stay.
    """
    # A word stays if it is the last to separate some rival that no earlier kept word separates.
    beyond_later_words = [table.others(state)]
    for word in reversed(words[1:]):
        beyond_later_words.append(unseparated(table, state, beyond_later_words[-1], [word], effort))
    kept: list[CodedWord] = []
    for word, rivals in zip(words, reversed(beyond_later_words), strict=False):
        if unseparated(table, state, rivals, reversed(kept), effort):
            kept.append(word)
    return kept


def harmonized(tree: SplittingTree) -> Family:
    """The separators above each state, less each that the next one begins with."""
    above: dict[Block, list[CodedWord]] = {tree.root: []}
    queue = [tree.root]
    for block in queue:
        if block.children:
            words = above.pop(block)
            if words and block.separator[: len(words[-1])] == words[-1]:
                words = words[:-1]
            above |= {child: [*words, block.separator] for child in block.children}
            queue += block.children
    return [above[leaf] for leaf in tree.leaves]


def trimmed(tree: SplittingTree) -> Family:
    """Fewer words a state, which the Wp-method allows."""
    return [irredundant(tree.table, state, words) for state, words in enumerate(harmonized(tree))]


def characterising(tree: SplittingTree) -> list[CodedWord]:
    """One set that separates every pair of states. Long words go first, as they split most."""
    table, kept = tree.table, []
    blocks = [list(range(table.n_states))]
    for word in sorted({word for words in harmonized(tree) for word in words}, key=_long_first):
        parts = [part for block in blocks for part in by_response(table, block, word)]
        if len(parts) > len(blocks):
            kept.append(word)
            blocks = [part for part in parts if len(part) > 1]
    return kept


def _long_first(word: CodedWord) -> tuple[int, CodedWord]:
    return -len(word), word
