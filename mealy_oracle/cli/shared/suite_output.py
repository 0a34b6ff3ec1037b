"""How `generate` and `prune` hand over a suite."""

import json
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import Any

from mealy_oracle._core.text import counted
from mealy_oracle.cli.shared.console import note, say, say_json
from mealy_oracle.cli.shared.paths import refuse_json_on_stdout, refuse_overwriting
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import extension_of
from mealy_oracle.formats.suites import write_suite, write_words
from verified.errors import LimitError
from verified.machines.table import Table
from verified.progress import Progress
from verified.suite import Suite

MAX_WRITTEN = 500_000_000  # inputs plus resets: some gigabytes
MAX_IN_JSON = 5_000_000


def _shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,30})/([0-9]{1,30})", text)
    if match is None or not 1 <= int(match[1]) <= int(match[2]):
        raise ArgumentTypeError(f"expected I/N with I from 1 to N, such as 1/4, not {text!r}")
    return int(match[1]), int(match[2])


def add_output_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", metavar="FILE", help="where the tests go (default: standard output)")
    add("--cover-out", metavar="FILE", help="write the cover that the suite is complete for")
    add("--dry-run", action="store_true", help="give the size and the verdict, and list no test")
    add("--shard", type=_shard, default=(1, 1), metavar="I/N", help="write part I of N, from 1")
    add("--with-outputs", action="store_true", help="write JSON Lines with the expected outputs")
    add("--force", action="store_true", help=f"write more than {MAX_WRITTEN:,} inputs plus resets")


def check_outputs(args: Namespace, given_suite: str | None) -> None:
    """Refuses outputs that would destroy a file. A suite or cover may replace its source."""
    refuse_json_on_stdout(args.json, args.output, args.cover_out)
    output = None if args.dry_run else args.output or "-"
    refuse_overwriting([output], [args.spec, args.cover])
    refuse_overwriting([output, args.cover_out], [args.spec])
    refuse_overwriting([args.cover_out], [given_suite])


def hand_over(
    args: Namespace,
    spec: Table,
    suite: Suite,
    summary: str,
    facts: dict[str, Any],
    progress: Progress,
    change: str,
) -> None:
    """Writes the tests and the cover. Says `summary`, the size and its `change`, or the `facts`."""
    index, parts = args.shard
    first = suite.tests * (index - 1) // parts
    count = suite.tests * index // parts - first
    size = f"{counted(suite.tests, 'test')}, {suite.size:,} inputs plus resets"
    facts |= {"cover": suite.cover, "tests": suite.tests, "nodes": suite.nodes}
    facts |= {"inputs_plus_resets": suite.size, "written": 0 if args.dry_run else count}
    inline = args.json and args.output is None
    if not args.dry_run:
        if suite.size // parts > (MAX_IN_JSON if inline else MAX_WRITTEN) and not args.force:
            raise LimitError(
                f"the suite is too large to write: {size}; lower -k, split it with --shard, "
                f"{'name a file with -o, ' if inline else ''}or insist with --force"
            )
        if inline:
            tests = suite.part(first, count)
            facts["suite"] = [_with_outputs(spec, t) if args.with_outputs else t for t in tests]
        elif args.with_outputs:
            _write_with_outputs(spec, suite, args.output or "-", first, count, progress)
        else:
            write_suite(suite, args.output or "-", first=first, count=count, progress=progress)
            if extension_of(args.output or "-") in (".json", ".jsonl", ".ndjson"):
                note(f"{args.output} holds plain text; --with-outputs writes JSON Lines")
    if args.cover_out is not None:
        write_words(suite.cover or (), spec.inputs, args.cover_out)
    size += change
    if parts > 1:
        size += f"; shard {index}/{parts} has {counted(count, 'test')}, and is not complete alone"
    if args.json:
        say_json(facts)
    elif args.dry_run and args.cover_out != "-":
        say(f"complete: {summary}", size)
    else:
        note(f"{summary}: {size}")


def _with_outputs(spec: Table, test: tuple[str, ...]) -> dict[str, object]:
    outputs = [spec.output_names[output] for output in spec.response(0, spec.encode(test))]
    return {"inputs": test, "outputs": outputs}


def _write_with_outputs(
    spec: Table, suite: Suite, path: str, first: int, count: int, progress: Progress
) -> None:
    with atomic_output(path) as stream:
        for done, test in enumerate(suite.part(first, count)):
            progress("writing tests", done, count)
            stream.write(json.dumps(_with_outputs(spec, test)).encode() + b"\n")
