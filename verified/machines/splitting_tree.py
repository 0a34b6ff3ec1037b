"""Shortest separating sequences for all pairs of states, from a splitting tree."""

from collections import defaultdict
from dataclasses import dataclass, field

from verified.machines.table import CodedWord, Table


@dataclass(eq=False, repr=False)
class Block:
    """States that no word above tells apart. `separator` tells its children from each other."""

    states: list[int]
    parent: "Block | None" = None
    depth: int = 0
    separator: CodedWord = ()
    children: list["Block"] = field(default_factory=list)


class SplittingTree:
    """For a complete, minimal table. Round d splits by words of d inputs, so each is shortest."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.root = Block(list(range(table.n_states)))
        self.leaves = [self.root] * table.n_states
        open_blocks = [self.root] if table.n_states > 1 else []
        signatures = table.outputs.tolist()
        while open_blocks:
            open_blocks = self._round(open_blocks, signatures)
            ids = [leaf.states[0] for leaf in self.leaves]
            signatures = [ids[target] for target in table.targets]

    def separator(self, s: int, t: int) -> CodedWord:
        """A shortest word on which two different states give different outputs."""
        return common_block(self.leaves[s], self.leaves[t]).separator

    def identifier(self, state: int) -> list[CodedWord]:
        """The separators above a state. Those of all states together are harmonized."""
        words, block = [], self.leaves[state].parent
        while block is not None:
            words.append(block.separator)
            block = block.parent
        return words[::-1]

    def _round(self, blocks: list[Block], signatures: list[int]) -> list[Block]:
        """Splits until states of one block have the same signature for every input."""
        n_inputs = self.table.n_inputs
        first_round = not self.root.children
        unsplit, progressed = [], False
        for block in blocks:
            rows = [signatures[s * n_inputs : (s + 1) * n_inputs] for s in block.states]
            columns = list(zip(*rows, strict=True))
            symbol = max(range(n_inputs), key=lambda i: len(set(columns[i])))
            column = columns[symbol]
            if len(set(column)) == 1:
                unsplit.append(block)
                continue
            word: CodedWord = (symbol,)
            if not first_round:
                other = next(s for s, c in zip(block.states, column, strict=True) if c != column[0])
                s, t = (self.table.target(state, symbol) for state in (block.states[0], other))
                word += self.separator(s, t)
            split(self.table, block, word, self.leaves)
            blocks += [child for child in block.children if len(child.states) > 1]
            progressed = True
        if not progressed:
            raise ValueError("the machine is not minimal")
        return unsplit


def split(table: Table, block: Block, word: CodedWord, leaves: list[Block]) -> None:
    """Gives a leaf one child for each response to the word."""
    parts = defaultdict(list)
    for state in block.states:
        parts[table.response(state, word)].append(state)
    block.separator = word
    block.children = [Block(states, block, block.depth + 1) for states in parts.values()]
    for child in block.children:
        for state in child.states:
            leaves[state] = child


def common_block(one: Block, other: Block) -> Block:
    """The lowest common ancestor."""
    while one is not other:
        if one.depth < other.depth:
            one, other = other, one
        assert one.parent is not None
        one = one.parent
    return one
