"""Identifiers from the splitting tree."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence

from verified.generators.layers import Family
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table


def unseparated(
    table: Table, state: int, rivals: "array[int]", words: Iterable[CodedWord]
) -> "array[int]":
    """The rivals that none of the words tells from the state."""
    for word in words:
        if not rivals:
            break
        rivals = table.separation.unseparated(state, rivals, array("i", word))
    return rivals


def irredundant(table: Table, state: int, words: Sequence[CodedWord]) -> list[CodedWord]:
    """An identifier without the words that it can spare; the first are dropped first."""
    kept: list[CodedWord] = []
    rivals = table.others(state)
    for position, word in enumerate(words):
        if unseparated(table, state, rivals, reversed(words[position + 1 :])):
            kept.append(word)
            rivals = unseparated(table, state, rivals, [word])
    return kept


def harmonized(tree: SplittingTree) -> Family:
    return [tree.identifier(state) for state in range(tree.table.n_states)]


def trimmed(tree: SplittingTree) -> Family:
    """Fewer words a state, which the Wp-method allows."""
    return [irredundant(tree.table, state, words) for state, words in enumerate(harmonized(tree))]


def characterising(tree: SplittingTree) -> list[CodedWord]:
    """One set that separates every pair of states. Long words go first, as they split most."""
    table, kept = tree.table, []
    blocks = [list(range(table.n_states))]
    for word in sorted({word for words in harmonized(tree) for word in words}, key=_long_first):
        parts: dict[tuple[int, tuple[int, ...]], list[int]] = defaultdict(list)
        for number, block in enumerate(blocks):
            for state in block:
                parts[number, table.response(state, word)].append(state)
        if len(parts) > len(blocks):
            kept.append(word)
            blocks = [part for part in parts.values() if len(part) > 1]
    return kept


def _long_first(word: CodedWord) -> tuple[int, CodedWord]:
    return -len(word), word
