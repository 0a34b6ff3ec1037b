"""Runs `validate` with its default settings on wrong and right subjects, and prints a table.

Exits with status 1 if any verdict is not the one expected. Arguments pick subjects by name.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from mealy_oracle._processes.loading import load_callable
from mealy_oracle._processes.parallel import seeded
from mealy_oracle.validation import catalogue
from mealy_oracle.validation.case import Case
from mealy_oracle.validation.client import Client
from mealy_oracle.validation.run import make_plan
from mealy_oracle.validation.subjects import InProcess

SUBJECTS = Path(__file__).resolve().parent.parent / "examples" / "subjects"
RATE_MACHINES = 500

SHIPPED = [
    *("no_repeated_inputs", "one_short", "no_tests_for_one_state", "stale_identifier"),
    *("silent_if_not_minimal", "no_tests_below_the_size", "fixed_state_bound"),
    *("none_is_undefined", "split_symbols", "hash_order", "one_list"),
]
SUBTLE = [
    *(f"faults.py:{name}" for name in ("first_phase_on_the_cover_only", "long_identifiers_cut")),
    "ours.py:generator.h",
]
RIGHT = [
    *(f"ours.py:generator.{name}" for name in ("w", "wp", "uiov", "hsi", "ads", "hybrid-ads")),
    *("ours.py:generator.small", "ours.py:without_its_cover", "textbook.py:hsi"),
]
# The role, the subject, further arguments, and the verdict expected.
RUNS = [
    *(("generator", f"faults.py:{name}", [], "failed") for name in SHIPPED),
    *(("generator", name, [], "failed") for name in SUBTLE),
    *(("generator", name, [], "passed") for name in RIGHT),
    ("generator", "ours.py:generator.h", ["--promise", "m"], "passed"),
    ("checker", "ours.py:checker", [], "passed"),
    ("apartness", "textbook.py:apartness", [], "passed"),
    ("identifiers", "textbook.py:identifiers", [], "passed"),
]


def run(role: str, name: str, arguments: list[str]) -> tuple[dict, float, float]:
    """The result, with the seconds on the clock and of CPU, the subject's included."""
    command = [sys.executable, "-m", "mealy_oracle", "validate", role, "--json", *arguments]
    started, before = time.monotonic(), sum(os.times()[2:4])
    with tempfile.TemporaryDirectory() as folder:
        command += ["--python", str(SUBJECTS / name)]
        done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, check=False)
    return json.loads(done.stdout), time.monotonic() - started, sum(os.times()[2:4]) - before


def failure_rate(name: str, k: int) -> float:
    """The share of sampled machines with 3 to 5 states on which the generator is wrong."""
    drawn = (catalogue.sampled(seeded(1, n)) for n in range(10 * RATE_MACHINES))
    specs = [M for M in drawn if 3 <= len(M.states) <= 5][:RATE_MACHINES]
    subject = InProcess("generator", load_callable(str(SUBJECTS / name)))
    with Client(make_plan("generator", subject)) as session:
        return sum(session.attempt(Case(M, k)).finding is not None for M in specs) / len(specs)


def describe(failure: dict | None) -> str:
    if failure is None:
        return ""
    where = f"{failure['probe']} probe" if failure["probe"] else failure["kind"]
    return f"{where}, n = {failure['states']}, k = {failure['case']['k']}"


def main(names: list[str]) -> int:
    surprises = 0
    print("| Subject | Verdict | Cases | Smallest failure | Clock (s) | CPU (s) |")
    print("|---|---|---:|---|---:|---:|")
    for role, name, arguments, expected in RUNS:
        if not names or any(part in name for part in names):
            result, clock, cpu = run(role, name, arguments)
            surprises += result["verdict"] != expected
            cells = [f"`{' '.join([name, *arguments])}`", result["verdict"], f"{result['cases']:,}"]
            cells += [describe(result["failure"]), f"{clock:.1f}", f"{cpu:.1f}"]
            print(f"| {' | '.join(cells)} |", flush=True)
    print("\n| Subject | Wrong at k = 0 | Wrong at k = 1 |\n|---|---:|---:|")
    for name in SUBTLE:
        if not names or any(part in name for part in names):
            print(f"| `{name}` | {failure_rate(name, 0):.1%} | {failure_rate(name, 1):.1%} |")
    return int(surprises > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
