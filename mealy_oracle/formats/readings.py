"""The readings that a user can ask for, where a file has more than one."""

from collections.abc import Iterable

from verified.errors import InputError

ReadAs = str | Iterable[str] | None

# docs/formats.md says what each means.
READINGS = (
    "literal",
    *("default-edges", "joined-inputs", "comma-pairs", "slash-in-input", "alternatives"),
    *("strict", "moore-labels", "any-state"),
    *("states-in-rows", "states-in-columns", "target-first", "output-first"),
    *("test-per-line", "input-per-line", "reset-separated", "blank-separated"),
)
_OPPOSITES = (
    {"states-in-rows", "states-in-columns"},
    {"target-first", "output-first"},
    {"test-per-line", "input-per-line", "reset-separated", "blank-separated"},
)


def readings_of(read_as: ReadAs) -> frozenset[str]:
    names = frozenset([read_as] if isinstance(read_as, str) else read_as or ())
    if unknown := sorted(map(repr, names.difference(READINGS))):
        raise InputError(f"{unknown[0]} is no reading; choose from {', '.join(READINGS)}")
    for opposites in _OPPOSITES:
        if len(both := sorted(names & opposites)) > 1:
            raise InputError(f"the readings {both[0]} and {both[1]} exclude each other; keep one")
    return names
