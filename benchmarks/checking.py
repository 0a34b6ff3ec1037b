"""The checker beside `wc -w`, NumPy's import and the paper's Algorithm 1."""

import sys
import time
from pathlib import Path

from benchmarks.measure import ORACLE, at_most, heading, protocol, row, timed
from mealy_oracle import check, generate, read_model
from spec_ref.algorithm1 import fill_apartness_array
from spec_ref.suites import tree_of

# In a process of its own: a child's peak memory counts from its parent's.
SHUFFLE = """import random, sys
lines = open(sys.argv[1], "rb").readlines()
random.Random(0).shuffle(lines)
open(sys.argv[2], "wb").writelines(lines)"""


def large_suites(folder: Path) -> None:
    model = protocol("tcp_server_bsd")
    small, large, shuffled = (folder / name for name in ("k2", "k3", "shuffled"))
    for k, path in ((2, small), (3, large)):
        timed(ORACLE, "generate", model, "-k", k, "--method", "wp", "-o", path)
    timed(sys.executable, "-c", SHUFFLE, large, shuffled)
    seconds = {}
    for path, ratio, megabytes in ((large, 0.4, 500), (shuffled, 1, 2000)):
        counting = timed("wc", "-w", path, repeats=3)
        run = timed(ORACLE, "check", model, path, "-k", 3, "--json", repeats=3)
        size = f"{run.json['tests']:,} tests, {run.json['nodes']:,} nodes"
        print(f"{path.name}: {size}, {path.stat().st_size / 1e6:.0f} MB")
        print(f"  check {run}; wc -w {counting.seconds:.2f} s")
        print(
            f"  of CPU, in all processes: {run.cpu_seconds:.2f} s and {counting.cpu_seconds:.2f} s"
        )
        at_most(f"check / wc -w, {path.name}", run.seconds / counting.seconds, ratio)
        at_most(f"megabytes, {path.name}", run.megabytes, megabytes)
        seconds[path] = run.seconds
    growth = seconds[large] / timed(ORACLE, "check", model, small, "-k", 2, repeats=3).seconds
    at_most("time at k = 3 / at k = 2", growth, large.stat().st_size / small.stat().st_size)


def start_up(folder: Path) -> None:
    model, suite = Path(__file__).parents[1] / "examples/door_lock.dot", folder / "suite"
    timed(ORACLE, "generate", model, "-k", 1, "-o", suite)
    ours = timed(ORACLE, "check", model, suite, repeats=15).seconds
    numpy = timed(sys.executable, "-c", "import numpy", repeats=15).seconds
    print(f"check {ours:.3f} s; import numpy {numpy:.3f} s")
    at_most("small check / import numpy", ours / numpy, 2)


def algorithm_1(_: Path) -> None:
    heading("Wp suite", "Nodes", "Algorithm 1", "Whole checker", "Ratio")
    for name, k in (
        ("tls_openssl", 0),
        ("tls_openssl", 1),
        ("mqtt_mosquitto", 0),
        ("ble_cyw43455", 1),
    ):
        spec = read_model(protocol(name))
        tests = list(generate(spec, k, method="wp"))
        tree = tree_of(spec, tests)
        started = time.perf_counter()
        assert check(spec, tests, k)
        ours = time.perf_counter() - started
        fill_apartness_array(tree)
        theirs = time.perf_counter() - started - ours
        times = (f"{theirs:.2f} s", f"{ours:.4f} s", f"{theirs / ours:,.0f}")
        row(f"{name}, k = {k}", f"{len(tree.states):,}", *times)
