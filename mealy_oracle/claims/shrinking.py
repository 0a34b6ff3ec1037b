"""Makes a violation small: first the choices that built it, and then the values themselves.

Both phases pay. Without condition (1), they bring a violation of Theorem 4.9 down to a tree of 18
nodes; the second alone leaves up to 38. Hypothesis's shrinker, on the same sampler, left 29 or
more and took five times as long.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import permutations
from random import Random
from typing import Any

from mealy_oracle.claims.choice_sequence import ChoiceSequence, Overrun
from mealy_oracle.claims.exhaustive import OUTPUTS
from mealy_oracle.claims.variables import DOMAINS, MACHINES, base_machine, tidied
from mealy_oracle.sampling.choices import in_order
from spec_ref.claims.claim import Case
from spec_ref.machine import Mealy, Transition, is_complete, shortest_words_from
from spec_ref.words import Input

# Counts, not seconds, so that the result is the same on every computer.
CHOICE_ATTEMPTS = 400
VALUE_ATTEMPTS = 5000

Violates = Callable[[Case], bool]


def shrink_choices(
    sample: Callable[[Random], Case], choices: Sequence[int], violates: Violates
) -> Case:
    """Every case that is tried comes from `sample`, so it keeps the sampler's promises."""
    best, rest = sample(ChoiceSequence(choices)), Random(0)
    for attempt in range(CHOICE_ATTEMPTS):
        if not any(choices):
            break
        replayed = _redrawn(choices, rest) if attempt % 2 else _edited(choices, attempt // 2)
        try:
            case = sample(replayed)
        except Overrun:
            continue
        if (_weight(case), replayed.made) < (_weight(best), list(choices)) and violates(case):
            best, choices = case, replayed.made
    return best


def _edited(choices: Sequence[int], turn: int) -> ChoiceSequence:
    """Each choice in its turn is zeroed, halved, lowered by one, or left out."""
    positions = [n for n, choice in enumerate(choices) if choice]
    n = positions[turn // 4 % len(positions)]
    replacement = ([0], [choices[n] // 2], [choices[n] - 1], [])[turn % 4]
    return ChoiceSequence([*choices[:n], *replacement, *choices[n + 1 :]])


def _redrawn(choices: Sequence[int], rest: Random) -> ChoiceSequence:
    """Early choices are sizes. After a change there the later ones mean something else."""
    n = rest.choice([n for n, choice in enumerate(choices) if choice][:6])
    return ChoiceSequence([*choices[:n], rest.randrange(choices[n] + 1)], rest)


def shrink_values(case: Case, violates: Violates) -> Case:
    """Removes and merges parts while the claim, as it is stated, stays violated."""
    candidates = _smaller_cases(case)
    for _ in range(VALUE_ATTEMPTS):
        if (candidate := next(candidates, None)) is None:
            break
        smaller = tidied(candidate)
        if smaller is not None and _weight(smaller) < _weight(case) and violates(smaller):
            case, candidates = smaller, _smaller_cases(smaller)
    return case


def _weight(case: Case) -> tuple[int, ...]:
    """A violation by complete machines shows more. After that, small machines matter most."""
    machines = [M for name, M in case.items() if name != "tree" and isinstance(M, Mealy)]
    partial = sum(not is_complete(M) for M in machines)
    return partial, _size(machines[:1]), _size(machines), _size(case)


def _size(value: object) -> int:
    if isinstance(value, Mealy):
        return len(value.states) + len(value.inputs) + len(value.transitions)
    if isinstance(value, Mapping):
        return _size(list(value.values()))
    if isinstance(value, tuple | list | set | frozenset):
        return sum(1 + _size(part) for part in value)
    return abs(value) if isinstance(value, int) else 0


def _smaller_cases(case: Case) -> Iterator[Case]:
    inputs = base_machine(case).inputs
    for i in inputs if len(inputs) > 1 else ():
        yield {name: _without_input(name, value, i) for name, value in case.items()}
    for name, value in case.items():
        yield from ({**case, name: smaller} for smaller in _smaller_values(name, value))
    # A basis or cover often has to lose a word when its machine loses a state.
    base = "S" if "S" in case else "M"
    for name in ("A", "B"):
        for words in _smaller_values(name, case[name]) if name in case else ():
            yield from ({**case, name: words, base: M} for M in _merged(case[base]))


def _smaller_values(name: str, value: Any) -> Iterator[object]:
    if name in MACHINES:
        yield from _merged(value)
        yield from _completed(value)
    if name in (*MACHINES, "tree"):
        for row in value.transitions:
            yield _connected(value, [other for other in value.transitions if other != row])
    elif name in ("A", "B", "T", "T2"):
        for word in in_order(value):
            others = [other for other in in_order(value) if other != word]
            yield type(value)(others)
            yield type(value)(in_order([*others, word[:-1]]))
    elif name == "W":
        yield from ({**value, q: W - {word}} for q, W in value.items() for word in in_order(W))
    elif name in (*DOMAINS, "sigma"):
        yield from (value[:n] + value[n + 1 :] for n in range(len(value)))
    elif name == "k":
        yield from range(value)


def _merged(M: Mealy) -> Iterator[Mealy]:
    for lost, kept in permutations(reversed(M.states), 2):
        if lost != M.initial:
            yield _connected(
                M, [(*row[:3], kept) if row[3] == lost else row for row in M.transitions]
            )


def _completed(M: Mealy) -> Iterator[Mealy]:
    missing = [(q, i) for q in M.states for i in M.inputs if M.step(q, i) is None]
    for o in OUTPUTS if missing else ():
        yield _connected(M, [*M.transitions, *((q, i, o, q) for q, i in missing)])


def _connected(M: Mealy, rows: Sequence[Transition], I: Sequence[Input] = ()) -> Mealy:
    reached = shortest_words_from(Mealy(M.initial, I or M.inputs, rows), M.initial)
    return Mealy(M.initial, I or M.inputs, (row for row in rows if row[0] in reached))


def _without_input(name: str, value: Any, i: Input) -> object:
    if isinstance(value, Mealy):
        rows = [row for row in value.transitions if row[1] != i]
        return _connected(value, rows, [j for j in value.inputs if j != i])
    if name in DOMAINS:
        return tuple(_without_input("M", M, i) for M in value)
    if name == "W":
        return {q: _without_input("B", words, i) for q, words in value.items()}
    if name in ("A", "B", "T", "T2"):
        return type(value)(in_order(word[: (*word, i).index(i)] for word in value))
    return tuple(j for j in value if j != i) if name == "sigma" else value
