"""Members of U_k^A that differ from the specification only where a weaker suite hardly looks."""

from collections.abc import Sequence
from random import Random

from mealy_oracle.sampling.choices import one_in, rotated
from mealy_oracle.sampling.machines import Transitions, from_table
from mealy_oracle.sampling.words import separators
from spec_ref.machine import Mealy, Output, State, delta
from spec_ref.words import EPSILON, Input, Word

# The inputs and the states among which the least visible fault is looked for.
_COMPARED = 16


def hidden_fault(
    rng: Random, S: Mealy, A: Sequence[Word], k: int, outputs: Sequence[Output]
) -> Mealy:
    """S, with copies of the states on one way out of the cover, and one fault in the last copy.

    The way has k inputs, so a suite for a smaller k meets the fault only by luck, in the word with
    which it identifies a state. S is complete, and A is a state cover, shortest words first.
    """
    state = {word: delta(S, S.initial, word) for word in A}
    access = {q: word for word, q in reversed(state.items())}
    exits = [(word, i) for word in A for i in S.inputs if (*word, i) not in state]
    last, first_input = rng.choice(exits)
    for step in range(k):
        last = (*last, rng.choice(S.inputs) if step else first_input)
        state[last] = delta(S, S.initial, last)

    table: Transitions = {}
    for word, q in state.items():
        for i in S.inputs:
            child, (output, target) = (*word, i), _step(S, q, i)
            table[word, i] = output, child if child in state else access[target]

    free = [i for i in rotated(rng, S.inputs) if (*last, i) not in state][:_COMPARED]
    rivals = rotated(rng, list(access))[:_COMPARED]
    i, wrong = _least_visible(S, state[last], free, rivals)
    output, target = table[last, i]
    if wrong is None or one_in(rng, 8):
        table[last, i] = rng.choice([other for other in outputs if other != output]), target
    else:
        table[last, i] = output, access[wrong]
    return from_table(EPSILON, S.inputs, table, "q")


def _least_visible(
    S: Mealy, q: State, inputs: Sequence[Input], rivals: Sequence[State]
) -> tuple[Input, State | None]:
    """An input that says little about q, and a wrong target for it that is like the right one."""

    def told_apart(i: Input) -> int:
        return sum(_step(S, r, i)[0] != _step(S, q, i)[0] for r in rivals)

    i = min(inputs, key=told_apart)
    right = _step(S, q, i)[1]

    def differences(r: State) -> int:
        return sum(_step(S, r, j)[0] != _step(S, right, j)[0] for j in S.inputs)

    inequivalent = (r for r in sorted(rivals, key=differences) if separators(S, r, right))
    return i, next(inequivalent, None)


def _step(S: Mealy, q: State, i: Input) -> tuple[Output, State]:
    step = S.step(q, i)
    assert step is not None
    return step
