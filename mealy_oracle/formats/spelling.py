"""States and outputs may be any value in Python, but are text in a file."""

import json
from collections.abc import Hashable, Iterable

from mealy_oracle._core.text import show_symbol
from spec_ref.machine import Mealy
from verified.errors import InputError


def spelled(values: Iterable[Hashable], what: str) -> dict[Hashable, str]:
    """Each value's text. Values that a file could not tell apart or hold are refused."""
    owners: dict[str, Hashable] = {}
    for value in dict.fromkeys(values):
        text = str(value)
        if text in owners:
            raise InputError(
                f"the {what}s {owners[text]!r} and {value!r} would both be written as "
                f"{show_symbol(text)}; rename one"
            )
        if not is_unicode(text):
            raise InputError(f"the {what} {text!a} is not valid Unicode; rename it")
        owners[text] = value
    return {value: text for text, value in owners.items()}


def is_unicode(text: str) -> bool:
    """Whether the text is free of lone surrogates, which no encoding holds."""
    return text.isascii() or not any("\ud800" <= character <= "\udfff" for character in text)


def json_text(value: object) -> str:
    """JSON that keeps letters readable, and holds no control character."""
    text = json.dumps(value, ensure_ascii=False)
    return text if text.isprintable() else json.dumps(value)


class SpelledMachine:
    """A machine's parts as text. The initial state is the first."""

    def __init__(self, machine: Mealy) -> None:
        states = spelled(machine.states, "state")
        outputs = spelled((row[2] for row in machine.transitions), "output")
        self.states = list(states.values())
        self.inputs = list(spelled(machine.inputs, "input").values())
        self.outputs = list(outputs.values())
        self.rows = [(states[q], i, outputs[o], states[r]) for q, i, o, r in machine.transitions]
