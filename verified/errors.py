"""What the engine raises."""


class InputError(ValueError):
    """Bad input. The message names the cause and, where known, the file, line and remedy.

    A `remedy` that names an argument writes it as Python does, in backticks: "lower `depth`", or
    'give `engine="fast"`'. The command line shows its own option instead, so keep users' text out
    of the remedy. `about` names the argument that is at fault, and lets the command line name the
    file that it came from.

    >>> str(InputError("the picture is too large", remedy="lower `depth`", file="a.dot"))
    'a.dot: the picture is too large; lower `depth`'
    """

    def __init__(
        self,
        cause: str,
        *,
        file: str | None = None,
        line: int | None = None,
        remedy: str = "",
        about: str | None = None,
    ) -> None:
        if remedy:
            cause = f"{cause}; {remedy}"
        where = ", ".join(filter(None, [file, None if line is None else f"line {line}"]))
        super().__init__(f"{where}: {cause}" if where else cause)
        self.cause, self.file, self.line = cause, file, line
        self.remedy, self.about = remedy, about


class LimitError(InputError):
    """The work would pass a stated limit."""
