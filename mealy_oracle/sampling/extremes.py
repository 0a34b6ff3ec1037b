"""Machines of the shapes at which bounds are reached, and which chance hardly ever builds.

Each is complete and minimal, and has the outputs 0 and 1. State q of n is `q`, and 0 is initial.
"""

from collections.abc import Callable, Sequence
from random import Random

from mealy_oracle.sampling.choices import require_at_least
from mealy_oracle.sampling.machines import Transitions, from_table, input_names
from spec_ref.machine import Mealy
from spec_ref.words import Input


def extreme_machine(
    rng: Random,
    *,
    min_states: int = 1,
    max_states: int = 12,
    min_inputs: int = 1,
    max_inputs: int = 3,
) -> Mealy:
    """A chain, a counter, an up-and-down counter or a combination lock; complete and minimal.

    With n states, it needs up to n - 1 inputs to reach a state, or to tell two states apart.
    """
    require_at_least(1, min_states=min_states, min_inputs=min_inputs)
    require_at_least(min_states, max_states=max_states)
    require_at_least(min_inputs, max_inputs=max_inputs)
    n, I = rng.randint(min_states, max_states), input_names(rng.randint(min_inputs, max_inputs))
    return from_table(0, I, rng.choice(_SHAPES)(rng, n, I))


def _chain(rng: Random, n: int, I: Sequence[Input]) -> Transitions:
    """The first input goes on to the last state, which alone answers 1. The others do nothing."""
    table: Transitions = {(q, i): ("0", q) for q in range(n) for i in I}
    table.update({(q, I[0]): ("0", q + 1) for q in range(n - 1)})
    table[n - 1, I[0]] = "1", n - 1
    return table


def _counter(rng: Random, n: int, I: Sequence[Input]) -> Transitions:
    """A chain whose end leads back to its start."""
    return _chain(rng, n, I) | {(n - 1, I[0]): ("1", 0)}


def _up_and_down(rng: Random, n: int, I: Sequence[Input]) -> Transitions:
    """A chain in which the other inputs go one state back."""
    return _chain(rng, n, I) | {(q, i): ("0", q - 1) for q in range(1, n) for i in I[1:]}


def _lock(rng: Random, n: int, I: Sequence[Input]) -> Transitions:
    """One word of n inputs gets the answer 1. Any wrong input leads back to the start."""
    table: Transitions = {(q, i): ("0", 0) for q in range(n) for i in I}
    table.update({(q, rng.choice(I)): ("0", q + 1) for q in range(n - 1)})
    table[n - 1, rng.choice(I)] = "1", n - 1
    return table


_SHAPES: list[Callable[[Random, int, Sequence[Input]], Transitions]] = [
    _chain,
    _counter,
    _up_and_down,
    _lock,
]
