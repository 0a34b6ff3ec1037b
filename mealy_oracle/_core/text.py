"""Users' symbols in messages."""

import json
from collections.abc import Iterable, Sequence


def printable(text: str) -> str:
    """The text with control characters written as escapes, so that a terminal obeys none."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def show_symbol(symbol: object) -> str:
    """A symbol, in quotes if it could be taken for several or for none."""
    text = str(symbol)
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
