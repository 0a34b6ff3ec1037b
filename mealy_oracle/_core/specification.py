"""Brings a user's machine, cover and tests into the form that the engine needs."""

from collections.abc import Iterable, Iterator, Sequence

from mealy_oracle._core.arguments import require_machine, require_words
from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import counted, show_symbol
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.errors import InputError
from verified.kernels import graph
from verified.machines.covers import Cover, cover_of
from verified.machines.minimise import minimal_table
from verified.machines.table import MISSING, Table
from verified.suite import Suite
from verified.suite_builder import suite_of

Words = Iterable[Sequence[str]]


# The latest specification. A command makes several calls with one, and converts it once.
_latest: Table | None = None


def prepare(machine: Mealy) -> Table:
    """The complete, minimal specification. It is reduced with a note; a partial one is refused."""
    global _latest
    if (latest := _latest) is not None and latest.machine is machine:
        return latest
    table = Table(require_machine(machine))
    if MISSING in table.targets:
        state, symbol = divmod(table.targets.index(MISSING), table.n_inputs)
        raise InputError(
            f"the specification is partial: state {show_symbol(table.states[state])} has no "
            f"transition for input {show_symbol(table.inputs[symbol])} "
            f"({counted(table.targets.count(MISSING), 'transition')} missing in all)",
            remedy="add what is missing, or read it with "
            '`complete="self-loop"` or `complete="sink"`',
            about="spec",
        )
    minimal = minimal_table(table)
    if minimal is not table:
        notify(
            f"the specification was reduced from {len(machine.states):,} to "
            f"{counted(minimal.n_states, 'state')}: "
            f"{len(machine.states) - table.n_states:,} unreachable, "
            f"{table.n_states - minimal.n_states:,} equivalent to another (not minimal)"
        )
    _latest = minimal
    return minimal


def prepare_cover(spec: Table, words: Words | None) -> Cover | None:
    """The given words as a cover. InputError unless they are a minimal state cover."""
    if words is None:
        return None
    given = list(as_words(spec, words))
    if () not in given:
        notify("the cover lacks the empty word, which every cover has; it was added")
    try:
        return cover_of(spec, [(), *given])
    except InputError as error:
        raise InputError(error.cause, about="cover") from None


def prepare_suite(spec: Table, tests: Words) -> Suite:
    return suite_of(spec.inputs, tests if isinstance(tests, Suite) else as_words(spec, tests))


def as_words(spec: Table, words: Words) -> Iterator[Word]:
    """A string is a word of one-letter inputs, unless it could be meant otherwise."""
    require_words(words)
    letters = all(len(name) == 1 for name in spec.inputs)
    for word in words:
        if isinstance(word, str) and word and not letters:
            raise InputError(f"a word is a sequence of inputs: write [{word!r}], not {word!r}")
        yield tuple(word)


def kernels_are_compiled() -> bool:
    """False after an install without a C compiler, where the same source runs slowly."""
    return not str(graph.__file__).endswith(".py")
