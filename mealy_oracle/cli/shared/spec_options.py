"""The specification, k and the cover, as the commands take them."""

import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable

from mealy_oracle._core.specification import kernels_are_compiled, prepare, prepare_cover
from mealy_oracle.cli.shared.console import note
from mealy_oracle.cli.shared.paths import add_completion_option, add_model_argument
from mealy_oracle.formats.models import read_model
from mealy_oracle.formats.suites import read_suite, read_words
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.progress import Progress
from verified.suite import Suite


def at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 10) or int(text) < least:
            raise ArgumentTypeError(
                f"expected a whole number from {least} to 999999999, not {text!r}"
            )
        return int(text)

    return whole_number


def seconds(text: str) -> float:
    value = float(text)
    if math.isnan(value) or value < 0:
        raise ArgumentTypeError(f"expected a number of seconds, 0 or more, not {text!r}")
    return value


def add_spec_arguments(parser: ArgumentParser) -> None:
    add_model_argument(parser, "spec", "the specification")
    parser.add_argument("--cover", metavar="FILE", help="the state cover A, one word a line")
    add_completion_option(parser)


def add_k_option(parser: ArgumentParser, default: str | None = None) -> None:
    """Required, unless `default` says what happens without it."""
    meaning = "the paper's k: faulty states lie within k inputs of the cover"
    parser.add_argument(
        "-k",
        type=at_least(0),
        required=default is None,
        help=meaning if default is None else f"{meaning} (default: {default})",
    )


def load_spec(
    args: Namespace, written: Mealy | None = None, *, allow_open: bool = True
) -> tuple[Mealy, list[Word] | None]:
    """The reduced specification, and the cover if one was given.

    Both are checked now, so that their notes come once, and their errors before any long work.
    `written` is the machine in the file, if that has been read already.
    """
    if not kernels_are_compiled():
        note("this install had no C compiler, so large suites will be slow; add one and reinstall")
    machine = written or read_model(args.spec, complete=args.complete, read_as=args.read_as)
    table = prepare(machine, allow_open=allow_open)
    if args.cover is None:
        return table.machine, None
    words = list(read_words(args.cover, table.inputs))
    prepare_cover(table, words)
    return table.machine, [(), *words]


def load_suite(args: Namespace, path: str, spec: Mealy, progress: Progress) -> Suite:
    """The tests in a file. Outputs that are stored with them must be the specification's."""
    return read_suite(path, spec.inputs, outputs_of=spec, read_as=args.read_as, progress=progress)
