"""`mealy-oracle domain`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from mealy_oracle._core.text import counted, show_word
from mealy_oracle.cli.shared.console import Status, say, say_json
from mealy_oracle.cli.shared.paths import add_model_argument, refuse_shared_stdin
from mealy_oracle.cli.shared.spec_options import add_spec_arguments, load_spec
from mealy_oracle.domain import Placement, place
from mealy_oracle.formats.models import read_model
from mealy_oracle.report import cover_lines

_DERIVED = ("equivalent", "merges_cover", "extra_states", "minimal_extra_states", "sufficient_k")


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    add_model_argument(parser, "implementation", "the implementation's model")


def run(args: Namespace) -> Status:
    refuse_shared_stdin(args.spec, args.implementation, args.cover)
    spec, cover = load_spec(args, allow_open=False)
    implementation = read_model(args.implementation, complete=args.complete, read_as=args.read_as)
    found = place(spec, implementation, cover=cover)
    if args.json:
        say_json(asdict(found) | {name: getattr(found, name) for name in _DERIVED})
    else:
        say(*_lines(found), *cover_lines(found.cover, given=cover is not None))
    return Status.YES


def _lines(found: Placement) -> Iterator[str]:
    yield f"U_k^A: k = {found.k} is the least that holds the implementation"
    if found.merged is None:
        yield "U^A:   no, the words of A reach inequivalent states"
    else:
        first, second = map(show_word, found.merged)
        yield f"U^A:   yes, these words of A reach equivalent states: {first}; {second}"
    yield (
        f"U_m:   m = {found.states:,}, which is {counted(found.extra_states, 'extra state')} "
        f"over the specification's {len(found.cover):,}"
    )
    if found.minimal_states < found.states:
        yield (
            f"Minimised, it has {counted(found.minimal_states, 'state')} "
            f"({found.minimal_extra_states:,} extra) and k = {found.minimal_k}."
        )
    if found.counterexample is None:
        yield "equivalent: yes, so it passes every suite"
        return
    yield f"equivalent: no, they differ on {show_word(found.counterexample)}"
    m = max(found.minimal_states, len(found.cover))
    yield f"Every {found.sufficient_k}-A-complete suite finds it, and every {m}-complete one."
