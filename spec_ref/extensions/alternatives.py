"""A transition that allows several outputs. It still has one target."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from spec_ref.machine import Output

FREE_BIT = "-"


@dataclass(frozen=True, init=False, repr=False)
class AnyOf:
    """The output of a specification's transition, where any of several outputs is right.

    Each of the `patterns` is a string of 0, 1 and -. It allows the strings of 0 and 1 that fill in
    its dashes, without listing them. The order in which alternatives are given does not matter.

    >>> reply = AnyOf("QUEUED", "OK")
    >>> "OK" in reply, "ERR" in reply, str(reply)
    (True, False, 'OK | QUEUED')
    >>> "110" in AnyOf(patterns=["1-0"])
    True
    """

    values: tuple[Output, ...]
    patterns: tuple[str, ...]

    def __init__(self, *values: Output, patterns: Iterable[str] = ()) -> None:
        if isinstance(patterns, str):
            raise ValueError(f"patterns is a collection: write [{patterns!r}]")
        plain = [value for value in values if not isinstance(value, AnyOf)]
        given = list(patterns)
        for nested in values:
            if isinstance(nested, AnyOf):
                plain += nested.values
                given += nested.patterns
        for pattern in given:
            if not isinstance(pattern, str) or not pattern or pattern.strip("01" + FREE_BIT):
                raise ValueError(f"a pattern is a string of 0, 1 and -, not {pattern!r}")
        if not plain and not given:
            raise ValueError("AnyOf needs at least one output")
        plain += [pattern for pattern in given if FREE_BIT not in pattern]
        wide = sorted({pattern for pattern in given if FREE_BIT in pattern})
        rest = [v for v in dict.fromkeys(plain) if not any(_fills(v, p) for p in wide)]
        rest.sort(key=lambda value: (str(value), type(value).__name__))
        vars(self).update(values=tuple(rest), patterns=tuple(wide))

    def __contains__(self, output: Output) -> bool:
        return output in self.values or any(_fills(output, p) for p in self.patterns)

    def __str__(self) -> str:
        return " | ".join(map(str, self.values + self.patterns))

    def __repr__(self) -> str:
        patterns = [f"patterns={list(self.patterns)!r}"] if self.patterns else []
        return f"AnyOf({', '.join([*map(repr, self.values), *patterns])})"


def _fills(output: Output, pattern: str) -> bool:
    """The output is the pattern, with a bit for each dash."""
    return (
        isinstance(output, str)
        and len(output) == len(pattern)
        and all(
            bit in "01" and p in (bit, FREE_BIT) for bit, p in zip(output, pattern, strict=True)
        )
    )


def either(*outputs: Output, patterns: Iterable[str] = ()) -> Output:
    """What allows all of these: an `AnyOf`, or the plain output if there is only one."""
    union = AnyOf(*outputs, patterns=patterns)
    return union.values[0] if len(union.values) == 1 and not union.patterns else union


def allows(expected: Output, observed: Output) -> bool:
    """An implementation may give `observed` where the specification has `expected`.

    >>> allows(AnyOf("OK", "QUEUED"), "OK"), allows("OK", "OK"), allows("OK", "QUEUED")
    (True, True, False)
    """
    return observed in expected if isinstance(expected, AnyOf) else expected == observed


def allowed_by(expected: Output) -> Iterator[Output]:
    """The outputs that `expected` allows, lazily: a pattern with d dashes gives 2^d of them.

    An output that fills two patterns comes twice.
    """
    if not isinstance(expected, AnyOf):
        yield expected
        return
    yield from expected.values
    for pattern in expected.patterns:
        yield from map("".join, product(*("01" if p == FREE_BIT else p for p in pattern)))
