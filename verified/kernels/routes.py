"""The tests of a folded tree, and the cheapest way to make one of them take a cell."""

from verified.kernels.folding import Folding
from verified.kernels.graph import grown, zeros

NEW_TEST = -1


class Routes:
    """A test is *idle* if all its cells are confirmed. Else it *waits* at the first that is not."""

    def __init__(self, folding: Folding) -> None:
        self._folding = folding
        self.tests: list[tuple[int, ...]] = []
        # For each test: how far it is known to be confirmed, and the class there.
        self._position, self._state = zeros(8), zeros(8)
        # For each class: the inputs plus resets that it takes to bring a test there, and the last
        # cell on that way. Where the way begins, there is -2 less the number of its test.
        self._cost, self._via = zeros(folding.n_states), zeros(folding.n_states)
        self._queue = zeros(folding.n_states)

    def restart(self, tests: list[tuple[int, ...]]) -> None:
        self._folding.restart()
        self.tests = []
        for test in tests:
            self.extend(NEW_TEST, test)

    def extend(self, number: int, word: tuple[int, ...]) -> int:
        """Appends the word to a test, and returns that test's number."""
        if number < 0:
            number = len(self.tests)
            self.tests.append(word)
            if number == len(self._position):
                self._position = grown(self._position, number + 1)
                self._state = grown(self._state, number + 1)
            self._position[number] = self._state[number] = 0
        else:
            self.tests[number] += word
        self._folding.add(self.tests[number])
        return number

    def waits_at(self, number: int) -> int:
        """The cell, or -1 for an idle test."""
        test, folding = self.tests[number], self._folding
        while self._position[number] < len(test):
            symbol = test[self._position[number]]
            cell = self._state[number] * folding.n_inputs + symbol
            if not folding.is_confirmed(cell):
                return cell
            self._position[number] += 1
            self._state[number] = folding.targets[cell]
        return -1

    def waiting(self, cell: int) -> list[tuple[int, tuple[int, ...]]]:
        """The tests that wait at the cell, each with what it has after it."""
        found = []
        self._folding.work += len(self.tests)
        for number in range(len(self.tests)):
            if self.waits_at(number) == cell:
                found.append((number, self.tests[number][self._position[number] + 1 :]))
        return found

    def survey(self) -> None:
        """Finds the cheapest way to each class, from the end of an idle test or from a reset."""
        folding, size = self._folding, 0
        for state in range(folding.n_states):
            self._cost[state] = -1
        for number in range(len(self.tests) - 1, -1, -1):
            if self.waits_at(number) < 0 and self._cost[self._state[number]] < 0:
                size = self._reach(self._state[number], 0, -2 - number, size)
        if self._cost[0] < 0:
            size = self._reach(0, 1, -1, size)
        for head in range(folding.n_states):  # the cover is confirmed, so all are reached
            state = self._queue[head]
            for cell in range(state * folding.n_inputs, (state + 1) * folding.n_inputs):
                if folding.is_confirmed(cell) and self._cost[folding.targets[cell]] < 0:
                    size = self._reach(folding.targets[cell], self._cost[state] + 1, cell, size)
        folding.work += len(self.tests) + len(folding.targets)

    def _reach(self, state: int, cost: int, via: int, size: int) -> int:
        self._cost[state], self._via[state], self._queue[size] = cost, via, state
        return size + 1

    def cost(self, state: int) -> int:
        """Of the way to a class, at the last survey."""
        return self._cost[state]

    def way(self, state: int) -> tuple[int, tuple[int, ...]]:
        """The test to extend, and the inputs that take it to the class."""
        inputs = []
        while self._via[state] >= 0:
            inputs.append(self._via[state] % self._folding.n_inputs)
            state = self._via[state] // self._folding.n_inputs
        inputs.reverse()
        return -2 - self._via[state], tuple(inputs)
