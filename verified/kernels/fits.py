"""Which copies a node can share its state with, by the rules Step and Cover."""

from array import array

from verified.kernels.graph import Graph, grown, zeros

_REMEMBER_AFTER = 512  # pairs: short searches are quicker for not remembering them


def _bit_rows(count: int) -> "array[int]":
    return array("Q", [0]) * count


class Fits(Graph):
    """A graph of types. The first are the copies, with every input; the others are tails.

    `states` has the state of each copy, and begins with the basis, in order of state. The caller
    gives each copy its children. A set of copies is a row of `width` 64-bit blocks.
    """

    def __init__(
        self,
        store: Graph,
        n_inputs: int,
        targets: "array[int]",
        outputs: "array[int]",
        states: "array[int]",
    ) -> None:
        Graph.__init__(self)
        self._store, self._n_inputs = store, n_inputs
        self._targets, self._outputs = targets, outputs
        self._n_states = len(targets) // n_inputs
        self.n_copies = len(states)
        self.work = 0
        self._width = (self.n_copies + 63) >> 6
        self._states = grown(states, self.n_copies)
        self._separated = zeros(len(self._states))  # how many states a tail separates from its own
        self._tails: dict[tuple[int, int], int] = {}
        # For each tail: the copies that it fits now, those with its outputs on its first inputs,
        # and those whose state its words separate from its own. It fits all others for ever.
        self._fit, self._alike, self._separable = _bit_rows(1), _bit_rows(1), _bit_rows(1)
        self._open, self._n_open = zeros(1), 0  # the tails that may yet lose a copy
        self._position, self._kept, self._removed = 0, 0, False  # of the sweep through those
        self._stack = zeros(16)
        for _ in range(self.n_copies):
            self._add_copy()

    def _add_copy(self) -> None:
        first = self.used
        self.add_node(self._n_inputs)
        for symbol in range(self._n_inputs):
            self.label[first + symbol] = symbol

    def set_child(self, copy: int, symbol: int, child: int) -> None:
        self.child[copy * self._n_inputs + symbol] = child

    def tail(self, state: int, subtree: int, most: int) -> int:
        """The tail with this state and subtree, or -1 if there would be over `most` types."""
        stack = [(state, subtree)]
        while stack:
            key = stack[len(stack) - 1]
            if key in self._tails:
                stack.pop()
                continue
            if self.size >= most:
                return -1
            s, below = key
            children = []
            for e in range(self._store.start[below], self._store.end[below]):
                target = self._targets[s * self._n_inputs + self._store.label[e]]
                child = (target, self._store.child[e])
                if child in self._tails:
                    children.append(self._tails[child])
                else:
                    stack.append(child)
            if len(children) == self._store.degree(below):
                self._tails[key] = self._add_tail(s, below, children)
        return self._tails[state, subtree]

    def _add_tail(self, state: int, subtree: int, children: list[int]) -> int:
        x = self.add_node(len(children))
        for j in range(len(children)):
            self.label[self.start[x] + j] = self._store.label[self._store.start[subtree] + j]
            self.child[self.start[x] + j] = children[j]
        if x >= len(self._states):
            self._states = grown(self._states, x + 1)
            self._separated = grown(self._separated, x + 1)
        self._states[x] = state
        used = x * self._width
        if used + self._width > len(self._alike):
            self._fit = self._longer(self._fit, 2 * (used + self._width))
            self._alike = self._longer(self._alike, 2 * (used + self._width))
            self._separable = self._longer(self._separable, 2 * (used + self._width))
        for z in range(self.n_copies):
            bit = 1
            bit <<= z & 63
            alike, separable = True, False
            if z >= self._n_states:  # as for the basis copy of its state
                alike = self._is_alike(x, self._states[z])
                separable = self._separates(x, self._states[z])
            else:
                for e in range(self.start[x], self.end[x]):
                    cell = z * self._n_inputs + self.label[e]
                    if self._outputs[cell] != self._outputs[state * self._n_inputs + self.label[e]]:
                        alike, separable = False, True
                    elif self._separates(self.child[e], self._targets[cell]):
                        separable = True
                self._separated[x] += separable
            if alike:
                self._alike[used + (z >> 6)] |= bit
            if separable:
                self._separable[used + (z >> 6)] |= bit
        self.work += self.n_copies
        return x

    def _longer(self, rows: "array[int]", count: int) -> "array[int]":
        longer = _bit_rows(count)
        longer[: len(rows)] = rows
        return longer

    # One method for each kind of row: compiled, passing an array costs more than reading it.
    def _fits(self, x: int, z: int) -> bool:
        return (self._fit[x * self._width + (z >> 6)] >> (z & 63)) & 1 == 1

    def _is_alike(self, x: int, z: int) -> bool:
        return (self._alike[x * self._width + (z >> 6)] >> (z & 63)) & 1 == 1

    def _separates(self, x: int, z: int) -> bool:
        return (self._separable[x * self._width + (z >> 6)] >> (z & 63)) & 1 == 1

    def is_identifier(self, x: int) -> bool:
        """Do the tail's words separate its state from all others?"""
        return self._separated[x] == self._n_states - 1

    def all_identifiers(self) -> bool:
        """Are the tails in F^k all identifiers? Otherwise they cannot all be distinct."""
        for e in range(self.n_copies * self._n_inputs):
            if self.child[e] >= self.n_copies and not self.is_identifier(self.child[e]):
                return False
        return True

    def restart(self) -> None:
        """Forgets all that was deduced. Only the tails beneath the copies take part."""
        reached = zeros(self.size)
        for e in range(self.n_copies * self._n_inputs):
            reached[self.child[e]] = 1
        for x in range(self.size - 1, self.n_copies - 1, -1):  # children are older
            if reached[x]:
                for e in range(self.start[x], self.end[x]):
                    reached[self.child[e]] = 1
        self._open, self._n_open = reached, 0
        self._position, self._kept, self._removed = 0, 0, False
        for x in range(self.n_copies, self.size):
            if reached[x]:
                for j in range(x * self._width, (x + 1) * self._width):
                    self._fit[j] = self._alike[j]
                self._open[self._n_open] = x
                self._n_open += 1
        self.work += self.size + self.n_copies * self._n_inputs + self._n_open * self._width

    def advance(self, steps: int) -> bool:
        """Narrows the open tails in turn, to the end of a sweep or for about so many steps.

        False once a whole sweep has removed nothing.
        """
        end = self.work + steps
        while self._position < self._n_open:
            x = self._open[self._position]
            self._position += 1
            self._narrow(x)
            if not self._is_settled(x):
                self._open[self._kept] = x
                self._kept += 1
            if self.work > end:
                return True
        removed, self._n_open = self._removed, self._kept
        self._position, self._kept, self._removed = 0, 0, False
        return removed

    def _narrow(self, x: int) -> None:
        for block in range(self._width):
            j = x * self._width + block
            bits, bit, z = self._fit[j] & self._separable[j], 1, block << 6
            self.work += 8 if bits else 1
            while bits:
                if bits & 1 and self._step(x, z):
                    self._fit[j] ^= bit
                    self._removed = True
                bits >>= 1
                bit <<= 1
                z += 1

    def _is_settled(self, x: int) -> bool:
        """Does the tail fit no copy that its words separate from it?"""
        for j in range(x * self._width, (x + 1) * self._width):
            if self._fit[j] & self._separable[j]:
                return False
        return True

    def all_settled(self) -> bool:
        """Are the tails in F^k all settled?"""
        for e in range(self.n_copies * self._n_inputs):
            if self.child[e] >= self.n_copies and not self._is_settled(self.child[e]):
                return False
        return True

    def _cover(self, x: int, y: int) -> bool:
        """The rule Cover, for two tails: they fit no copy in common."""
        for block in range(self._width):
            if self._fit[x * self._width + block] & self._fit[y * self._width + block]:
                return False
        return True

    def _step(self, x: int, y: int) -> bool:
        """The rule Step, applied for as long as both types go on. The first is a tail."""
        seen: set[tuple[int, int]] | None = None
        top, visited = 0, 0
        while True:
            visited += 1
            for e in range(self.start[x], self.end[x]):
                self.work += 1
                symbol, next_x = self.label[e], self.child[e]
                if y < self.n_copies:
                    next_y = self.child[y * self._n_inputs + symbol]
                else:
                    next_y = self.follow(y, symbol)
                if next_y < 0:
                    continue
                from_x = self._states[x] * self._n_inputs + symbol
                from_y = self._states[y] * self._n_inputs + symbol
                if self._outputs[from_x] != self._outputs[from_y]:
                    return True
                if next_y < self.n_copies:
                    if not self._fits(next_x, next_y):
                        return True
                elif self._separates(next_x, self._targets[from_y]):
                    if self._cover(next_x, next_y):
                        return True
                    if visited > _REMEMBER_AFTER:
                        if seen is None:
                            seen = set()
                        if (next_x, next_y) in seen:
                            continue
                        seen.add((next_x, next_y))
                    if top + 2 > len(self._stack):
                        self._stack = grown(self._stack, top + 2)
                    self._stack[top], self._stack[top + 1] = next_x, next_y
                    top += 2
            if top == 0:
                return False
            top -= 2
            x, y = self._stack[top], self._stack[top + 1]
