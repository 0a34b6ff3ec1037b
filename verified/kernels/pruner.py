"""Shortens one test at a time, for as long as the nodes that must be apart stay apart."""

from array import array

from verified.kernels.apartness import Apartness
from verified.kernels.graph import grown, zeros
from verified.kernels.separation import Separation
from verified.kernels.trie import Trie


class Pruner:
    """For a certified tree.

    A node of B ∪ F^{≤k} has a role from 1 on, and its state in `states`; other nodes have role 0.
    It must stay apart from partners[role][t], for each other state t. Nodes numbered below `kept`
    are never removed.
    """

    def __init__(
        self,
        trie: Trie,
        apartness: Apartness,
        separation: Separation,
        roles: "array[int]",
        states: "array[int]",
        partners: list[list[list[int]]],
        kept: int,
    ) -> None:
        self._trie = trie
        self._apartness = apartness
        self._separation = separation
        self._roles = roles
        self._states = states
        self._partners = partners
        self._kept = kept
        self._witnesses: dict[int, tuple[int, ...]] = {}
        # Linked lists of three numbers: an ancestor's depth, a rival state, the next entry.
        self._uses = zeros(12)

    def shorten(self, word: "array[int]") -> None:
        """Cuts a maximal test back until its last input is needed, or another test branches off."""
        nodes, first_use = zeros(len(word) + 1), zeros(len(word) + 1)
        for depth in range(len(word)):
            nodes[depth + 1] = self._trie.follow(nodes[depth], word[depth])
        self._find_uses(word, nodes, first_use)
        for length in range(len(word), 0, -1):
            leaf = nodes[length]
            if leaf < self._kept or self._roles[leaf] > 0 or self._trie.degree(leaf) > 0:
                return
            self._trie.detach(nodes[length - 1], word[length - 1])
            use = first_use[length]
            while use > 0:
                depth = self._uses[use]
                if self._was_needed(nodes[depth], self._uses[use + 1], word, depth, length):
                    self._trie.attach(nodes[length - 1], word[length - 1], leaf)
                    return
                use = self._uses[use + 2]

    def _find_uses(self, word: "array[int]", nodes: "array[int]", first_use: "array[int]") -> None:
        """Lists, by where they end, the parts of the test that first tell an ancestor from a state.

        No other part can be the last witness of anything.
        """
        use, count = 3, len(self._partners[0])
        for depth in range(len(word)):
            if self._roles[nodes[depth]] == 0:
                break
            state, rest = self._states[nodes[depth]], word[depth:]
            for rival in range(count):
                end = depth + self._separation.separating_length(state, rival, rest)
                if end > depth:
                    if use + 3 > len(self._uses):
                        self._uses = grown(self._uses, use + 3)
                    self._uses[use], self._uses[use + 1] = depth, rival
                    self._uses[use + 2] = first_use[end]
                    first_use[end] = use
                    use += 3

    def _was_needed(self, node: int, rival: int, word: "array[int]", start: int, end: int) -> bool:
        """Has the node, without word[start:end], ceased to be apart from a partner that has it?"""
        state = self._states[node]
        key = state * len(self._partners[0]) + rival
        # A word that showed these two states apart before will mostly do so again.
        spare = self._witnesses.get(key)
        if spare is not None and self._trie.walk(node, spare) < 0:
            spare = None
        for partner in self._partners[self._roles[node]][rival]:
            if spare is not None and self._trie.walk(partner, spare) >= 0:
                continue
            reached, position = partner, start
            while reached >= 0 and position < end:
                reached = self._trie.follow(reached, word[position])
                position += 1
            if reached >= 0:
                spare = self._apartness.witness(state, node, rival, partner)
                if spare is None:
                    return True
                self._witnesses[key] = spare
        return False
