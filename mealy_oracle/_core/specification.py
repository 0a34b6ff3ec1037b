"""Brings a user's machine, cover and tests into the form that the engine needs."""

from collections.abc import Iterable, Iterator, Sequence

from mealy_oracle._core.arguments import require_machine, require_words
from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import counted, show_symbol, show_word
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.errors import InputError
from verified.kernels import graph
from verified.machines.covers import Cover, cover_of
from verified.machines.minimise import minimal_table
from verified.machines.table import MISSING, Table
from verified.open_specs.table import OpenTable, defined_tests, first_undefined, is_open, open_cells
from verified.suite import Suite
from verified.suite_builder import suite_of
from verified.verdict import Openness

Words = Iterable[Sequence[str]]


# The latest specification. A command makes several calls with one, and converts it once.
_latest: Table | None = None


def prepare(machine: Mealy, *, allow_open: bool = False) -> Table:
    """The minimal specification. It is reduced with a note.

    An open one is refused, unless the caller can take an `OpenTable`.
    """
    global _latest
    if (table := _latest) is None or table.machine is not machine:
        table = Table(require_machine(machine))
    if not allow_open and is_open(table):
        raise InputError(
            f"this needs a complete specification, but this one {_open_cells(table)}",
            remedy="give each cell one transition with one output; missing ones can be read with "
            '`complete="self-loop"` or `complete="sink"`',
            about="spec",
        )
    if table is not _latest:
        _latest = table = _reduced(table)
    return table


def _reduced(table: Table) -> Table:
    machine, minimal = table.machine, minimal_table(table)
    if minimal is not table:
        notify(
            f"the specification was reduced from {len(machine.states):,} to "
            f"{counted(minimal.n_states, 'state')}: "
            f"{len(machine.states) - table.n_states:,} unreachable, "
            f"{table.n_states - minimal.n_states:,} equivalent to another (not minimal)"
        )
    if not is_open(table):
        return minimal
    notify(f"the specification {_open_cells(table)}. Tests stay within what is specified")
    return OpenTable(minimal.machine)


def _open_cells(table: Table) -> str:
    """Counts them, and names one."""
    cells, missing = list(open_cells(table)), table.targets.count(MISSING)
    state, symbol = divmod(cells[0], table.n_inputs)
    kinds = {"without a transition": missing, "with alternative outputs": len(cells) - missing}
    counts = " and ".join(f"{count:,} {kind}" for kind, count in kinds.items() if count)
    sorts = f"({counts})" if all(kinds.values()) else next(kind for kind in kinds if kinds[kind])
    return (
        f"has {counted(len(cells), 'open cell')} {sorts}, such as input "
        f"{show_symbol(table.inputs[symbol])} in state {show_symbol(table.states[state])}"
    )


def note_open_cells(machine: Mealy) -> None:
    """For work on a machine as it is written, which `prepare` does not see."""
    if is_open(table := Table(machine)):
        notify(f"the machine {_open_cells(table)}")


def openness(machine: Mealy) -> Openness | None:
    """What the specification leaves open, if anything."""
    table = prepare(machine, allow_open=True)
    return table.openness if isinstance(table, OpenTable) else None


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
    """The shared form. A test ends, with a note, where an open specification has no transition."""
    suite = suite_of(spec.inputs, tests if isinstance(tests, Suite) else as_words(spec, tests))
    if not isinstance(spec, OpenTable) or (path := first_undefined(spec, suite)) is None:
        return suite
    notify(
        f"the suite leaves what is specified: after {show_word(spec.decode(path[:-1]))}, state "
        f"{show_symbol(spec.states[spec.after(0, path[:-1])])} has no transition for input "
        f"{show_symbol(spec.inputs[path[-1]])}. Anything may happen from such an input on, "
        "so each test counts only up to it"
    )
    return defined_tests(spec, suite)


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
