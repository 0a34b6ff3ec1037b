"""How the work grows with the job. Times are CPU times of whole commands."""

import os
import sys
from pathlib import Path

from benchmarks.families import chain
from benchmarks.measure import ORACLE, Run, at_most, corpus, heading, protocol, row, timed
from mealy_oracle import generate

TIMES_HYBRID_ADS, OR_SECONDS = 8, 3

# In a process of its own: a child's peak memory counts from its parent's.
_WRITE = "from benchmarks.families import *; import mealy_oracle as m; m.write_model({}, {!r})"


def _saved(folder: Path, machine: str) -> Path:
    """The file of a machine, given as a call of one of the `families`."""
    path = folder / f"{machine}.json"
    timed(sys.executable, "-c", _WRITE.format(machine, str(path)))
    return path


def _generated(model: Path, method: str, output: Path | str = os.devnull, repeats: int = 1) -> Run:
    return timed(
        ORACLE, "generate", model, "-k", 0, "--method", method, "-o", output, repeats=repeats
    )


def default_method(folder: Path) -> None:
    models = [_saved(folder, "random_machine(600, 20, 2)")]
    models += [
        path
        for kind in ("large", "protocols")
        for path in sorted(corpus().glob(f"models/{kind}/*"))
    ]
    heading("Model", "`small`", "`hybrid-ads`", "Ratio")
    shares = []
    for model in models:
        small, hybrid = (
            _generated(model, method).cpu_seconds for method in ("small", "hybrid-ads")
        )
        row(model.stem, f"{small:.2f} s", f"{hybrid:.2f} s", f"{small / hybrid:.1f}")
        shares.append(small / max(TIMES_HYBRID_ADS * hybrid, OR_SECONDS))
    at_most(
        f"small / ({TIMES_HYBRID_ADS} times hybrid-ads, or {OR_SECONDS} s), at worst",
        max(shares),
        1,
    )


def _growth(what: str, small: Run, large: Run, target: float) -> None:
    figures = (f"{run.cpu_seconds:.2f} s, {run.megabytes:.0f} MB" for run in (small, large))
    print(f"{what}: from {' to '.join(figures)}")
    at_most(f"growth of time, {what}", large.cpu_seconds / small.cpu_seconds, target)
    at_most(f"growth of memory, {what}", large.megabytes / small.megabytes, target)


def many_inputs(folder: Path) -> None:
    few, many = (_saved(folder, f"random_machine(20, {n}, 2)") for n in (100, 1000))
    _growth("small, 100 to 1,000 inputs", _generated(few, "small"), _generated(many, "small"), 20)


def chains(folder: Path) -> None:
    """The shared form has two subtrees a state, but the cover and the tests are quadratic."""
    sizes = (200, 620)
    short, long = (_saved(folder, f"chain({n})") for n in sizes)
    runs = {
        m: [_generated(model, m, repeats=3) for model in (short, long)]
        for m in ("small", "wp", "ads")
    }
    for method, (first, second) in runs.items():
        few, many = (generate(chain(n), 0, method=method).store.size for n in sizes)
        _growth(f"{method}, a chain of 200 to 620 states", first, second, round(many / few, 1))


def many_states(folder: Path) -> None:
    models = [_saved(folder, f"random_machine({n}, 5, 2)") for n in (3000, 30_000)]
    for method in ("small", "hsi"):
        runs = (_generated(model, method, model.with_suffix(".txt")) for model in models)
        _growth(f"{method}, 3,000 to 30,000 states", next(runs), next(runs), 20)
    runs = (timed(ORACLE, "check", model, model.with_suffix(".txt"), "-k", 0) for model in models)
    _growth("check of hsi, 3,000 to 30,000 states", next(runs), next(runs), 20)


def pruning(folder: Path) -> None:
    model, suite = protocol("tcp_server_bsd"), folder / "suite"
    made = timed(ORACLE, "generate", model, "-k", 1, "--method", "w", "-o", suite, "--json")
    run = timed(ORACLE, "prune", model, suite, "-k", 1, "-o", suite, "--json")
    before, after = (r.json["inputs_plus_resets"] for r in (made, run))
    print(f"W suite at k = 1, from {before:,} to {after:,} inputs plus resets: {run.cost}")
    print(f"  prune / generate: {run.cpu_seconds / made.cpu_seconds:.1f}")
    at_most("seconds to prune", run.cpu_seconds, 3)


def all_rows(folder: Path) -> None:
    for measure in (many_inputs, many_states, chains, default_method):
        measure(folder)
