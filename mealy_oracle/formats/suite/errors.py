"""Says what is wrong with a line of a suite."""

import re
from collections.abc import Iterable, Sequence

from mealy_oracle._core.text import show_word
from mealy_oracle.formats.model.builder import excerpt
from mealy_oracle.formats.suite.dialects import UNSEPARATED, Dialects, Reading
from mealy_oracle.formats.suite.splitting import Splitter

_LISTED_INPUTS = 8
_LOOK_AHEAD = 4096


def unknown_input(name: str, inputs: Sequence[str]) -> str:
    from difflib import get_close_matches

    by_lowercase = {symbol.lower(): symbol for symbol in inputs}
    cause = f"{excerpt(name)} is not an input of the specification"
    close = get_close_matches(name[:200].lower(), by_lowercase, n=1)
    if close:
        return f"{cause}; did you mean {excerpt(by_lowercase[close[0]])}?"
    nearest = get_close_matches(name[:200].lower(), by_lowercase, n=1, cutoff=0)
    if len(inputs) <= _LISTED_INPUTS:
        return f"{cause}; its inputs are {', '.join(map(excerpt, inputs))}"
    return (
        f"{cause}; of its {len(inputs)} inputs the nearest is {excerpt(by_lowercase[nearest[0]])}"
    )


def unreadable(line: str, inputs: Sequence[str], dialects: Dialects) -> str:
    """Blames the first token that is no input, under the separator that fits the line best."""
    line = dialects.without_comment(line).strip(" ")
    if re.match(r"""\{|[(\[]\s*["'(\[]""", line) and not dialects.tangled:
        form = 'write ["a", "b"] or {"inputs": ["a", "b"]}'
        return f"{excerpt(line)} is not a test in JSON or Python notation; {form}"
    if re.fullmatch(r"\([^/]*/.*\)", line) and not dialects.tangled:
        symbols = (pair.partition("/")[0] for pair in re.split(r"\)\s*\.\s*\(", line[1:-1]))
        if token := _first_unknown(symbols, dialects):
            return unknown_input(token, inputs)
    if line[:1] + line[-1:] in ("[]", "()") and not dialects.tangled:
        line = line[1:-1]
    if "\t" in line.strip():
        token = _first_unknown(filter(str.strip, line.split("\t")), dialects)
    else:
        token = max(_attempt(splitter, line, dialects) for splitter in dialects.splitters.values())[
            3
        ]
    if not token:
        return "the line has an empty cell or a stray quote; write the test as a JSON array"
    pieces = dialects.pieces(token)
    if pieces[0] in dialects.inputs and UNSEPARATED in dialects.names and len(inputs) > 1:
        letter = _first_unknown(pieces, dialects)
        token = letter if letter and token == line else token
    return unknown_input(token, inputs)


def _attempt(splitter: Splitter, line: str, dialects: Dialects) -> tuple[int, int, int, str]:
    """How well the separator fits, and last the token at which reading with it stops."""
    stop = splitter.search(line)[1]
    tokens = splitter.gap.split(line[stop : stop + _LOOK_AHEAD].rstrip(",;"))
    known = sum(not _first_unknown([token], dialects) for token in tokens if token)
    token = _first_unknown(tokens, dialects)
    # Between equals, the one that cuts no name such as ACK(V,V,0) in two.
    return stop, known, -abs(token.count("(") - token.count(")")), token


def _first_unknown(tokens: Iterable[str], dialects: Dialects) -> str:
    for token in tokens:
        name = re.sub(r'\A"(.*)"\Z', r"\1", token.strip())
        if dialects.inputs.isdisjoint((token, name)):
            return name
    return ""


def first_line_hint(line: str, dialects: Dialects) -> str:
    """For a file whose very first line holds nothing like a test."""
    if re.match(r"(?i)\s*(strict\s+)?digraph\b", line):
        return " (this looks like a model, not like a suite)"
    tokens = re.findall(r"""[^\s,;"'\[\]]+""", line[:_LOOK_AHEAD])
    is_title = len(tokens) > 1 and dialects.inputs.isdisjoint(tokens)
    return " (a title or header needs a # before it)" if is_title else ""


def ambiguous(first: Reading, second: Reading) -> str:
    def shown(reading: Reading) -> str:
        if reading is None:
            return "a comment"
        return f"[{show_word(reading[start : start + 8])}{' ...' * (len(reading) > start + 8)}]"

    pairs = enumerate(zip(first or (), second or (), strict=False))
    start = next((index for index, (one, other) in pairs if one != other), 0)
    where = f"from input {start + 1} on " if start else ""
    return (
        f"the line is ambiguous: {where}it reads as {shown(first)} and as {shown(second)}; "
        "separate inputs by tabs, or write the test as a JSON array"
    )
