"""Every method against the lower bound, on the protocol models.

`python -m benchmarks.bound docs/images/methods.svg` also draws the plot.
"""

import argparse
from contextlib import suppress
from pathlib import Path
from statistics import geometric_mean

from benchmarks.measure import at_most, corpus, heading, row
from benchmarks.sizes import DEPTHS, Measured, measured
from mealy_oracle import InputError
from mealy_oracle.formats.output import atomic_output
from verified.generators.methods import M_COMPLETE_ONLY, METHODS

_TICKS = (1, 1.5, 2, 3, 5, 10, 20, 50, 100)


def _suites(method: str, k: int) -> list[Measured]:
    """One for each model that the method applies to."""
    found = []
    for path in sorted((corpus() / "models/protocols").glob("*.dot")):
        with suppress(InputError):
            found.append(measured(path.stem, method, k))
    return found


def _ratios(method: str, k: int) -> list[float]:
    return [suite.size / suite.bound for suite in _suites(method, k)]


def _ranked_methods() -> list[str]:
    return sorted(
        METHODS, key=lambda name: (name in M_COMPLETE_ONLY, geometric_mean(_ratios(name, 1)))
    )


def against_bound(_: Path) -> None:
    heading(
        "Method",
        "Models",
        *(f"k = {k}" for k in DEPTHS),
        "Worst, k = 1",
        "Optimal, k = 1",
        "Slowest",
    )
    for method in _ranked_methods():
        means = (f"{geometric_mean(_ratios(method, k)):.2f}" for k in DEPTHS)
        ratios = _ratios(method, 1)
        optimal = "" if method in M_COMPLETE_ONLY else ratios.count(1)
        seconds = max(suite.seconds for k in DEPTHS for suite in _suites(method, k))
        row(f"`{method}`", len(ratios), *means, f"{max(ratios):.2f}", optimal, f"{seconds:.1f} s")
    for k in (1, 2):
        mean = geometric_mean(_ratios("convergent", k))
        slowest = max(suite.seconds for suite in _suites("convergent", k))
        at_most(f"convergent / bound at k = {k}, geometric mean", mean, 1.05)
        at_most(f"seconds for convergent at k = {k}, slowest", slowest, 60)


def plot(path: Path) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    methods = _ranked_methods()
    figure = Figure(figsize=(9, 4.6), layout="constrained")
    panels = figure.subplots(1, len(DEPTHS), sharey=True)
    for k, axes in zip(DEPTHS, panels, strict=True):
        for line, method in enumerate(methods):
            ratios, is_weaker = _ratios(method, k), method in M_COMPLETE_ONLY
            style, kind = ("C1^", "m-complete only") if is_weaker else ("C0o", "k-A-complete")
            axes.plot(ratios, [line] * len(ratios), style, alpha=0.35, markersize=5, label=kind)
            axes.plot(geometric_mean(ratios), line, "k|", markersize=15, label="geometric mean")
        axes.axvline(1, color="C3", linewidth=1, label="lower bound for k-A-complete suites")
        axes.set(title=f"k = {k}" if k else "k = 0 (a weak bound)", xscale="log")
        ticks = [tick for tick in _TICKS if tick <= axes.get_xlim()[1] and (k or tick != 1.5)]
        axes.set_xticks(ticks, map(str, ticks))
        axes.minorticks_off()
        axes.grid(axis="x", alpha=0.3)
    names = [f"{method} ({len(_ratios(method, 0))})" for method in methods]
    panels[0].set_yticks(range(len(methods)), names)
    panels[0].set_ylabel("method (models that it applies to)")
    panels[0].invert_yaxis()
    panels[1].set_xlabel("inputs plus resets ÷ lower bound; one mark for each protocol model")
    handles, labels = panels[0].get_legend_handles_labels()
    legend = dict(zip(labels, handles, strict=True))
    figure.legend(legend.values(), legend, loc="outside upper center", ncols=4, frameon=False)
    with rc_context({"svg.hashsalt": "methods"}), atomic_output(path) as stream:
        figure.savefig(stream, format=path.suffix[1:], metadata={"Date": None})


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plot", type=Path, help="an .svg or .png file")
    file = parser.parse_args().plot
    against_bound(file.parent)
    plot(file)
