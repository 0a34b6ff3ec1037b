"""Users' symbols in messages."""

import json
import math
from collections.abc import Iterable, Sequence

MAX_SHOWN = 1000  # characters of one symbol; a dozen lines of a terminal


def shortened(text: str, most: int = MAX_SHOWN) -> str:
    """The text, or its start and its length if it is too long to read."""
    return text if len(text) <= most else f"{text[:most]}... ({len(text):,} characters)"


def strict_json(value: object) -> str:
    """JSON that every parser reads. What JSON lacks, such as infinity, is written as text."""
    try:
        return json.dumps(value, default=str, allow_nan=False)
    except (ValueError, TypeError):
        return json.dumps(_representable(value), default=str)


def _representable(value: object) -> object:
    if isinstance(value, dict):
        return {str(key): _representable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_representable, value))
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def printable(text: str) -> str:
    """The text with control characters written as escapes, so that a terminal obeys none."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def show_symbol(symbol: object) -> str:
    """A symbol, in quotes if it could be taken for several or for none."""
    text = shortened(str(symbol))
    plain = text.isprintable() and text not in ("", "ε") and not {" ", '"'} & set(text)
    return text if plain else printable(json.dumps(text, ensure_ascii=False))


def show_word(word: Iterable[object]) -> str:
    """Inputs or outputs separated by blanks; the empty word is ε."""
    return " ".join(map(show_symbol, word)) or "ε"


def counted(number: int, noun: str) -> str:
    """Such as "1 test" and "1,200 tests"."""
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def show_some(symbols: Sequence[object], most: int) -> str:
    """The first few symbols, and dots if there are more."""
    return show_word(symbols) if len(symbols) <= most else f"{show_word(symbols[:most])} ..."
