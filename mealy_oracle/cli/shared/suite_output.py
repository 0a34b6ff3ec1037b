"""How `generate` and `prune` hand over a suite."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

from mealy_oracle import report
from mealy_oracle._core.specification import openness
from mealy_oracle._core.text import counted
from mealy_oracle.api.certifying import write_certificate
from mealy_oracle.api.generating import lower_bound
from mealy_oracle.cli.shared.console import note, say, say_json
from mealy_oracle.cli.shared.paths import refuse_json_on_stdout
from mealy_oracle.formats.output import check_outputs, together
from mealy_oracle.formats.source import extension_of
from mealy_oracle.formats.suites import with_outputs, write_suite, write_words
from spec_ref.machine import Mealy
from verified.errors import LimitError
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
    add("--certificate", metavar="FILE", help="write a proof of 'complete' for mealy-verify")
    add("--dry-run", action="store_true", help="give the size and the verdict, and list no test")
    add("--shard", type=_shard, default=(1, 1), metavar="I/N", help="write part I of N, from 1")
    add("--with-outputs", action="store_true", help="write JSON Lines with the expected outputs")
    add("--force", action="store_true", help=f"write more than {MAX_WRITTEN:,} inputs plus resets")


def check_suite_outputs(args: Namespace, given_suite: str | None) -> None:
    """Refuses outputs that would destroy a file. A suite or cover may replace its source."""
    refuse_json_on_stdout(args.json, args.output, args.cover_out, args.certificate)
    output = None if args.dry_run else args.output or "-"
    check_outputs([output], [args.spec, args.cover])
    check_outputs([output, args.cover_out, args.certificate], [args.spec])
    check_outputs([args.certificate], [args.cover, given_suite])
    check_outputs([args.cover_out], [given_suite])


@dataclass
class Account:
    """What is said about a suite, besides its size."""

    promise: str  # such as "1-A-complete, by Corollary 4.10"
    keys: dict[str, Any]  # the same, for --json
    change: str = ""  # such as ", down from 2,265"
    caveats: Sequence[str] = ()
    bound_steps: int | None = None  # as for `lower_bound`

    @classmethod
    def certified(cls, spec: Mealy, suite: Suite, k: int, **more: object) -> Self:
        argument = suite.argument or "open-condition"
        keys: dict[str, Any] = {"verdict": "complete", "argument": argument}
        keys |= {"guarantee": "k-A-complete", "k": k} | more
        if argument in ("proposition-5.4", "spy-condition"):
            promise = f"m-complete only, for m = {len(spec.states) + k}"
            return cls(
                f"{promise}, {report.ARGUMENTS[argument]}", keys | {"guarantee": "m-complete"}
            )
        if (left_open := openness(spec)) is None:
            return cls(f"{k}-A-complete, {report.ARGUMENTS[argument]}", keys)
        keys.pop("max_states", None)
        return cls(
            f"{k}-A-complete within what is specified, by the condition for open specifications",
            keys | report.open_json(left_open),
            caveats=list(report.compatible_lines(left_open)),
        )


def hand_over(
    args: Namespace, spec: Mealy, suite: Suite, account: Account, progress: Progress
) -> None:
    """Writes the tests, the cover and the certificate, and says what they are."""
    index, parts = args.shard
    first = suite.tests * (index - 1) // parts
    count = suite.tests * index // parts - first
    bound = None
    if suite.find_lower_bound is not None:
        steps = account.bound_steps
        bound = lower_bound(spec, args.k, cover=suite.cover, steps=steps, progress=progress)
    keys = account.keys | {
        "cover": suite.cover,
        "tests": suite.tests,
        "nodes": suite.nodes,
        "inputs_plus_resets": suite.size,
        "lower_bound": bound,
        "written": 0 if args.dry_run else count,
    }
    with together():
        if not args.dry_run:
            inline = args.json and args.output is None
            _refuse_huge(args, suite, inline)
            if inline:
                tests = suite.part(first, count)
                keys["suite"] = list(with_outputs(spec, tests) if args.with_outputs else tests)
            else:
                _write_tests(args, spec, suite, range(first, first + count), progress)
        if args.cover_out is not None:
            write_words(suite.cover or (), spec.inputs, args.cover_out)
        if args.certificate is not None:
            written = write_certificate(spec, suite, args.k, args.certificate, progress=progress)
            keys["certificate"] = args.certificate if written else None
    size = _size(suite) + account.change
    if parts > 1:
        size += f"; shard {index}/{parts} has {counted(count, 'test')}, and is not complete alone"
    gap = [] if bound is None else [report.gap(suite.size, bound)]
    if args.json:
        say_json(keys)
    elif args.dry_run and "-" not in (args.cover_out, args.certificate):
        say(f"complete: {account.promise}", size, *gap, *account.caveats)
    else:
        for line in (f"{account.promise}: {size}", *gap, *account.caveats):
            note(line)


def _size(suite: Suite) -> str:
    return f"{counted(suite.tests, 'test')}, {suite.size:,} inputs plus resets"


def _refuse_huge(args: Namespace, suite: Suite, inline: bool) -> None:
    _, parts = args.shard
    if suite.size // parts > (MAX_IN_JSON if inline else MAX_WRITTEN) and not args.force:
        raise LimitError(
            f"the suite is too large to write: {_size(suite)}; lower -k, split it with --shard, "
            f"{'name a file with -o, ' if inline else ''}or insist with --force"
        )


def _write_tests(
    args: Namespace, spec: Mealy, suite: Suite, shard: range, progress: Progress
) -> None:
    path = args.output or "-"
    write_suite(
        suite,
        path,
        first=shard.start,
        count=shard.stop - shard.start,
        outputs_of=spec if args.with_outputs else None,
        progress=progress,
    )
    if not args.with_outputs and extension_of(path) in (".json", ".jsonl", ".ndjson"):
        note(f"{path} holds plain text; --with-outputs writes JSON Lines")
