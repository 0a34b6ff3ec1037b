"""`make study`: how often is a bug in real code in U_k^A? See docs/real-bugs.md."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable
from importlib.metadata import version
from pathlib import Path
from statistics import fmean

from benchmarks.real_bugs.mutation import Lost
from benchmarks.real_bugs.study import WAYS, Bug, Findings, study
from benchmarks.real_bugs.subjects import SUBJECTS
from mealy_oracle import Placement
from mealy_oracle.formats.output import atomic_output

LEAST_MUTANTS = 300
BUDGETS = (0.1, 1, 3, 20)  # in `small` suites for k = 0; that for k = 1 is about 20 of them
DOMAINS: dict[str, Callable[[Placement], int]] = {
    "U_k^A ∪ U^A": lambda placement: placement.sufficient_k,
    "U_k^A": lambda placement: placement.minimal_k,
    "U_m, for m = n + k": lambda placement: placement.minimal_extra_states,
}


def percent(bugs: list[Bug], measure: Callable[[Bug], float], per_mutant: bool = True) -> float:
    weights = [bug.mutants if per_mutant else 1 for bug in bugs]
    return 100 * fmean(map(measure, bugs), weights)


def held(bugs: list[Bug], domain: str, k: int, per_mutant: bool = True) -> float:
    return percent(bugs, lambda bug: DOMAINS[domain](bug.placement) <= k, per_mutant)


def found(bugs: list[Bug], way: str, budget: float, per_mutant: bool = True) -> float:
    return percent(bugs, lambda bug: fmean(c <= budget for c in bug.costs[way]), per_mutant)


def print_table(head: Iterable[object], rows: Iterable[Iterable[object]]) -> None:
    head = list(head)
    for cells in (head, ["---", *["--:"] * (len(head) - 1)], *rows):
        print("|", " | ".join(f"{c:.1f}" if isinstance(c, float) else str(c) for c in cells), "|")
    print()


def print_subjects(findings: list[Findings]) -> None:
    head = ["Package", "States", "Inputs", "Unit", "Equivalent", *(why.value for why in Lost)]
    rows = [
        [
            f"{f.package} {version(f.package)}",
            *(len(f.spec.states), len(f.spec.inputs), f.unit, f.equivalent),
            *(f.lost[why] for why in Lost),
            *(sum(bug.mutants for bug in f.bugs), len(f.bugs)),
        ]
        for f in findings
    ]
    print_table([*head, "Faulty", "Behaviours"], rows)


def print_shares(bugs: list[Bug]) -> None:
    """Of the mutants, and in brackets of the distinct behaviours."""

    def both(share: Callable[..., float], *arguments: object) -> str:
        return f"{share(bugs, *arguments):.1f} ({share(bugs, *arguments, per_mutant=False):.1f})"

    ks = range(4)
    rows = [
        [name, *(both(held, name, k) for k in ks), max(least(bug.placement) for bug in bugs)]
        for name, least in DOMAINS.items()
    ]
    print_table(["Domain", *(f"k = {k}" for k in ks), "k that holds all"], rows)
    rows = [[way, *(both(found, way, budget) for budget in BUDGETS)] for way in WAYS]
    print_table(["Testing, by units spent", *map(str, BUDGETS)], rows)


def plot(bugs: list[Bug], path: str) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 4), layout="constrained")
    left, right = figure.subplots(1, 2, sharey=True)
    ks = range(11)
    labels = (r"$U_k^A \cup U^A$", "$U_k^A$ alone", "$U_{n+k}$")
    for domain, label, style in zip(DOMAINS, labels, ("o-", "s--", "^:"), strict=True):
        left.plot(ks, [held(bugs, domain, k) for k in ks], style, label=label, markersize=5)
    mutants = sum(bug.mutants for bug in bugs)
    left.set(xlabel="k", ylabel=f"% of {mutants} faulty mutants", title="In the fault domain")
    budgets = [BUDGETS[-1] * 2 ** (-step / 3) for step in range(30)]
    for way in WAYS:
        style = {"linestyle": "--", "linewidth": 2} if way.startswith("random") else {}
        right.plot(budgets, [found(bugs, way, budget) for budget in budgets], label=way, **style)
    right.set(xscale="log", xlabel="cost, in small suites for k = 0", title="Found at equal cost")
    for axes in (left, right):
        axes.grid(alpha=0.3)
        axes.legend(loc="lower right", fontsize="small")
    with rc_context({"svg.hashsalt": "real bugs"}), atomic_output(path) as stream:
        figure.savefig(stream, format=Path(path).suffix[1:], metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.real_bugs", description=__doc__)
    parser.add_argument("--plot", metavar="FILE", help="write the plot, as .svg or .png")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="mutants explored at once")
    args = parser.parse_args()
    findings = [study(subject, args.jobs, BUDGETS[-1]) for subject in SUBJECTS]
    bugs = [bug for subject in findings for bug in subject.bugs]
    print_subjects(findings)
    print_shares(bugs)
    if args.plot:
        plot(bugs, args.plot)
    if sum(bug.mutants for bug in bugs) < LEAST_MUTANTS:
        sys.exit(f"fewer than {LEAST_MUTANTS} faulty mutants: too few to report")


if __name__ == "__main__":
    main()
