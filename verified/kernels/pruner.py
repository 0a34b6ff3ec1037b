"""Shortens one test at a time, for as long as the nodes that must be apart stay apart."""

from array import array

from verified.kernels.apartness import Apartness
from verified.kernels.counting_trie import CountingTrie
from verified.kernels.graph import grown, zeros
from verified.kernels.separation import Separation
from verified.kernels.trie import Trie


class Pruner:
    """For a certified tree.

    A node of B ∪ F^{≤k} has a role from 1 on, and its state in `states`; other nodes have role 0.
    It must stay apart from partners[role][t], for each other state t. Nodes numbered below `kept`
    are never removed. `steps` counts the work done.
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
        self.steps = 0
        self._kept = kept
        self._witnesses: dict[int, tuple[int, ...]] = {}
        # Linked lists of three numbers: an ancestor's depth, a rival state, the next entry.
        self._uses = zeros(12)
        # Partners, in two groups for each role and state: the lower nodes, then those of F^k.
        self._partners = zeros(sum([len(nodes) for lists in partners for nodes in lists]))
        self._group_start = zeros(2 * len(partners) * self._n_states + 1)
        # For each group of F^k, the root of all words that any of its nodes had at the start.
        self._offered = CountingTrie()
        self._offers = zeros(len(partners) * self._n_states)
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
        stack = [(root, partner)]
        while stack:
            ours, node = stack.pop()
            for e in range(self._trie.start[node], self._trie.end[node]):
                child = self._offered.count_step(ours, self._trie.label[e], 1)
                stack.append((child, self._trie.child[e]))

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
        use, count = 3, self._n_states
        for depth in range(len(word)):
            if self._roles[nodes[depth]] == 0:
                break
            state, rest = self._states[nodes[depth]], word[depth:]
            self.steps += count + len(rest)
            for rival in range(count):
                end = depth + self._separation.separating_length(state, rival, rest)
                if end > depth:
                    self.steps += end - depth
                    if use + 3 > len(self._uses):
                        self._uses = grown(self._uses, use + 3)
                    self._uses[use], self._uses[use + 1] = depth, rival
                    self._uses[use + 2] = first_use[end]
                    first_use[end] = use
                    use += 3

    def _was_needed(self, node: int, rival: int, word: "array[int]", start: int, end: int) -> bool:
        """Has the node, without word[start:end], ceased to be apart from a partner that has it?"""
        groups = self._roles[node] * self._n_states + rival
        offered, position = self._offers[groups], start
        while offered > 0 and position < end:
            offered = self._offered.child(offered, word[position])
            position += 1
        last_group = 2 * groups + 1 if offered > 0 else 2 * groups
        state, spare, has_looked = self._states[node], None, False
        key = state * self._n_states + rival
        for at in range(self._group_start[2 * groups], self._group_start[last_group + 1]):
            partner = self._partners[at]
            self.steps += 3
            if spare is not None and self._trie.walk(partner, spare) >= 0:
                continue
            reached, position = partner, start
            while reached >= 0 and position < end:
                reached = self._trie.follow(reached, word[position])
                position += 1
            self.steps += position - start
            if reached < 0:
                continue
            if not has_looked:
                # A word that showed these two states apart before will mostly do so again.
                spare, has_looked = self._witnesses.get(key), True
                if spare is not None and self._trie.walk(node, spare) < 0:
                    spare = None
                if spare is not None and self._trie.walk(partner, spare) >= 0:
                    continue
            self.steps += 30 + 3 * (end - start)
            spare = self._apartness.witness(state, node, rival, partner)
            if spare is None:
                return True
            self._witnesses[key] = spare
        return False
