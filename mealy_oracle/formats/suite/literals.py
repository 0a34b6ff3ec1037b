"""Tests written as JSON, or as printed Python lists and tuples, or as pairs in brackets."""

import json
import re
import warnings
from collections.abc import Container

from mealy_oracle.formats import limits
from spec_ref.words import Word

_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_PYTHON_TOKEN = r"""\#[^\n]*|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|-?\d+|\S"""
_LONGEST_INPUT = 1000  # in a pair; trying every slash of a longer one would take quadratic time
_JSON = json.JSONDecoder(parse_int=str, parse_float=str)


def opens_literal(text: str) -> bool:
    return text.lstrip()[:1] in _CLOSERS


def parse_literal(text: str) -> object:
    """Nested lists, or a JSON object; numbers stay text. None if the text is neither."""
    try:
        return _JSON.decode(text)
    except RecursionError:
        return None
    except ValueError:
        return _python_lists(text)


def as_test(value: object) -> Word | None:
    """A list of names, or an object that has one under "inputs"."""
    if isinstance(value, dict) and not value.keys() & {"suite", "transitions"}:
        value = value.get("inputs")
    if isinstance(value, list) and all(isinstance(name, str) for name in value):
        return tuple(value)
    return None


def as_tests(value: object) -> list[Word] | None:
    """One test, a list of tests, or an object that has such a list under "suite" or "tests"."""
    if isinstance(value, dict) and value.keys() & {"suite", "tests"}:
        value = value.get("suite", value.get("tests"))
    elif (test := as_test(value)) is not None:
        return [test]
    if not isinstance(value, list):
        return None
    tests = [test for test in map(as_test, value) if test is not None]
    return tests if len(tests) == len(value) else None


def pairs_in(text: str, inputs: Container[str]) -> list[tuple[str, str]]:
    """The inputs and outputs in `(a/x).(b/y)`, or none if the text has another form."""
    text = text.strip()
    if text[:1] + text[-1:] != "()":
        return []
    pairs = []
    for pair in re.split(r"\)\s*\.\s*\(", text[1:-1]):
        slashes = (slash.start() for slash in re.finditer("/", pair[:_LONGEST_INPUT]))
        cuts = [at for at in slashes if pair[:at].strip() in inputs]
        if len(cuts) != 1:
            return []
        pairs.append((pair[: cuts[0]].strip(), pair[cuts[0] + 1 :].strip()))
    return pairs


def _python_lists(text: str) -> object:
    """Not `ast.literal_eval`: that would read NumPy's ['a' 'b'] as the one name ab."""
    stack: list[tuple[str, list[object]]] = [("", [])]
    for match in re.finditer(_PYTHON_TOKEN, text):
        token, (closer, items) = match[0], stack[-1]
        if token in _CLOSERS and len(stack) <= limits.NESTING:
            stack.append((_CLOSERS[token], []))
        elif token == closer:
            stack.pop()
            stack[-1][1].append(items)
        elif token != "," and not token.startswith("#"):
            name = _python_name(token)
            if name is None or closer == "}":  # A set of names has no order.
                return None
            items.append(name)
    top = stack[0][1]
    return top[0] if len(stack) == len(top) == 1 else None


def _python_name(token: str) -> str | None:
    if token[-1].isdecimal():
        return token
    if len(token) < 2:
        return None
    if "\\" not in token:
        return token[1:-1]
    import ast

    try:
        with warnings.catch_warnings(action="ignore"):
            return str(ast.literal_eval(token))
    except (SyntaxError, ValueError):
        return None
