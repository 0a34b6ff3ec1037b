"""Shortens one test at a time, for as long as the nodes that must be apart stay apart."""

import sys
from array import array

from verified.kernels.apartness import Apartness
from verified.kernels.counting_trie import CountingTrie
from verified.kernels.graph import grown, zeros
from verified.kernels.separation import Separation
from verified.kernels.trie import Trie

_NOT_LOOKED_UP = -1
_MOST_WALKS = 1 << 17  # a power of two; more would not stay in the processor's cache


class Pruner:
    """For a certified tree.

    A node of B ∪ F^{≤k} has a role from 1 on, and its state in `states`; other nodes have role 0.
    It must stay apart from partners[role][t], for each other state t. Nodes numbered below `kept`
    are never removed. `steps` counts the work done. Past `most_steps`, nothing more is cut.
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
        self._n_states = len(partners[0])
        self.steps, self.most_steps = 0, sys.maxsize
        self._kept = kept
        self._is_gone = zeros(trie.size)
        # Of the test in hand, by depth: its nodes, and the first of the uses that end there.
        self._nodes, self._first_use = zeros(1), zeros(1)
        self._offered_path, self._n_roots = zeros(1), 0
        self._ends, self._later_ends = zeros(self._n_states), zeros(self._n_states)
        # Spare words are earlier witnesses. They are numbered from 1, and kept by pair of states.
        self._spares: list[tuple[int, ...]] = [()]
        self._numbers: dict[tuple[int, ...], int] = {}
        self._witnesses: dict[int, int] = {}
        # Recent walks, as three numbers: a node, a spare word, and where that ends.
        self._walks_mask = min(1 << len(roles).bit_length(), _MOST_WALKS) - 1
        self._walks = zeros(3 * (self._walks_mask + 1))
        # Linked lists of three numbers: an ancestor's depth, a rival state, the next entry.
        self._uses = zeros(12)
        # Partners, in two groups for each role and state: the lower nodes, then those of F^k.
        self._partners = zeros(sum([len(nodes) for lists in partners for nodes in lists]))
        self._group_start = zeros(2 * len(partners) * self._n_states + 1)
        # For each group of F^k, the root of a trie that counts its nodes with each word.
        self._offered = CountingTrie()
        self._offers = zeros(len(partners) * self._n_states)
        self._roots: dict[int, list[int]] = {}  # of the groups that each node of F^k is in
        for role in range(len(partners)):
            for state in range(self._n_states):
                self._add_groups(role * self._n_states + state, partners[role][state])

    def _add_groups(self, key: int, nodes: list[int]) -> None:
        low = self._group_start[2 * key]
        high = self._group_start[2 * key + 2] = low + len(nodes)
        self._offers[key] = self._offered.root()
        for node in nodes:
            first = self._trie.start[node]
            if first < self._trie.end[node] and self._roles[self._trie.child[first]] > 0:
                self._partners[low] = node
                low += 1
            else:
                high -= 1
                self._partners[high] = node
                self._offer(self._offers[key], node)
        self._group_start[2 * key + 1] = low

    def _offer(self, root: int, partner: int) -> None:
        self._roots.setdefault(partner, []).append(root)
        stack = [(root, partner)]
        while stack:
            ours, node = stack.pop()
            for e in range(self._trie.start[node], self._trie.end[node]):
                child = self._offered.count_step(ours, self._trie.label[e], 1)
                stack.append((child, self._trie.child[e]))

    def shorten(self, word: "array[int]") -> None:
        """Cuts a maximal test back until its last input is needed, or another test branches off."""
        if len(word) >= len(self._nodes):
            self._nodes, self._first_use = zeros(2 * len(word)), zeros(2 * len(word))
        fixed = 0  # the depth of its last node with a role
        for depth in range(1, len(word) + 1):
            self._nodes[depth] = self._trie.follow(self._nodes[depth - 1], word[depth - 1])
            self._first_use[depth] = 0
            if self._roles[self._nodes[depth]] > 0:
                fixed = depth
        self._find_uses(word, fixed)
        self._find_offered(word, fixed)
        for length in range(len(word), fixed, -1):
            leaf = self._nodes[length]
            if leaf < self._kept or self._trie.degree(leaf) > 0:
                return
            self._trie.detach(self._nodes[length - 1], word[length - 1])
            self._recount(word, length, -1)
            use = self._first_use[length]
            while use > 0:
                start, rival = self._uses[use], self._uses[use + 1]
                if self.steps > self.most_steps or self._was_needed(rival, word, start, length):
                    self._trie.attach(self._nodes[length - 1], word[length - 1], leaf)
                    self._recount(word, length, 1)
                    return
                use = self._uses[use + 2]

    def _find_offered(self, word: "array[int]", fixed: int) -> None:
        """Follows the test through the offered words of each group that its node of F^k is in."""
        roots = self._roots.get(self._nodes[fixed], [])
        self._n_roots = len(roots)
        if self._n_roots * len(word) > len(self._offered_path):
            self._offered_path = zeros(2 * self._n_roots * len(word))
        for j in range(self._n_roots):
            node = roots[j]
            for depth in range(fixed, len(word)):
                self._offered_path[j * len(word) + depth] = node
                node = self._offered_node(node, word, depth, depth + 1)

    def _recount(self, word: "array[int]", length: int, change: int) -> None:
        """Notes that the end of word[:length] has gone, for -1, or come back, for 1."""
        self._is_gone[self._nodes[length]] -= change
        for j in range(self._n_roots):
            parent = self._offered_path[j * len(word) + length - 1]
            self._offered.count_step(parent, word[length - 1], change)

    def _offered_node(self, node: int, word: "array[int]", start: int, end: int) -> int:
        """Where word[start:end] leads from a root of the offered words, or 0."""
        while node > 0 and start < end:
            node = self._offered.child(node, word[start])
            start += 1
            self.steps += 2
        return node

    def _find_uses(self, word: "array[int]", fixed: int) -> None:
        """Lists, by where they end, the parts of the test that first tell an ancestor from a state.

        No other part can be the last witness of anything. Only ends beyond `fixed` can go.
        """
        ends, later, rest = self._ends, self._later_ends, word[fixed:]
        for rival in range(self._n_states):
            length = self._separation.separating_length(
                self._states[self._nodes[fixed]], rival, rest
            )
            ends[rival] = fixed + length if length > 0 else 0
            self.steps += 2 + length
        use = 3
        for depth in range(fixed, -1, -1):
            if depth < fixed:
                ends, later = later, ends
                state = self._states[self._nodes[depth]]
                if self._separation.step_back(state, word[depth], later, ends) == 0:
                    return
            self.steps += self._n_states
            if use + 3 * self._n_states > len(self._uses):
                self._uses = grown(self._uses, use + 3 * self._n_states)
            for rival in range(self._n_states):
                if ends[rival] > 0:
                    self._uses[use], self._uses[use + 1] = depth, rival
                    self._uses[use + 2] = self._first_use[ends[rival]]
                    self._first_use[ends[rival]] = use
                    use += 3

    def _was_needed(self, rival: int, word: "array[int]", start: int, end: int) -> bool:
        """Has an ancestor, without word[start:end], ceased to be apart from a partner with it?"""
        node = self._nodes[start]
        state, groups = self._states[node], self._roles[node] * self._n_states + rival
        low, middle = self._group_start[2 * groups], self._group_start[2 * groups + 1]
        high = self._group_start[2 * groups + 2]
        offered = self._offered_node(self._offers[groups], word, start, end)
        key, spare = state * self._n_states + rival, _NOT_LOOKED_UP
        unseen = self._offered.count(offered)  # nodes of F^k that have the word
        if unseen > 0:
            spare = self._spare(key, node)
            if self._count_with(self._offers[groups], spare) == high - middle:
                unseen = 0
        for at in range(low, high):
            if at >= middle and unseen == 0:
                break
            partner = self._partners[at]
            self.steps += 2
            if self.steps > self.most_steps:
                return True
            if spare > 0 and self._has(partner, spare, at):
                continue
            reached, position = partner, start
            while reached >= 0 and position < end:
                reached = self._trie.follow(reached, word[position])
                position += 1
            self.steps += 3 * (position - start)
            if reached < 0:
                continue
            unseen -= at >= middle
            if spare == _NOT_LOOKED_UP:
                spare = self._spare(key, node)
                if spare > 0 and self._has(partner, spare, at):
                    continue
            before = self._apartness.remembered
            witness = self._apartness.witness(state, node, rival, partner)
            self.steps += 100 + 10 * (end - start) + 30 * (self._apartness.remembered - before)
            if witness is None:
                return True
            spare = self._witnesses[key] = self._numbers.setdefault(witness, len(self._spares))
            if spare == len(self._spares):
                self._spares.append(witness)
        return False

    def _spare(self, key: int, node: int) -> int:
        """The word that last showed two states apart, if the node has it: it mostly will again."""
        spare = self._witnesses.get(key, 0)
        self.steps += 15
        return spare if spare > 0 and self._has(node, spare, node) else 0

    def _count_with(self, offered: int, spare: int) -> int:
        """How many nodes of a group of F^k have the spare word."""
        for symbol in self._spares[spare]:
            offered = self._offered.child(offered, symbol)
            self.steps += 2
        return self._offered.count(offered)

    def _has(self, node: int, spare: int, place: int) -> bool:
        """Does the node have this spare word? A no may be out of date, which only costs time.

        Walks that are wanted one after another are best remembered in neighbouring places.
        """
        at = 3 * ((place + spare * 0x1E3779B1) & self._walks_mask)
        if self._walks[at] != node or self._walks[at + 1] != spare:
            self._walks[at], self._walks[at + 1] = node, spare
            self._walks[at + 2] = self._trie.walk(node, self._spares[spare])
            self.steps += 3 * len(self._spares[spare])
        return self._walks[at + 2] >= 0 and self._is_gone[self._walks[at + 2]] == 0
