"""Says what is wrong with a line of a suite."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

from mealy_oracle.formats.draft import excerpt
from mealy_oracle.formats.suite_dialects import GAPS, Dialects, Reading
from mealy_oracle.text import show_word

_LISTED_INPUTS = 8


def unknown_input(name: str, inputs: Sequence[str]) -> str:
    by_lowercase = {symbol.lower(): symbol for symbol in inputs}
    cause = f"{excerpt(name)} is not an input of the specification"
    close = get_close_matches(name[:200].lower(), by_lowercase, n=1)
    if close:
        return f"{cause}; did you mean {excerpt(by_lowercase[close[0]])}?"
    if len(inputs) <= _LISTED_INPUTS:
        return f"{cause}; its inputs are {', '.join(map(excerpt, inputs))}"
    nearest = get_close_matches(name[:200].lower(), by_lowercase, n=1, cutoff=0)[0]
    return f"{cause}; the nearest of its {len(inputs)} inputs is {excerpt(by_lowercase[nearest])}"


def unreadable(line: str, inputs: Sequence[str], dialects: Dialects) -> str:
    """Blames the first token that is no input, under the separator that fits the line best."""
    line = dialects.without_comment(line)
    if "\t" in line.strip():
        cells = [cell.strip() for cell in line.split("\t") if cell not in dialects.inputs]
        token = next((cell for cell in cells if cell and cell not in dialects.inputs), "")
    else:
        token = max((_attempt(gap, line, dialects) for gap in GAPS.values()), key=lambda a: a[0])[1]
    if not token:
        return "the line has an empty cell; remove it, or write the test as a JSON array"
    if token.strip("\"'") in dialects.inputs:
        return f"the quotes at {excerpt(token)} do not fit; write the test as a JSON array"
    if token[0] in dialects.inputs and all(len(name) == 1 for name in inputs):
        token = next((letter for letter in token if letter not in dialects.inputs), token)
    return unknown_input(token, inputs)


def _attempt(gap: str, line: str, dialects: Dialects) -> tuple[tuple[int, int], str]:
    """How well the separator fits, and the token at which reading with it stops."""
    stop = max(dialects.paths(gap, line))
    tokens = [token.strip() for token in re.split(gap, line[stop:])]
    bare = [token[1:-1] if re.fullmatch('".*"', token) else token for token in tokens]
    known = sum(token in dialects.inputs for token in bare)
    blamed = next((token for token in bare if token not in dialects.inputs), tokens[0])
    return (stop, known), blamed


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
