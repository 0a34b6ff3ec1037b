"""When a system's output is the one that a specification means."""

from collections.abc import Iterable
from hashlib import sha256

from mealy_oracle._core.text import MAX_SHOWN
from spec_ref.extensions.alternatives import AnyOf, allowed_by, allows
from spec_ref.machine import UNDEFINED, Output


def agrees(wanted: Output, output: Output) -> bool:
    """Files and pipes carry only text, so text agrees with a value that prints as it."""
    if output is UNDEFINED:
        return False
    if isinstance(output, AnyOf):  # from a model, which might give any of them
        return wanted == output or all(agrees(wanted, one) for one in allowed_by(output))
    if isinstance(wanted, AnyOf):
        return str(output) in wanted or any(agrees(value, output) for value in wanted.values)
    if isinstance(wanted, str) or isinstance(output, str):
        return wanted == output or str(wanted) == str(output)
    return wanted == output


def storable(output: Output) -> Output:
    """The output, or its text if it cannot serve as a key: a list, or NaN."""
    try:
        hash(output)
    except TypeError:
        return str(output)
    return output if output == output else str(output)


class Spelling:
    """Gives each output one spelling, the specification's if it has one, so that `==` will do."""

    def __init__(self, specified: Iterable[Output]) -> None:
        self._by_text: dict[str, Output] = {}
        for output in specified:
            for value in output.values if isinstance(output, AnyOf) else [output]:
                self._by_text.setdefault(str(value), value)

    def of(self, output: Output, wanted: Output) -> Output:
        return (self._allowed if agrees(wanted, output) else self._forbidden)(wanted, output)

    def _allowed(self, wanted: Output, output: Output) -> Output:
        if not isinstance(wanted, AnyOf):
            return wanted
        if isinstance(output, AnyOf):
            output = next(allowed_by(output))
        return next((value for value in wanted.values if agrees(value, output)), str(output))

    def _forbidden(self, wanted: Output, output: Output) -> Output:
        """Of a long output, a digest keeps what tells it from its like."""
        text = str(output)
        known = self._by_text.get(text, wanted)
        if agrees(known, output) and not allows(wanted, known):
            return known
        if len(text) <= MAX_SHOWN:
            return storable(output)
        digest = sha256(text.encode(errors="backslashreplace")).hexdigest()[:16]
        return f"{text[: MAX_SHOWN // 2]}... ({len(text):,} characters, SHA-256 {digest})"
