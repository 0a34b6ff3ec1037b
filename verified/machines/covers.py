"""Minimal state covers, as one path for each state of a table."""

from collections.abc import Iterable, Sequence

from spec_ref.words import Word
from verified.errors import InputError
from verified.machines.table import MISSING, CodedWord, Table

Cover = list[CodedWord]  # indexed by state


def shortest_cover(table: Table, order: Sequence[int] | None = None) -> Cover:
    """The breadth-first cover, trying the inputs in the given order."""
    return completed_cover(table, {0: ()}, order)


def completed_cover(
    table: Table, partial: dict[int, CodedWord], order: Sequence[int] | None = None
) -> Cover:
    """A cover with these prefix-closed paths, and breadth-first ones for the other states."""
    paths = dict(partial)
    queue = sorted(paths, key=lambda state: len(paths[state]))
    for state in queue:
        targets = table.successors(state)
        for symbol in order or range(table.n_inputs):
            if targets[symbol] != MISSING and targets[symbol] not in paths:
                paths[targets[symbol]] = (*paths[state], symbol)
                queue.append(targets[symbol])
    return [paths[state] for state in range(table.n_states)]


def cover_of(table: Table, words: Iterable[Word]) -> Cover:
    """The user's words as a cover. InputError unless they are a minimal state cover."""

    def shown(path: CodedWord) -> str:
        return repr(" ".join(table.decode(path))) if path else "the empty word"

    given = dict.fromkeys(map(table.encode, words))
    for path in given:
        if path and path[:-1] not in given:
            raise InputError(
                f"the cover is not prefix-closed: it has {shown(path)}, so add {shown(path[:-1])}"
            )
    paths: dict[int, CodedWord] = {}
    for path in sorted(given, key=len):
        state = table.after(0, path)
        if state == MISSING:
            raise InputError(f"the cover has {shown(path)}, whose last input has no transition")
        if paths.setdefault(state, path) != path:
            raise InputError(
                f"the cover is not minimal: {shown(paths[state])} and {shown(path)} both reach "
                f"state {table.states[state]} or one equivalent to it; keep one of them"
            )
    for state, path in enumerate(completed_cover(table, {0: (), **paths})):
        if state not in paths:
            raise InputError(
                f"the cover does not reach state {table.states[state]}; add {shown(path)}"
            )
    return [paths[state] for state in range(table.n_states)]


def words_of(table: Table, cover: Cover) -> tuple[Word, ...]:
    """The cover for users: shortest words first."""
    return tuple(table.decode(path) for path in sorted(cover, key=lambda path: (len(path), path)))
