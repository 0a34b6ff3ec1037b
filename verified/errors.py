"""What the engine raises."""


class InputError(ValueError):
    """Bad input. The message names the cause and, where known, the file, line and remedy."""

    def __init__(self, cause: str, *, file: str | None = None, line: int | None = None) -> None:
        where = ", ".join(filter(None, [file, None if line is None else f"line {line}"]))
        super().__init__(f"{where}: {cause}" if where else cause)
        self.cause, self.file, self.line = cause, file, line


class LimitError(InputError):
    """The work would pass a stated limit."""
