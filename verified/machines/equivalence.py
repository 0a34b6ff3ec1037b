"""Equivalence of two machines, by Hopcroft and Karp's union-find search."""

from spec_ref.machine import Mealy, State
from spec_ref.words import Word
from verified.solver import NEVER, Deadline

_Sided = tuple[bool, State]


def counterexample(first: Mealy, second: Mealy, deadline: Deadline = NEVER) -> Word | None:
    """A shortest word on which the machines differ, or None if they are equivalent.

    Being defined on a word where the other machine is not is a difference.
    """
    inputs = tuple(dict.fromkeys(first.inputs + second.inputs))
    leaders: dict[_Sided, _Sided] = {(False, first.initial): (True, second.initial)}
    queue = [(first.initial, second.initial, -1, "")]
    for position, (q, r, _, _) in enumerate(deadline.during(queue)):
        for symbol in inputs:
            left, right = first.step(q, symbol), second.step(r, symbol)
            if left is None and right is None:
                continue
            if left is None or right is None or left[0] != right[0]:
                word, back = [symbol], position
                while back > 0:
                    _, _, back, earlier = queue[back]
                    word.append(earlier)
                return tuple(reversed(word))
            one, other = _leader(leaders, (False, left[1])), _leader(leaders, (True, right[1]))
            if one != other:
                leaders[one] = other
                queue.append((left[1], right[1], position, symbol))
    return None


def _leader(leaders: dict[_Sided, _Sided], member: _Sided) -> _Sided:
    while member in leaders:
        above = leaders[member]
        leaders[member] = member = leaders.get(above, above)
    return member
