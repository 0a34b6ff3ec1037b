"""`mealy-oracle generate`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle.api.generating import (
    extend,
    generate,
    is_classical,
    method_names,
    require_certifiable,
)
from mealy_oracle.cli.shared.console import Status, progress_bars
from mealy_oracle.cli.shared.paths import refuse_shared_stdin
from mealy_oracle.cli.shared.spec_options import (
    add_k_option,
    add_spec_arguments,
    load_spec,
    load_suite,
)
from mealy_oracle.cli.shared.suite_output import (
    Account,
    add_output_options,
    check_suite_outputs,
    hand_over,
)
from verified.errors import InputError

# Steps for the gap in the note of a classical method, which the whole search would slow threefold.
_QUICK_BOUND = 50_000


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    add_k_option(parser)
    parser.add_argument(
        "--method",
        choices=method_names(),
        default="small",
        help="default: %(default)s; h, spy and spyh are m-complete only, the others k-A-complete",
    )
    parser.add_argument(
        "--effort",
        type=int,
        default=1,
        metavar="N",
        help="let small or convergent search N times as long (default: 1)",
    )
    parser.add_argument(
        "--extend", metavar="SUITE", help="keep these tests, and add little to get them certified"
    )
    add_output_options(parser)


def run(args: Namespace) -> Status:
    refuse_shared_stdin(args.spec, args.cover, args.extend)
    check_suite_outputs(args, args.extend)
    if args.extend is not None and (args.method != "small" or args.effort != 1):
        raise InputError("--extend chooses its own tests; leave out --method and --effort")
    if args.certificate is not None:
        require_certifiable(args.method)
    spec, cover = load_spec(args)
    keys = {"method": args.method, "max_states": len(spec.states) + args.k}
    with progress_bars() as progress:
        if args.extend is None:
            suite = generate(
                spec, args.k, method=args.method, cover=cover, effort=args.effort, progress=progress
            )
            account = Account.certified(spec, suite, args.k, **keys)
        else:
            given = load_suite(args, args.extend, spec, progress)
            suite = extend(spec, given, args.k, cover=cover, progress=progress)
            added = suite.size - given.size
            account = Account.certified(spec, suite, args.k, **keys, added=added)
            account.change = f", up from {given.size:,}" if added else "; none had to be added"
        if is_classical(args.method) and not (args.json or args.dry_run):
            account.bound_steps = _QUICK_BOUND
        hand_over(args, spec, suite, account, progress)
    return Status.YES
