"""Compares the outputs that a suite's file holds with those of the specification."""

import json
import re
from collections.abc import Container, Iterator, Sequence

from mealy_oracle._core.text import counted
from mealy_oracle.formats.model.builder import excerpt
from mealy_oracle.formats.model.json_model import output_to_json
from mealy_oracle.formats.source import spellings_of
from mealy_oracle.formats.spelling import alternatives_of
from mealy_oracle.formats.suite.literals import as_test, pairs_in, parse_literal
from spec_ref.extensions.alternatives import AnyOf, allows
from spec_ref.machine import Mealy, Output
from spec_ref.words import Word


def stored_form(output: Output) -> object:
    """An output for JSON: alternatives become a list."""
    if isinstance(output, AnyOf):
        return list(map(output_to_json, alternatives_of(output)))
    return output


def first_difference(spec: Mealy, inputs: Container[str], data: bytes) -> str | None:
    """What is wrong with the outputs in a line or a document, whose tests have been read."""
    for text in spellings_of(data):
        tests = list(_stored_in(text, inputs))
        if tests and all(name in inputs for word, _ in tests for name in word):
            for number, (word, outputs) in enumerate(tests, 1):
                if outputs is not None and (cause := _difference(spec, word, outputs)):
                    return f"in test {number}, " * (len(tests) > 1) + cause
            break
    return None


def _stored_in(text: str, inputs: Container[str]) -> Iterator[tuple[Word, object]]:
    bare = re.split(r"\s#", text, maxsplit=1)[0]  # without a comment
    if pairs := pairs_in(text, inputs) or pairs_in(bare, inputs):
        yield tuple(symbol for symbol, _ in pairs), [output for _, output in pairs]
        return
    value = parse_literal(text) or parse_literal(bare)
    if isinstance(value, dict):
        value = value.get("suite", value.get("tests", [value]))
    for item in value if isinstance(value, list) else ():
        if (word := as_test(item)) is not None:
            yield word, item.get("outputs") if isinstance(item, dict) else None


def _difference(spec: Mealy, word: Sequence[str], stored: object) -> str | None:
    if not isinstance(stored, list):
        return '"outputs" must be a list, with one output for each input'
    if len(stored) != len(word):
        sizes = f"{counted(len(word), 'input')} but {counted(len(stored), 'output')}"
        return f"the test has {sizes}; store one output for each input"
    state = spec.initial
    for position, (symbol, found) in enumerate(zip(word, stored, strict=True), 1):
        if (step := spec.step(state, symbol)) is None:
            break  # From here on, anything may happen.
        expected, state = step
        if found != expected and not _agrees(found, expected):
            shown = found if isinstance(found, str) else json.dumps(found)
            return (
                f"the stored output for input {position} ({excerpt(symbol)}) is {excerpt(shown)}, "
                f"but the specification gives {excerpt(str(expected))}; "
                "correct the file or the specification, or write the suite anew"
            )
    return None


def _agrees(found: object, expected: Output) -> bool:
    """A file may hold fewer alternatives than the specification allows, but no others."""
    spellings = [_as_read(one) for one in alternatives_of(expected)]

    def is_allowed(one: object) -> bool:
        is_text = isinstance(one, str)
        return one in spellings or (is_text and (allows(expected, one) or one == str(expected)))

    if isinstance(found, list) and found and all(map(is_allowed, found)):
        return True
    return is_allowed(found)


def _as_read(alternative: Output) -> object:
    """An output after its way through a file, where numbers become text."""
    return parse_literal(json.dumps(output_to_json(alternative), default=str))
