"""Sizes of other tools' suites, in inputs plus resets.

They were measured on maximal tests with AALpy 2.0.0, FSMlib at commit 255366e, and hybrid-ads at
commit f23946f (fixed part only, seed 1). FSMlib's HSIst takes identifiers from its splitting tree.
"""

import csv
from pathlib import Path
from typing import NamedTuple


class Peers(NamedTuple):
    """For one model and k. A size is None where there is no such suite."""

    certified: int | None  # the smallest that Corollary 4.10 certifies
    smallest: int  # of any kind
    h: int | None  # this and the next two are FSMlib's
    spy: int | None
    spyh: int | None


def peer_sizes() -> dict[tuple[str, int], Peers]:
    with Path(__file__).with_name("peer_sizes.tsv").open() as file:
        return {
            (row["model"], int(row["k"])): Peers(
                *(int(row[name]) if row[name] else None for name in Peers._fields)
            )
            for row in csv.DictReader(file, delimiter="\t")
        }
