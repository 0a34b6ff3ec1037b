"""The kernel that tells the states of an open specification apart."""

from itertools import combinations, product

from tests.contracts.cases import concretely, pick
from tests.contracts.contract import Edit, contract
from verified.kernels.state_pairs import StatePairs

PAIRS = "verified.kernels.state_pairs"

ALLOWED = [{0}, {1}, {0, 1}]  # by the number of an output
OVERLAP = bytes(bool(first & second) for first, second in product(ALLOWED, repeat=2))
MISSING = (-1, -1)


def separates(cells, n_inputs, s, t, word):
    """Both states define the word, and its last steps allow no common output."""
    for symbol in word:
        (s, of_s), (t, of_t) = cells[s * n_inputs + symbol], cells[t * n_inputs + symbol]
        if s < 0 or t < 0:
            return False
    return not ALLOWED[of_s] & ALLOWED[of_t]


def finds_the_pairs(cells, n_states, n_inputs):
    kernel = StatePairs(n_inputs, *map(list, zip(*cells, strict=True)), OVERLAP)
    words = [word for length in (1, 2, 3) for word in product(range(n_inputs), repeat=length)]
    compatible = 0
    for s, t in combinations(range(n_states), 2):
        shortest = next((word for word in words if separates(cells, n_inputs, s, t, word)), None)
        compatible += shortest is None
        if kernel.first_input(s, t) != (shortest[0] if shortest else -1):
            return False
        if not kernel.are_apart(t, s) == (t in kernel.rivals(s)) == bool(shortest):
            return False
    return kernel.count_compatible() == compatible


@contract(
    "open machines of 3 × 1 and 2 × 2, with the outputs 0, 1 and either",
    Edit("single inputs only", PAIRS, "        self._search_backwards()\n", ""),
    Edit("alternatives differ", PAIRS, "side == 0 or overlap[of_s * side + of_t] == 0", "True"),
)
def open_states_are_told_apart(shape: int) -> bool:
    """post: _"""
    n_states, n_inputs = pick(shape, [(3, 1), (2, 2)])
    with concretely():
        choices = [MISSING, *product(range(n_states), range(len(ALLOWED)))]
        machines = product(choices, repeat=n_states * n_inputs)
        return all(finds_the_pairs(cells, n_states, n_inputs) for cells in machines)
