"""States and outputs may be any value in Python, but are text in a file."""

import json
import re
import sys
from collections.abc import Callable, Hashable, Iterable

from mealy_oracle._core.text import show_symbol
from spec_ref.extensions.alternatives import AnyOf, either
from spec_ref.machine import Mealy, Output
from verified.errors import InputError

_NUMBERED = r"&#(?:([0-9]{1,7})|[xX]([0-9a-fA-F]{1,6}));"
_BITS = "bits:"  # It marks a pattern such as 1-0, in which a dash allows either bit.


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


def with_references(text: str, syntax: str) -> str:
    """The text with a reference such as `&#47;` for each character that `syntax` matches.

    Control characters, blanks at the ends, and what looks like a reference get one too.
    """
    text = re.sub(rf"{syntax}|&(?=#|\w+;)|\A\s|\s\Z", lambda match: references(match[0]), text)
    return "".join(c if c.isprintable() else references(c) for c in text)


def references(text: str) -> str:
    return "".join(f"&#{ord(character)};" for character in text)


def decode(text: str) -> str:
    """A part of a label as a symbol: trimmed, and with its references decoded."""
    text = text.strip()
    return re.sub(_NUMBERED, _character, text) if "&" in text else text


def _character(reference: re.Match[str]) -> str:
    code = int(reference[1]) if reference[1] else int(reference[2], 16)
    return chr(code) if code <= sys.maxunicode and not 0xD800 <= code <= 0xDFFF else reference[0]


def node_ids(states: list[str], is_id: Callable[[str], bool]) -> dict[str, str]:
    """Each state's id in a drawing: its name, or a new id if the name cannot be one."""
    taken = set(states)
    ids = {}
    for number, state in enumerate(states):
        node_id = state
        if not is_id(state):
            node_id = f"s{number}"
            while node_id in taken:
                node_id += "_"
        ids[state] = node_id
    return ids


def alternatives_of(output: Output) -> list[Output]:
    """Each is a plain output, or an `AnyOf` with one pattern."""
    if not isinstance(output, AnyOf):
        return [output]
    return [*output.values, *(AnyOf(patterns=[pattern]) for pattern in output.patterns)]


def output_text(output: Output, spell: Callable[[str], str]) -> str:
    """Such as `OK | QUEUED` or `bits:1-0`, for the formats that have alternatives in one place."""
    return " | ".join(
        f"{_BITS}{one}"
        if isinstance(one, AnyOf)
        else re.sub(f"\\A{_BITS}", "bits&#58;", spell(str(one)))
        for one in alternatives_of(output)
    )


def output_in(text: str, name_in: Callable[[str], str]) -> Output:
    """One of the alternatives that `output_text` writes."""
    if re.fullmatch(f"{_BITS}[-01]+", text):
        return either(patterns=[text.removeprefix(_BITS)])
    return name_in(text)


class SpelledMachine:
    """A machine's parts as text. The initial state is the first.

    An output in `transitions` is text, or an `AnyOf` of texts. `rows` has each alternative apart.
    """

    def __init__(self, machine: Mealy) -> None:
        states = spelled(machine.states, "state")
        given = dict.fromkeys(row[2] for row in machine.transitions)
        plain = (one for o in given for one in (o.values if isinstance(o, AnyOf) else [o]))
        names = spelled(plain, "output")
        outputs = {
            o: either(*map(names.get, o.values), patterns=o.patterns)
            if isinstance(o, AnyOf)
            else names[o]
            for o in given
        }
        self.states = list(states.values())
        self.inputs = list(spelled(machine.inputs, "input").values())
        self.outputs = list(names.values())
        self.transitions = [
            (states[q], i, outputs[o], states[r]) for q, i, o, r in machine.transitions
        ]

    @property
    def rows(self) -> list[tuple[str, str, Output, str]]:
        return [(q, i, one, r) for q, i, o, r in self.transitions for one in alternatives_of(o)]
