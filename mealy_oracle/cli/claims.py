"""`mealy-oracle claims`: try the paper's claims, or a user's conjectures."""

import argparse
import re
from collections.abc import Iterator, Sequence

from mealy_oracle._core.text import counted
from mealy_oracle.claims import display
from mealy_oracle.claims.conjecture import Reference, references
from mealy_oracle.claims.names import BUILT_IN, find_claims, find_premise
from mealy_oracle.claims.trial import EXAMPLES, EXAMPLES_WITH_DROP, Report, Search, reports
from mealy_oracle.claims.variant import ClaimVariant
from mealy_oracle.cli.shared.campaign_options import add_campaign_options, positive
from mealy_oracle.cli.shared.console import Status, progress_bars, say, say_json
from spec_ref.claims import CLAIMS
from verified.errors import InputError

_KIND_ALONE = re.compile(r"(lemma|proposition|theorem|corollary)s?", re.IGNORECASE)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "claims",
        nargs="*",
        metavar="ID_OR_NAME",
        help="such as 4.9, 4.13-4.15 or main-theorem (all)",
    )
    add("--list", action="store_true", help="list the claims and their premises, and try none")
    add(
        "--examples",
        type=positive,
        metavar="N",
        help=f"cases for each claim ({EXAMPLES}, or {EXAMPLES_WITH_DROP} with --drop)",
    )
    add(
        "--drop",
        action="append",
        default=[],
        metavar="PREMISE",
        help="look for the case that shows this premise to be needed; may be repeated",
    )
    add(
        "--conjecture",
        action="append",
        default=[],
        metavar="FILE.py[:NAME]",
        help="run this file (or MODULE) and try the conjectures that it defines; may be repeated",
    )
    add("--exhaustive", action="store_true", help="try all machines up to a small bound")
    add("--max-states", type=positive, metavar="N", help="of the machines that are tried")
    add("--max-inputs", type=positive, metavar="N", help="of the machines that are tried")
    add_campaign_options(parser)


def run(args: argparse.Namespace) -> Status:
    variants = _variants(args)
    if args.list:
        _list(variants, as_json=args.json)
        return Status.YES
    search = Search(args.examples, args.seed, args.exhaustive, args.max_states, args.max_inputs)
    with progress_bars() as progress:
        done = list(
            reports(variants, search, jobs=args.jobs, scheduler=args.scheduler, progress=progress)
        )
    if args.json:
        say_json({"claims": [_as_json(report) for report in done], "seed": args.seed})
    else:
        say(*_table(done))
        for variant, report in zip(variants, done, strict=True):
            say(*_details(variant, report))
    if any(report.violations for report in done):
        return Status.NO
    return Status.UNDECIDED if args.drop or not all(r.premises_held for r in done) else Status.YES


def _variants(args: argparse.Namespace) -> list[ClaimVariant]:
    # "Theorem 4.9" without quotes arrives as two arguments.
    names: list[str] = []
    for name in args.claims:
        if names and _KIND_ALONE.fullmatch(names[-1]):
            names[-1] = f"{names[-1]} {name}" if re.match(r"\w\.\d", name) else name
        else:
            names.append(name)
    sources: list[str | Reference] = [claim.id for name in names for claim in find_claims(name)]
    sources += [reference for text in args.conjecture for reference in references(text)]
    return [
        ClaimVariant.of(source, args.drop)
        for source in dict.fromkeys(sources or _having(args.drop))
    ]


def _having(premises: Sequence[str]) -> list[str]:
    """With a premise, the paper's claims that have it, or else our own. Without one, all."""
    ids = [c.id for c in BUILT_IN.values() if all(find_premise(c, name) for name in premises)]
    if premises:
        ids = [number for number in ids if number in CLAIMS] or ids
    if not ids:
        raise InputError(
            f"no claim has the premise {' and '.join(map(repr, premises))}; "
            "`mealy-oracle claims --list` shows the premises"
        )
    return ids


def _list(variants: Sequence[ClaimVariant], *, as_json: bool) -> None:
    claims = [variant.whole for variant in variants]
    if as_json:
        rows = [
            {"id": c.id, "name": c.name, "text": c.text, "premises": list(c.premises)}
            for c in claims
        ]
        say_json({"claims": rows})
        return
    for claim in claims:
        say(claim.name if claim.id == claim.name else f"{claim.id:<5} {claim.name}")
        say(*(f"      {text}" for text in filter(None, [claim.text])))
        say(f"      premises: {', '.join(claim.premises) or 'none'}")


def _as_json(report: Report) -> dict[str, object]:
    return {**vars(report), "violations": report.violations} | {
        "counterexample": display.as_json(report.counterexample)
    }


def _table(done: Sequence[Report]) -> Iterator[str]:
    rows = [("id", "name", "tried", "premises held", "violations", "machines")]
    rows += [
        (
            "-" if r.id == r.name else r.id,
            r.name,
            f"{r.tried:,}",
            f"{r.premises_held:,}",
            str(r.violations),
            r.bound or _sampled(r),
        )
        for r in done
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, "<<>>><", widths, strict=True)
        yield "  ".join(f"{cell:{align}{width}}" for cell, align, width in cells).rstrip()


def _sampled(report: Report) -> str:
    states, inputs = report.reached["states"], report.reached["inputs"]
    return f"some of up to {counted(states, 'state')}, {counted(inputs, 'input')}" if states else ""


def _details(variant: ClaimVariant, report: Report) -> Iterator[str]:
    title = report.id + (f" without {' and '.join(report.dropped)}" if report.dropped else "")
    if (case := report.counterexample) is not None:
        yield from ("", f"{title} is violated by:")
        yield from (f"  {line}" for line in display.as_lines(case))
        yield from display.difference(case, is_open=variant.is_about_open_specs)
        if variant.is_like_appendix_a:
            yield from display.failure_of_condition_1(case)
    elif not report.premises_held:
        yield from ("", f"{title}: the premises never held, so nothing was shown.")
    elif report.dropped:
        yield from ("", f"{title}: no counterexample was found, which does not prove it true.")
