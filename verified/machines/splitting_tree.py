"""Shortest separating sequences for all pairs of states, from a splitting tree."""

from collections import defaultdict
from collections.abc import Iterable

from verified.machines.table import CodedWord, Table


class Block:
    """States that no word above tells apart. `separator` tells its children from each other."""

    __slots__ = ("children", "depth", "jump", "parent", "separator")

    def __init__(self, parent: "Block | None" = None) -> None:
        self.parent = parent
        self.separator: CodedWord = ()
        self.children: list[Block] = []
        self.depth: int = 0 if parent is None else parent.depth + 1
        # An ancestor, chosen as in skew-binary lists: any other is then O(log depth) moves away.
        self.jump: Block = parent or self
        if parent is not None:
            up = parent.jump
            if parent.depth - up.depth == up.depth - up.jump.depth:
                self.jump = up.jump

    def split(self, separator: CodedWord, count: int) -> list["Block"]:
        """Gives a leaf so many children, and returns them."""
        self.separator = separator
        self.children = [Block(self) for _ in range(count)]
        return self.children

    def ancestor(self, depth: int) -> "Block":
        block = self
        while block.depth > depth and block.parent is not None:
            block = block.jump if block.jump.depth >= depth else block.parent
        return block


def common_block(one: Block, other: Block) -> Block:
    """The lowest common ancestor."""
    if one.depth > other.depth:
        one = one.ancestor(other.depth)
    elif other.depth > one.depth:
        other = other.ancestor(one.depth)
    while one is not other and one.parent is not None and other.parent is not None:
        if one.jump is other.jump:
            one, other = one.parent, other.parent
        else:
            one, other = one.jump, other.jump
    return one


def by_response(table: Table, states: Iterable[int], word: CodedWord) -> list[list[int]]:
    """The states, in one part for each response to the word."""
    parts, response = defaultdict(list), table.separation.response
    for state in states:
        parts[response(state, word)].append(state)
    return list(parts.values())


class SplittingTree:
    """For a complete, minimal table. Round d splits by words of d inputs, so each is shortest.

    `leaves` has the leaf of each state.
    """

    def __init__(self, table: Table) -> None:
        self.table = table
        self.root = Block()
        self.leaves = _Refinement(table, self.root).leaves()

    def separator(self, s: int, t: int) -> CodedWord:
        """A shortest word on which two different states give different outputs."""
        return common_block(self.leaves[s], self.leaves[t]).separator


class _Refinement:
    """Moore's rounds, in which only states with a successor that changed class are looked at.

    A *class* is the set of states of a leaf, under a number. When it is split, its largest part
    keeps that number, so a state changes class at most log n times.
    """

    def __init__(self, table: Table, root: Block) -> None:
        self._table, self._root = table, root
        self._class_of = [0] * table.n_states
        self._members = [dict.fromkeys(range(table.n_states))]  # each in ascending order
        self._leaf_of = [root]

    def leaves(self) -> list[Block]:
        table = self._table
        sources: list[list[int]] = [[] for _ in range(table.n_states)]
        for cell, target in enumerate(table.targets):
            sources[target].append(cell // table.n_inputs)
        touched = set(range(table.n_states))
        while touched and len(self._members) < table.n_states:
            touched = {source for state in self._round(touched) for source in sources[state]}
        if len(self._members) < table.n_states:
            raise ValueError("the machine is not minimal")
        return [self._leaf_of[number] for number in self._class_of]

    def _round(self, touched: set[int]) -> list[int]:
        """Splits until the states of a class have one signature. Returns those that moved."""
        by_class = defaultdict(list)
        for state in sorted(touched):
            if len(self._members[self._class_of[state]]) > 1:
                by_class[self._class_of[state]].append(state)
        first_round = not self._root.children
        splits = []
        for number, states in by_class.items():
            # The untouched states of a class still agree, so the first of them speaks for all.
            rest = next((s for s in self._members[number] if s not in touched), None)
            alike = defaultdict(list)
            for state in states if rest is None else sorted([*states, rest]):
                alike[self._signature(state, first_round)].append(state)
            if len(alike) > 1:
                signatures = {part[0]: signature for signature, part in alike.items()}
                leaves = self._split(self._leaf_of[number], signatures, first_round)
                splits.append((number, {leaves[part[0]]: part for part in alike.values()}, rest))
        return [state for split in splits for state in self._renumber(*split)]

    def _signature(self, state: int, first_round: bool) -> tuple[int, ...]:
        """For each input: its output in the first round, and later the class of its target."""
        table = self._table
        if first_round:
            return tuple(table.outputs[state * table.n_inputs : (state + 1) * table.n_inputs])
        return tuple(map(self._class_of.__getitem__, table.successors(state)))

    def _split(
        self, top: Block, signatures: dict[int, tuple[int, ...]], first_round: bool
    ) -> dict[int, Block]:
        """Grows a leaf until each of these states, whose signatures differ, has its own."""
        table, leaves = self._table, {}
        queue = [(top, list(signatures))]
        for block, states in queue:
            if len(states) == 1:
                leaves[states[0]] = block
                continue
            columns = list(zip(*map(signatures.__getitem__, states), strict=True))
            counts = list(map(len, map(set, columns)))
            symbol = counts.index(max(counts))
            word: CodedWord = (symbol,)
            if not first_round:
                column = columns[symbol]
                other = next(number for number in column if number != column[0])
                word += common_block(self._leaf_of[column[0]], self._leaf_of[other]).separator
            parts = by_response(table, states, word)
            queue += zip(block.split(word, len(parts)), parts, strict=True)
        return leaves

    def _renumber(self, number: int, parts: dict[Block, list[int]], rest: int | None) -> list[int]:
        """Makes a class of each part; `rest` brings along all that are in none."""
        members = self._members[number]
        unlisted = len(members) - sum(map(len, parts.values()))
        sizes = {leaf: len(part) + unlisted * (rest in part) for leaf, part in parts.items()}
        self._leaf_of[number] = largest = max(sizes, key=sizes.__getitem__)
        moved = []
        for leaf, part in parts.items():
            if leaf is largest:
                continue
            states = part
            if rest in part:
                listed = {state for other in parts.values() if other is not part for state in other}
                states = [state for state in members if state not in listed]
            for state in states:
                del members[state]
                self._class_of[state] = len(self._members)
            self._members.append(dict.fromkeys(states))
            self._leaf_of.append(leaf)
            moved += states
        return moved
