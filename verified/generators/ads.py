"""Adaptive distinguishing sequences (Lee and Yannakakis), and hybrid ones (Smeenk et al.)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from verified.errors import InputError
from verified.generators.layers import Family
from verified.machines.splitting_tree import Block, SplittingTree, common_block
from verified.machines.table import CodedWord, Table


class _Leaf(NamedTuple):
    """The states of a block that is still to be split, and the inputs that merge none unseen."""

    states: list[int]
    valid: list[int]


def adaptive(table: Table) -> Family:
    """For each state, its branch of an adaptive distinguishing sequence."""
    family: list[list[CodedWord]] = [[] for _ in range(table.n_states)]
    for word, states in _branches(table):
        if len(states) > 1:
            raise InputError(
                "the specification has no adaptive distinguishing sequence; "
                "the methods hybrid-ads, small and hsi need none"
            )
        family[states[0]].append(word)
    return family


def hybrid(tree: SplittingTree) -> Family:
    """Each branch as far as it goes, and separators for the states that it leaves together."""
    family: list[list[CodedWord]] = [[] for _ in range(tree.table.n_states)]
    for word, states in _branches(tree.table):
        for state, separators in _separators_among(tree, states):
            family[state] = [word, *separators]
    return family


def _separators_among(
    tree: SplittingTree, states: list[int]
) -> Iterator[tuple[int, list[CodedWord]]]:
    """For each state, its separators from the others, each once and in the order of the states."""
    top = reduce(common_block, (tree.leaves[state] for state in states))

    def upwards(state: int) -> Iterator[tuple[Block, Block]]:
        child = tree.leaves[state]
        while child is not top and child.parent is not None:
            yield child.parent, child
            child = child.parent

    first_under: dict[Block, dict[Block, int]] = defaultdict(dict)  # each child's first state
    for state in states:
        for block, child in upwards(state):
            if first_under[block].setdefault(child, state) != state:
                break
    for state in states:
        by_rival = {}
        for block, own in upwards(state):
            for child, rival in first_under[block].items():
                if child is not own:
                    by_rival[rival] = block.separator
                    break
        yield state, list(dict.fromkeys(by_rival[rival] for rival in sorted(by_rival)))


def _branches(table: Table) -> list[tuple[CodedWord, list[int]]]:
    """Words, each with the states that respond to it alike and can be split no further."""
    tree = _ValidTree(table)
    branches = []
    everyone = list(range(table.n_states))
    stack: list[tuple[CodedWord, list[int], list[int]]] = [((), everyone, everyone)]
    while stack:
        word, origins, current = stack.pop()
        separator = tree.separator_of(current)
        if not separator:
            branches.append((word, origins))
            continue
        outputs = []
        for symbol in separator:
            outputs.append(_picked(tree.outputs_by_input[symbol], current))
            current = _picked(tree.targets_by_input[symbol], current)
        word += separator
        parts = _positions_by_value(zip(*outputs, strict=True))
        stack += [(word, _picked(origins, part), _picked(current, part)) for part in parts]
    return branches


def _picked(values: Sequence[int], positions: list[int]) -> list[int]:
    return list(map(values.__getitem__, positions))


def _positions_by_value(values: Iterable[object]) -> list[list[int]]:
    positions = defaultdict(list)
    for position, value in enumerate(values):
        positions[value].append(position)
    return list(positions.values())


def _depth_first_ranks(root: Block, leaves: list[Block]) -> list[int]:
    ranks: dict[Block, int] = {}
    stack = [root]
    while stack:
        block = stack.pop()
        ranks[block] = len(ranks)
        stack += block.children
    return [ranks[leaf] for leaf in leaves]


class _ValidTree:
    """A splitting tree whose separators never merge two states unseen."""

    def __init__(self, table: Table) -> None:
        self._table, symbols = table, range(table.n_inputs)
        self.targets_by_input = [table.targets[i :: table.n_inputs].tolist() for i in symbols]
        self.outputs_by_input = [table.outputs[i :: table.n_inputs].tolist() for i in symbols]
        root = Block()
        self._leaves = [root] * table.n_states
        self._waiting = {root: self._leaf(list(range(table.n_states)), [])}
        while self._round():
            pass
        self._rank = _depth_first_ranks(root, self._leaves)

    def separator_of(self, states: list[int]) -> CodedWord:
        """That of the lowest block with all the states: the one with the first and the last."""
        first, last = (end(states, key=self._rank.__getitem__) for end in (min, max))
        return common_block(self._leaves[first], self._leaves[last]).separator

    def _parts(self, states: list[int]) -> tuple[Block, list[list[int]]]:
        """The lowest block with all the states, and their positions by response to its word."""
        leaves = list(map(self._leaves.__getitem__, states))
        distinct = dict.fromkeys(leaves)
        block = reduce(common_block, distinct)
        if not block.children:
            return block, []
        child_of = {leaf: leaf.ancestor(block.depth + 1) for leaf in distinct}
        return block, _positions_by_value(list(map(child_of.__getitem__, leaves)))

    def _leaf(self, states: list[int], known_valid: list[int]) -> _Leaf:
        def is_valid(i: int) -> bool:
            outputs, targets = self.outputs_by_input[i], self.targets_by_input[i]
            steps = set()
            for state in states:  # in a large block, an input fails after a few states
                if (step := (outputs[state], targets[state])) in steps:
                    return False
                steps.add(step)
            return True

        known = set(known_valid)
        return _Leaf(states, [i for i in range(self._table.n_inputs) if i in known or is_valid(i)])

    def _round(self) -> bool:
        """Splits each leaf that has a separator now. Were there any?"""
        found = {block: self._separator(leaf) for block, leaf in self._waiting.items()}
        for block, (word, parts) in found.items():
            if word:
                leaf = self._waiting.pop(block)
                for child, part in zip(block.split(word, len(parts)), parts, strict=True):
                    states = _picked(leaf.states, part)
                    for state in states:
                        self._leaves[state] = child
                    if len(states) > 1:
                        self._waiting[child] = self._leaf(states, leaf.valid)
        return any(word for word, _ in found.values())

    def _separator(self, leaf: _Leaf) -> tuple[CodedWord, list[list[int]]]:
        """A shortest word that splits the leaf, then the one with the most parts; or ε."""
        outputs = {i: _picked(self.outputs_by_input[i], leaf.states) for i in leaf.valid}
        best = max(outputs, key=lambda i: len(set(outputs[i])), default=None)
        if best is not None and len(set(outputs[best])) > 1:
            return (best,), _positions_by_value(outputs[best])
        options = []
        for i in leaf.valid:
            block, parts = self._parts(_picked(self.targets_by_input[i], leaf.states))
            if parts:
                options.append(((i, *block.separator), parts))
        return min(options, key=lambda option: len(option[0]), default=((), []))
