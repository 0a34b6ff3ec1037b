"""The generators beside AALpy, on a large model, and pruning. Times are CPU times."""

import sys
from pathlib import Path

from benchmarks.measure import ORACLE, at_most, corpus, protocol, timed

HYBRID_ADS_ON_ESM = 17.7  # million inputs plus resets, from the hybrid-ads tool


def speed(folder: Path) -> None:
    model, suite = protocol("tcp_server_bsd"), folder / "suite"
    aalpy = timed(
        sys.executable, Path(__file__).with_name("aalpy_wp.py"), model, 2, suite, repeats=3
    )
    print(f"AALpy's Wp at k = 2: {aalpy.cost}")
    for method, target in (("wp", 0.1), ("small", 1)):
        run = timed(ORACLE, "generate", model, "-k", 2, "--method", method, "-o", suite, repeats=3)
        print(f"{method} at k = 2: {run.cost}")
        at_most(f"{method} / AALpy's Wp", run.cpu_seconds / aalpy.cpu_seconds, target)
    low, high = (timed(ORACLE, "generate", model, "-k", k, "--dry-run", "--json") for k in (2, 6))
    print(f"dry run at k = 2: {low.cost}")
    print(f"dry run at k = 6: {high.cost}, {high.json['tests']:,} tests")
    at_most("dry run's time, k = 6 / k = 2", high.cpu_seconds / low.cpu_seconds, 3)
    at_most("dry run's memory, k = 6 / k = 2", high.megabytes / low.megabytes, 3)


def large_model(folder: Path) -> None:
    model, suite = corpus() / "models/large/esm_controller.fsm", folder / "suite"
    for method, seconds in (("wp", 60), ("hsi", 60), ("small", 300)):
        made = timed(ORACLE, "generate", model, "-k", 0, "--method", method, "-o", suite, "--json")
        checked = timed(ORACLE, "check", model, suite, "-k", 0)
        size = made.json["inputs_plus_resets"]
        print(f"{method}: {size:,} inputs plus resets")
        print(f"  generate {made.cost}; check {checked.cost}")
        at_most(f"seconds to generate, {method}", made.cpu_seconds, seconds)
        at_most(f"seconds to check, {method}", checked.cpu_seconds, 60)
        at_most(f"megabytes, {method}", max(made.megabytes, checked.megabytes), 4000)
    at_most("small, in millions", size / 1e6, HYBRID_ADS_ON_ESM)
