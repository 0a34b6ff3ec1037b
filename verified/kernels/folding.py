"""A testing tree folded onto its basis, for k = 0."""

from array import array

from verified.kernels.graph import grown, zeros


class Folding:
    """Nodes 0 to n - 1 are the classes. All others are pending, and form one trie for each cell.

    `slots[cell]` is a class if the cell is confirmed, else the root of its trie, or -1 if no test
    takes it from a class. The cells of the cover are confirmed from the start.
    """

    def __init__(
        self, n_inputs: int, targets: "array[int]", outputs: "array[int]", cover_cells: list[int]
    ) -> None:
        self.n_inputs, self.targets, self._outputs = n_inputs, targets, outputs
        self.n_states = len(targets) // n_inputs
        self._cover_cells = cover_cells
        self.work = 0
        self.slots, self._next_rival = zeros(len(targets)), zeros(len(targets))
        # A pending node's input, and its children as a linked list that ends in -1.
        self._label, self._first, self._next = zeros(8), zeros(8), zeros(8)
        self._stack, self._top = zeros(16), 0
        self.restart()

    def restart(self) -> None:
        """Forgets all tests."""
        for cell in range(len(self.slots)):
            self.slots[cell], self._next_rival[cell] = -1, 0
        for cell in self._cover_cells:
            self.slots[cell] = self.targets[cell]
        self._size = self.n_states
        self._touched: list[int] = []  # cells whose tries have grown
        self.order: list[int] = []  # the cells that were confirmed since
        self.unconfirmed = len(self.slots) - len(self._cover_cells)

    def is_confirmed(self, cell: int) -> bool:
        return 0 <= self.slots[cell] < self.n_states

    def _follow(self, node: int, symbol: int) -> int:
        if node < self.n_states:
            return self.slots[node * self.n_inputs + symbol]
        child = self._first[node]
        while child >= 0 and self._label[child] != symbol:
            child = self._next[child]
        return child

    def _attach(self, node: int, child: int) -> None:
        if node < self.n_states:
            self.slots[node * self.n_inputs + self._label[child]] = child
            self._next[child] = -1
        else:
            self._next[child], self._first[node] = self._first[node], child

    def add(self, test: tuple[int, ...]) -> None:
        if self._size + len(test) > len(self._label):
            self._label = grown(self._label, self._size + len(test))
            self._first = grown(self._first, self._size + len(test))
            self._next = grown(self._next, self._size + len(test))
        node = 0
        for symbol in test:
            child = self._follow(node, symbol)
            if child < 0:
                child = self._size
                self._size += 1
                self._label[child], self._first[child] = symbol, -1
                self._attach(node, child)
            node = child
        self.work += len(test)

    def _push(self, x: int, y: int, s: int, t: int) -> None:
        top = self._top
        if top + 4 > len(self._stack):
            self._stack = grown(self._stack, top + 4)
        self._stack[top], self._stack[top + 1] = x, y
        self._stack[top + 2], self._stack[top + 3] = s, t
        self._top = top + 4

    def _differ(self, x: int, y: int, s: int, t: int, symbol: int) -> bool:
        """For node x of state s, which is the child, and y of state t, which is not yet."""
        self.work += 1
        y = self._follow(y, symbol)
        if y < 0:
            return False
        s, t = s * self.n_inputs + symbol, t * self.n_inputs + symbol
        if self._outputs[s] != self._outputs[t]:
            return True
        if self.targets[s] != self.targets[t]:
            self._push(x, y, self.targets[s], self.targets[t])
        return False

    def _is_apart(self, x: int, s: int, t: int) -> bool:
        """Is node x of state s apart from class t? A class as x needs a tree without cycles."""
        y, self._top = t, 0
        while True:
            if x < self.n_states:
                for symbol in range(self.n_inputs):
                    child = self.slots[x * self.n_inputs + symbol]
                    if child >= 0 and self._differ(child, y, s, t, symbol):
                        return True
            else:
                child = self._first[x]
                while child >= 0:
                    if self._differ(child, y, s, t, self._label[child]):
                        return True
                    child = self._next[child]
            if self._top == 0:
                return False
            self._top -= 4
            x, y = self._stack[self._top], self._stack[self._top + 1]
            s, t = self._stack[self._top + 2], self._stack[self._top + 3]

    def confusable_classes(self) -> list[tuple[int, int]]:
        """The pairs of basis nodes that are not apart. Call it before the first sweep."""
        pairs = []
        for s in range(self.n_states):
            for t in range(s):
                if not self._is_apart(s, s, t):
                    pairs.append((s, t))
        return pairs

    def sweep(self) -> bool:
        """Tries each cell, and at once those whose tries grow by that. Was any confirmed?"""
        before = self.unconfirmed
        for cell in range(len(self.slots)):
            self._try(cell)
            while self._touched:
                self._try(self._touched.pop())
        self.work += len(self.slots) >> 2
        return self.unconfirmed < before

    def _try(self, cell: int) -> None:
        """A rival that was apart stays so. Each try therefore goes on where the last stopped."""
        root, state = self.slots[cell], self.targets[cell]
        if root < self.n_states:
            return
        for rival in range(self._next_rival[cell], self.n_states):
            if rival != state and not self._is_apart(root, state, rival):
                self._next_rival[cell] = rival
                return
        self.slots[cell] = state
        self.unconfirmed -= 1
        self.order.append(cell)
        self._merge(root, state)

    def _merge(self, x: int, y: int) -> None:
        """Moves all that follows the pending node x to the node y."""
        self._top = 0
        while True:
            child = self._first[x]
            while child >= 0:
                self.work += 1
                sibling = self._next[child]
                there = self._follow(y, self._label[child])
                if y < self.n_states and not 0 <= there < self.n_states:
                    self._touched.append(y * self.n_inputs + self._label[child])
                if there < 0:
                    self._attach(y, child)
                else:
                    self._push(child, there, 0, 0)
                child = sibling
            if self._top == 0:
                return
            self._top -= 4
            x, y = self._stack[self._top], self._stack[self._top + 1]

    def rivals(self, cell: int) -> list[int]:
        """The other classes that an unconfirmed cell may still lead to."""
        root, state, rivals = self.slots[cell], self.targets[cell], []
        for rival in range(self._next_rival[cell], self.n_states):
            if rival != state and (root < 0 or not self._is_apart(root, state, rival)):
                rivals.append(rival)
        return rivals

    def has(self, state: int, word: tuple[int, ...]) -> bool:
        """Can the word be followed from a class?"""
        node = state
        for symbol in word:
            node = self._follow(node, symbol)
            if node < 0:
                return False
        return True

    def lacking(self, state: int, word: tuple[int, ...], rivals: list[int]) -> list[int]:
        """The rivals that the word separates from the state, but whose classes lack that part."""
        found = []
        for rival in rivals:
            node, s, t = rival, state, rival
            for symbol in word:
                self.work += 1
                if node >= 0:
                    node = self._follow(node, symbol)
                s, t = s * self.n_inputs + symbol, t * self.n_inputs + symbol
                if self._outputs[s] != self._outputs[t]:
                    if node < 0:
                        found.append(rival)
                    break
                s, t = self.targets[s], self.targets[t]
                if s == t:
                    break
        return found
