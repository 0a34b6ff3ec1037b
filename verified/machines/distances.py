"""Where a given machine lies among the fault domains."""

from collections.abc import Iterable

from verified.machines.table import MISSING, CodedWord, Table


def reached(machine: Table, path: CodedWord) -> int:
    """The state after a word, or MISSING if a partial machine stops on the way."""
    state = 0
    for symbol in path:
        state = machine.target(state, symbol)
        if state == MISSING:
            break
    return state


def distances(machine: Table, cover: Iterable[CodedWord]) -> list[int]:
    """Remark 3.8. For each state, the fewest inputs to it from one that the cover reaches."""
    found = {state: 0 for path in [(), *cover] if (state := reached(machine, path)) != MISSING}
    queue = list(found)
    for state in queue:
        for target in machine.successors(state):
            if target != MISSING and target not in found:
                found[target] = found[state] + 1
                queue.append(target)
    return [found[state] for state in range(machine.n_states)]


def merged_words(minimal: Table, cover: Iterable[CodedWord]) -> tuple[CodedWord, CodedWord] | None:
    """Definition 3.10. The first two words that reach one state of a minimal machine."""
    first: dict[int, CodedWord] = {}
    for path in cover:
        state = reached(minimal, path)
        if state != MISSING and first.setdefault(state, path) != path:
            return first[state], path
    return None
