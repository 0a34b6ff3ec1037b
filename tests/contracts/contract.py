"""The form of a contract: a function that returns True, its bound, and its wrong variants."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Edit:
    """Replaces the one occurrence of `old` in a module's source, as the module is loaded."""

    name: str
    module: str
    old: str
    new: str

    def apply(self, source):
        found = source.count(self.old)
        if found != 1:
            raise LookupError(
                f"{self.module} has {self.old!r} {found} times, not once; "
                f"bring the edit {self.name!r} in tests/contracts up to date"
            )
        return source.replace(self.old, self.new)


def contract(bound, *wrong, scaled=()):
    """Marks a function whose docstring has the conditions for CrossHair.

    Each edit in `wrong` must be refuted. Those in `scaled` apply to every run: they lower a
    threshold that no case within the bound could reach.
    """

    def mark(function):
        function.bound, function.wrong, function.scaled = bound, wrong, scaled
        return function

    return mark
