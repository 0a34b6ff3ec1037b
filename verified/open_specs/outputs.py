"""What the outputs of an open specification have in common."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Output
from verified.errors import LimitError
from verified.solver import GaveUp

MAX_OUTPUTS = 10_000  # of a specification with alternatives: the matrix takes 100 MB
MAX_OPTIONS = 100_000  # intersecting many sets of patterns can give exponentially many

_FIXED = str.maketrans("01-", "110")


@dataclass(frozen=True)
class _Bits:
    """The strings of `width` bits that agree with `value` where `fixed` has a 1."""

    width: int
    fixed: int
    value: int


@dataclass(frozen=True)
class _Plain:
    """One output that is no string of bits."""

    value: Output


_Option = _Bits | _Plain


def _bits(pattern: str) -> _Bits:
    return _Bits(len(pattern), int(pattern.translate(_FIXED), 2), int(pattern.replace("-", "0"), 2))


def _options(output: Output) -> list[_Option]:
    values, patterns = (
        (output.values, output.patterns) if isinstance(output, AnyOf) else ((output,), ())
    )
    singles = (
        _bits(v) if isinstance(v, str) and v and not v.strip("01") else _Plain(v) for v in values
    )
    return [*singles, *map(_bits, patterns)]


def _meet(a: _Option, b: _Option) -> _Option | None:
    if isinstance(a, _Plain) or isinstance(b, _Plain):
        return a if a == b else None
    if a.width != b.width or (a.value ^ b.value) & a.fixed & b.fixed:
        return None
    return _Bits(a.width, a.fixed | b.fixed, a.value | b.value)


class Outputs:
    """A table's outputs, by their numbers. Each stands for the set of those that it allows."""

    def __init__(self, names: Sequence[Output]) -> None:
        self._options = list(map(_options, names))
        self._common = cache(self._examples)
        has_alternatives = any(isinstance(name, AnyOf) for name in names)
        self.overlap = self._matrix() if has_alternatives else b""

    def _matrix(self) -> bytes:
        """For each pair of outputs, 1 if they have an alternative in common."""
        side = len(self._options)
        if side > MAX_OUTPUTS:
            raise LimitError(
                f"the specification has alternatives and {side:,} different outputs; "
                f"the limit is {MAX_OUTPUTS:,}"
            )
        having: dict[_Option, list[int]] = defaultdict(list)
        for number, options in enumerate(self._options):
            for option in options:
                having[option].append(number)
        strings = [option for option in having if isinstance(option, _Bits)]
        matrix = bytearray(side * side)
        for option, numbers in having.items():
            is_pattern = isinstance(option, _Bits) and option.fixed.bit_count() < option.width
            met = [other for other in strings if _meet(option, other)] if is_pattern else [option]
            for b in {number for other in met for number in having[other]}:
                for a in numbers:
                    matrix[a * side + b] = matrix[b * side + a] = 1
        return bytes(matrix)

    def are_disjoint(self, a: int, b: int) -> bool:
        return a != b and not (self.overlap and self.overlap[a * len(self._options) + b])

    def common(self, numbers: Iterable[int]) -> tuple[Output, ...]:
        """Some of the outputs that all of these allow; none only if there are none."""
        return self._common(frozenset(numbers))

    def _examples(self, numbers: frozenset[int]) -> tuple[Output, ...]:
        first, *rest = sorted(numbers)
        left = self._options[first]
        for number in rest:
            if len(left) * len(self._options[number]) > MAX_OPTIONS:
                raise GaveUp(f"outputs overlap in more than the limit of {MAX_OPTIONS:,} ways")
            meets = (_meet(a, b) for a in left for b in self._options[number])
            left = list(dict.fromkeys(filter(None, meets)))
        return tuple(o.value if isinstance(o, _Plain) else f"{o.value:0{o.width}b}" for o in left)
