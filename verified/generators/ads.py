"""Adaptive distinguishing sequences (Lee and Yannakakis), and hybrid ones (Smeenk et al.)."""

from collections import defaultdict
from functools import reduce

from verified.errors import InputError
from verified.generators.layers import Family
from verified.machines.splitting_tree import Block, SplittingTree, common_block, split
from verified.machines.table import CodedWord, Table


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
        for state in states:
            separators = (tree.separator(state, other) for other in states if other != state)
            family[state] = [word, *dict.fromkeys(separators)]
    return family


def _branches(table: Table) -> list[tuple[CodedWord, list[int]]]:
    """Words, each with the states that respond to it alike and can be split no further."""
    leaves = _refine(table)
    branches = []
    stack: list[tuple[CodedWord, dict[int, int]]] = [((), {s: s for s in range(table.n_states)})]
    while stack:
        word, current = stack.pop()
        separator = reduce(common_block, (leaves[s] for s in current.values())).separator
        if not separator:
            branches.append((word, list(current)))
            continue
        parts: dict[tuple[int, ...], dict[int, int]] = defaultdict(dict)
        for origin, state in current.items():
            parts[table.response(state, separator)][origin] = table.after(state, separator)
        stack += [(word + separator, part) for part in parts.values()]
    return branches


def _refine(table: Table) -> list[Block]:
    """The leaves of a splitting tree whose separators never merge two states unseen."""
    root = Block(list(range(table.n_states)))
    leaves = [root] * table.n_states
    waiting = {root: _valid_inputs(table, root)}
    while True:
        found = {block: _separator(table, block, valid, leaves) for block, valid in waiting.items()}
        if not any(found.values()):
            return leaves
        for block, word in found.items():
            if word:
                del waiting[block]
                split(table, block, word, leaves)
                waiting |= {c: _valid_inputs(table, c) for c in block.children if len(c.states) > 1}


def _valid_inputs(table: Table, block: Block) -> list[int]:
    return [
        i
        for i in range(table.n_inputs)
        if len({(table.output(s, i), table.target(s, i)) for s in block.states})
        == len(block.states)
    ]


def _separator(table: Table, block: Block, valid: list[int], leaves: list[Block]) -> CodedWord:
    """A shortest word that splits the block, then the one with the most parts; or ε."""
    options = []
    for i in valid:
        if (parts := len({table.output(s, i) for s in block.states})) > 1:
            options.append((1, -parts, (i,)))
    if options:
        return min(options)[2]
    words = []
    for i in valid:
        reached = dict.fromkeys(leaves[table.target(s, i)] for s in block.states)
        if len(reached) > 1:
            words.append((i, *reduce(common_block, reached).separator))
    return min(words, key=len, default=())
