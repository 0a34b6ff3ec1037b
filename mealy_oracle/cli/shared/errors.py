"""An error of the Python API, in the words of the command line."""

import re
from argparse import ArgumentParser, Namespace

from mealy_oracle.formats.source import display_name
from verified.errors import InputError

# Such as `depth` or `engine="fast"`.
_ARGUMENT = re.compile(r'`(\w+)(?:="?([\w-]+)"?)?`')


def for_command(error: InputError, parser: ArgumentParser, args: Namespace) -> str:
    """The message, with options for Python's arguments, and the file of the argument at fault."""
    spellings = {a.dest: a.option_strings[-1] for a in parser._actions if a.option_strings}

    def as_option(match: re.Match[str]) -> str:
        name, value = match.groups()
        option = spellings.get(name, f"--{name.replace('_', '-')}")
        return option if value in (None, "True") else f"{option} {value}"

    cause = error.cause.removesuffix(error.remedy) + _ARGUMENT.sub(as_option, error.remedy)
    source = getattr(args, error.about or "", None)
    file = error.file or (display_name(source) if isinstance(source, str) else None)
    return str(InputError(cause, file=file, line=error.line))
