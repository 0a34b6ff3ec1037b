"""Machines that can be made in any size, each hard in its own way."""

from random import Random

from spec_ref.machine import Mealy
from verified.machines.minimise import minimise


def random_machine(n_states: int, n_inputs: int, n_outputs: int, seed: int = 0) -> Mealy:
    """Uniform targets and outputs, except that one transition to each state is made to reach it."""
    random, inputs = Random(seed), [f"i{symbol}" for symbol in range(n_inputs)]
    fixed: dict[tuple[int, str], int] = {}
    while len(fixed) < n_states - 1:
        fixed.setdefault((random.randint(0, len(fixed)), random.choice(inputs)), len(fixed) + 1)

    def target(state: int, name: str) -> int:
        return fixed.get((state, name), random.randrange(n_states))

    rows = [
        (state, name, random.randrange(n_outputs), target(state, name))
        for state in range(n_states)
        for name in inputs
    ]
    return minimise(Mealy(0, inputs, rows))


def chain(n_states: int) -> Mealy:
    """`a` steps round a ring, and shows only the last state. `b` goes back to the first."""
    steps = [(q, "a", int(q == n_states - 1), (q + 1) % n_states) for q in range(n_states)]
    return Mealy(0, "ab", steps + [(q, "b", 0, 0) for q in range(n_states)])


def lock(n_states: int, n_inputs: int, seed: int = 0) -> Mealy:
    """A combination lock: a chain with a random key, where each wrong input starts afresh."""
    random, inputs = Random(seed), [f"i{symbol}" for symbol in range(n_inputs)]
    key = random.choices(inputs, k=n_states)
    rows = [
        (q, name, int(q == n_states - 1), (q + 1) % n_states) if name == key[q] else (q, name, 0, 0)
        for q in range(n_states)
        for name in inputs
    ]
    return Mealy(0, inputs, rows)
