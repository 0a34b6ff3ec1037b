"""The options that `claims` and `validate` share."""

import argparse


def positive(text: str) -> int:
    """An argparse type."""
    if not (text.isascii() and text.isdigit() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"expected a whole number of at least 1, not {text!r}")
    return int(text)


def add_campaign_options(parser: argparse.ArgumentParser) -> None:
    """Adds `args.seed`, `args.jobs` and `args.scheduler`, for `campaign.map_in_order`."""
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="the same seed gives the same result (0)"
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--jobs", type=positive, default=1, metavar="N", help="run in N processes (1)"
    )
    where.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on a Dask cluster (needs the dask extra)"
    )
