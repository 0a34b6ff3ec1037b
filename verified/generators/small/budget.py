"""What `small` may spend, and the price of each stage that cannot stop halfway.

All figures are in the steps of `Effort`, and were fitted to measured times. They trade size for
time: no suite's completeness depends on them.
"""

from collections import Counter

from verified.effort import COMPILED, Effort
from verified.generators.layers import Family
from verified.machines.table import Table

_LEAST_STEPS = 4_500_000  # a second or two: the whole search, for up to about 70 states
_STEPS_A_CELL = 40  # so that a large machine gets a few times what hybrid-ads takes
_INPUTS_A_STEP = 3  # likewise: on a combination lock its work lies in the identifiers
_MOST_EFFORT = 10**9  # centuries; shares of a budget are worked out in floating point


def budget(spec: Table, hybrid: Family, effort: int) -> Effort:
    """It grows with the machine, and with the identifiers of hybrid-ads where those are vast."""
    to_save = sum(frontier_inputs(spec, hybrid)) // _INPUTS_A_STEP
    steps = _LEAST_STEPS + max(_STEPS_A_CELL * len(spec.targets), to_save)
    return Effort(min(effort, _MOST_EFFORT) * steps)


def layers_price(spec: Table, k: int) -> int:
    """Of building a suite from its identifiers, with a subtree for each state and stratum."""
    return (k + 1) * (30 * spec.n_states + 2 * len(spec.targets))


def wp_price(spec: Table, k: int, family: Family) -> float:
    """Each lower subtree gets the words of all identifiers."""
    inputs = sum(map(len, {word for words in family for word in words}))
    uniting = (k + 1) * spec.n_states * inputs * 5 * COMPILED
    return layers_price(spec, k) + uniting


def frontier_inputs(spec: Table, family: Family) -> list[int]:
    """For each state, the inputs of its identifier, once for each transition to it."""
    arrivals = Counter(spec.targets)
    return [arrivals[state] * sum(map(len, words)) for state, words in enumerate(family)]


def least_selection_price(spec: Table, start: Family) -> float:
    """Of a narrow beam for each state, and one pass."""
    beams = spec.n_states * (4000 + 400 * spec.n_states * COMPILED)
    lower = spec.n_states * sum(len(word) for words in start for word in words)
    return beams + (4 * lower + 40 * sum(frontier_inputs(spec, start))) * COMPILED


def assembly_price(spec: Table, k: int, family: Family) -> float:
    """Each lower subtree is compared with that of each state in F^k, along the words of that."""
    depths = sum(max(map(len, words), default=0) for words in family)
    followed = max(6 * spec.n_states, depths)
    return 2 * layers_price(spec, k) + (k + 2) * spec.n_states * followed * COMPILED


def sites_price(spec: Table) -> int:
    return 6 * len(spec.targets)


def unfolding_price(nodes: int) -> int:
    """Of writing a suite out node by node for pruning, and putting it together again."""
    return 7 * nodes
