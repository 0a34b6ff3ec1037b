"""Definition 2.1: partial Mealy machines, the lifted functions, and state covers."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Final

from spec_ref.words import EPSILON, Input, Word, is_prefix_closed

State = Hashable
Output = Hashable
Transition = tuple[State, Input, Output, State]


class Undefined(Enum):
    """The value of a partial function outside its domain.

    It equals only itself, so `==` is Kleene equality, and None is an output like any other.
    """

    UNDEFINED = "undefined"


UNDEFINED: Final = Undefined.UNDEFINED


@dataclass(frozen=True, init=False)
class Mealy:
    """Definition 2.1. An immutable, deterministic, possibly partial Mealy machine.

    A transition is a row (source, input, output, target), so δ and λ have one domain. The states
    are the initial one, those in `states` and those in a transition, in that order.
    """

    initial: State
    inputs: tuple[Input, ...]
    transitions: tuple[Transition, ...] = field(compare=False)
    states: tuple[State, ...] = field(compare=False)
    _steps: dict[tuple[State, Input], tuple[Output, State]] = field(repr=False, hash=False)
    _state_set: frozenset[State] = field(repr=False)

    def __init__(
        self,
        initial: State,
        inputs: Iterable[Input],
        transitions: Iterable[Sequence[Hashable]],
        states: Iterable[State] = (),
    ) -> None:
        I = tuple(dict.fromkeys(inputs))
        if not I:
            raise ValueError("a machine needs at least one input")
        if not all(isinstance(i, str) for i in I):
            raise ValueError(f"inputs must be strings, not {I!r}")
        steps = _steps_of(frozenset(I), transitions)
        rows = tuple((q, i, o, r) for (q, i), (o, r) in steps.items())
        Q = dict.fromkeys([initial, *states, *(q for row in rows for q in (row[0], row[3]))])
        vars(self).update(
            initial=initial,
            inputs=I,
            transitions=rows,
            states=tuple(Q),
            _steps=steps,
            _state_set=frozenset(Q),
        )

    def step(self, state: State, symbol: Input) -> tuple[Output, State] | None:
        """The output and the target of one transition, or None if there is none."""
        return self._steps.get((state, symbol))


def _steps_of(
    I: frozenset[Input], transitions: Iterable[Sequence[Hashable]]
) -> dict[tuple[State, Input], tuple[Output, State]]:
    steps: dict[tuple[State, Input], tuple[Output, State]] = {}
    for q, i, o, r in transitions:
        if not isinstance(i, str) or i not in I:
            raise ValueError(f"state {q!r} has a transition for {i!r}, which is not an input")
        if steps.setdefault((q, i), (o, r)) != (o, r):
            raise ValueError(f"state {q!r} has two different transitions for input {i!r}")
    return steps


def delta(M: Mealy, q: State, sigma: Word) -> State | Undefined:
    """δ lifted to sequences: δ(q, ε) = q and δ(q, iσ) = δ(δ(q, i), σ)."""
    for i in sigma:
        step = M.step(q, i)
        if step is None:
            return UNDEFINED
        _, q = step
    return q


def lam(M: Mealy, q: State, sigma: Word) -> tuple[Output, ...] | Undefined:
    """λ lifted to sequences: λ(q, ε) = ε and λ(q, iσ) = λ(q, i) · λ(δ(q, i), σ)."""
    if q is UNDEFINED:  # as in λ(δ(p, σ), ε) where δ(p, σ)↑
        return UNDEFINED
    rho = []
    for i in sigma:
        step = M.step(q, i)
        if step is None:
            return UNDEFINED
        o, q = step
        rho.append(o)
    return tuple(rho)


def is_defined(M: Mealy, q: State, sigma: Word) -> bool:
    """δ(q, σ)↓."""
    return delta(M, q, sigma) is not UNDEFINED


def successors(M: Mealy, q: State) -> tuple[State, ...]:
    """The targets of q's transitions, in the order of the inputs."""
    return tuple(delta(M, q, (i,)) for i in M.inputs if is_defined(M, q, (i,)))


def are_complete(M: Mealy, W: Iterable[State]) -> bool:
    """Definition 2.1. Each state in W has a transition for each input."""
    return all(is_defined(M, q, (i,)) for q in W for i in M.inputs)


def is_complete(M: Mealy) -> bool:
    """Definition 2.1. Q is complete."""
    return are_complete(M, M.states)


def reached_by(M: Mealy, A: Iterable[Word]) -> frozenset[State]:
    """The states that are reachable via a sequence in A."""
    return frozenset(delta(M, M.initial, sigma) for sigma in A) - {UNDEFINED}


def shortest_words_from(M: Mealy, q: State) -> dict[State, Word]:
    """For each state r that q can reach, a shortest σ with δ(q, σ) = r."""
    words = {q: EPSILON}
    queue = [q]
    for p in queue:
        for i in M.inputs:
            r = delta(M, p, (i,))
            if r is not UNDEFINED and r not in words:
                words[r] = (*words[p], i)
                queue.append(r)
    return words


def is_state_cover(M: Mealy, A: Iterable[Word]) -> bool:
    """Definition 2.1. A is prefix-closed, and every state is reachable via a sequence in it."""
    words = frozenset(A)
    return is_prefix_closed(words) and reached_by(M, words) == set(M.states)


def is_minimal_state_cover(M: Mealy, A: Iterable[Word]) -> bool:
    """Definition 2.1. A is a state cover that reaches each state by exactly one sequence."""
    words = frozenset(A)
    return is_state_cover(M, words) and all(
        sum(delta(M, M.initial, sigma) == q for sigma in words) == 1 for q in M.states
    )


def is_initially_connected(M: Mealy) -> bool:
    """Definition 2.1. M has a state cover. The paper considers no other machines.

    Departure (proofs_notes/departures.md): only one set of shortest words is tried.
    """
    return is_state_cover(M, shortest_words_from(M, M.initial).values())
