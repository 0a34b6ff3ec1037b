"""Names as people type them: one may be spelt a little differently the second time."""

from collections.abc import Iterable
from unicodedata import normalize


def folded(name: str) -> str:
    """Equal for names that differ only in case, blanks, a final stop or their Unicode form."""
    return " ".join(normalize("NFKC", name).casefold().split()).removesuffix(".")


def look_alikes(names: Iterable[str]) -> tuple[str, str] | None:
    seen: dict[str, str] = {}
    for name in names:
        if (earlier := seen.setdefault(folded(name), name)) != name:
            return earlier, name
    return None


class States:
    """The states that head a row or a column."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = frozenset(names)
        self._by_fold: dict[str, str | None] = {}
        for name in self.names:
            self._by_fold[folded(name)] = None if folded(name) in self._by_fold else name

    def meant_by(self, name: str) -> str | None:
        """That state, or else the only one that looks like it."""
        return name if name in self.names else self._by_fold.get(folded(name))

    def __contains__(self, name: object) -> bool:
        return self.meant_by(str(name)) is not None
