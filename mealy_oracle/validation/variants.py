"""Machines that differ from a given one in a single place."""

from collections.abc import Iterator
from itertools import permutations
from random import Random

from spec_ref.enumeration import outputs_of
from spec_ref.machine import Mealy, State, Transition


def _with_row(M: Mealy, place: int, row: Transition, *more: Transition) -> Mealy:
    rows = M.transitions
    return Mealy(M.initial, M.inputs, (*rows[:place], row, *rows[place + 1 :], *more))


def other_output(M: Mealy, place: int, rng: Random) -> Mealy:
    """The transition at this place gets another of the machine's outputs, if it has several."""
    q, i, o, r = M.transitions[place]
    others = [other for other in outputs_of(M) if other != o] or [f"{o}'"]
    return _with_row(M, place, (q, i, rng.choice(others), r))


def other_target(M: Mealy, place: int, target: State) -> Mealy:
    return _with_row(M, place, (*M.transitions[place][:3], target))


def entries(M: Mealy, state: State) -> list[int]:
    """The places of the transitions that lead to a state."""
    return [place for place, row in enumerate(M.transitions) if row[3] == state]


def _fresh(M: Mealy) -> str:
    taken = set(M.states)
    return next(
        name for n in range(len(taken), 2 * len(taken) + 1) if (name := f"s{n}") not in taken
    )


def _rows_from(M: Mealy, state: State, name: State) -> list[Transition]:
    return [(name, i, o, r) for q, i, o, r in M.transitions if q == state]


def with_copy(M: Mealy, place: int) -> Mealy:
    """An equivalent machine: the transition at this place leads to a new copy of its target."""
    q, i, o, r = M.transitions[place]
    copy = _fresh(M)
    return _with_row(M, place, (q, i, o, copy), *_rows_from(M, r, copy))


def with_unreachable(M: Mealy, *, first: bool) -> Mealy:
    """An equivalent machine, with a state that is like no other and that nothing leads to."""
    stray = [(_fresh(M), i, "unreachable", M.initial) for i in M.inputs]
    rows = (*stray, *M.transitions) if first else (*M.transitions, *stray)
    return Mealy(M.initial, M.inputs, rows)


def unrolled(M: Mealy, rng: Random, copies: int = 2) -> Mealy:
    """An equivalent machine with copies of every state. Some may be unreachable."""
    number = {q: n for n, q in enumerate(M.states)}

    def name(q: State, copy: int) -> str:
        return f"s{copy * len(number) + number[q]}"

    def next_copy(q: State, r: State, copy: int) -> int:
        # Going forward stays in the copy, so a ring becomes one long ring.
        if number[r] > number[q]:
            return copy
        return (copy + 1) % copies if len(M.inputs) == 1 else rng.randrange(copies)

    rows = (
        (name(q, copy), i, o, name(r, next_copy(q, r, copy)))
        for copy in range(copies)
        for q, i, o, r in M.transitions
    )
    return Mealy(name(M.initial, 0), M.inputs, rows)


def neighbour(M: Mealy, rng: Random) -> Mealy:
    """One output, one target or the initial state is changed."""
    place, change = rng.randrange(len(M.transitions)), rng.randrange(5)
    if change == 0:
        return Mealy(rng.choice(M.states), M.inputs, M.transitions)
    return (
        other_output(M, place, rng) if change % 2 else other_target(M, place, rng.choice(M.states))
    )


def simpler(M: Mealy) -> Iterator[Mealy]:
    """Complete machines with an input or a state less, or a plainer output."""
    rows = M.transitions
    for unused in M.inputs if len(M.inputs) > 1 else ():
        yield Mealy(
            M.initial, (i for i in M.inputs if i != unused), (t for t in rows if t[1] != unused)
        )
    for gone, kept in permutations(reversed(M.states), 2):
        left = ((q, i, o, kept if r == gone else r) for q, i, o, r in rows if q != gone)
        yield Mealy(kept if gone == M.initial else M.initial, M.inputs, left)
    for place, (q, i, o, r) in enumerate(rows):
        if o != rows[0][2]:
            yield _with_row(M, place, (q, i, rows[0][2], r))
