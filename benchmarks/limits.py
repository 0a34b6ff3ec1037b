"""Jobs on both sides of the limits in docs/limits.md, under a cap on memory and on time."""

import os
import resource
from pathlib import Path

from benchmarks.families import chain
from benchmarks.measure import ORACLE, at_most, heading, protocol, row, timed
from mealy_oracle import Mealy, write_model

GIGABYTES, CPU_SECONDS = 1, 30
DONE, REFUSED, UNDECIDED = 0, 2, 3


def under_caps(folder: Path) -> None:
    """Any other exit status than the expected one ends the benchmark."""
    examples, tcp = Path(__file__).parents[1] / "examples", protocol("tcp_server_bsd")
    gate, tests = examples / "turnstile.dot", examples / "turnstile.spyh.txt"
    ring, long, one_test = folder / "ring.json", folder / "chain.json", folder / "test.txt"
    write_model(Mealy(0, "a", [(0, "a", "x", 1), (1, "a", "y", 0)]), ring)
    write_model(chain(5000), long)
    one_test.write_text("a " * 10_000)
    generate = ("generate", "--dry-run")
    jobs: list[tuple[str, int, *tuple[object, ...]]] = [
        ("A size of 1,000 digits", DONE, *generate, tcp, "-k", 897),
        ("One of more digits", REFUSED, *generate, tcp, "-k", 898),
        ("One input, k = 100,000", DONE, *generate, ring, "-k", 100_000),
        ("k · n · inputs over 20 million", REFUSED, *generate, ring, "-k", 10_000_001),
        ("Writing billions of inputs", REFUSED, "generate", gate, "-k", 26, "-o", os.devnull),
        ("`h`, 3 million nodes in F^k", REFUSED, *generate, gate, "-k", 20, "--method", "h"),
        ("`spy`, k = 501", REFUSED, *generate, ring, "-k", 501, "--method", "spy"),
        ("`--extend`, 3 million", REFUSED, *generate, gate, "-k", 20, "--extend", tests),
        (
            "The reference, k = 1,001",
            REFUSED,
            "check",
            gate,
            tests,
            "-k",
            1001,
            "--engine=reference",
        ),
        (
            "A chain of 5,000 states, `--timeout 1`",
            UNDECIDED,
            "check",
            long,
            one_test,
            "--timeout=1",
        ),
    ]
    resource.setrlimit(resource.RLIMIT_AS, (GIGABYTES << 30,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS,) * 2)  # children inherit both
    heading("Job", "Exit status", "Cost")
    refusals = []
    for name, status, *arguments in jobs:
        run = timed(ORACLE, *arguments, statuses=(status,))
        row(name, status, run.cost)
        refusals += [run.megabytes] * (status == REFUSED)
    # Running out of memory has that status too.
    at_most("megabytes of a refusal", max(refusals), 100)
