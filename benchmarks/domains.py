"""How often does one real implementation lie in another's fault domain U_k^A, for small k?

Prints the table of docs/domains.md. Run it as `python -m benchmarks.domains`.
"""

import argparse
import warnings
from itertools import permutations
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.measure import corpus
from mealy_oracle import Mealy, Note, read_model
from mealy_oracle.domain import Placement, place
from mealy_oracle.formats.output import atomic_output

ORDERS = 50


class Pair(NamedTuple):
    names: tuple[str, str]
    implementation: Mealy
    found: Placement
    others: list[Placement]  # for the breadth-first covers of shuffled inputs


def study(folder: Path) -> list[Pair]:
    """Every ordered pair of models with the same set of inputs."""
    with warnings.catch_warnings(action="ignore", category=Note):
        models = {p.stem: read_model(p) for p in sorted(folder.glob("models/protocols/*.dot"))}
    return [
        Pair((first, second), model, place(spec, model), _shuffled(spec, model))
        for (first, spec), (second, model) in permutations(models.items(), 2)
        if set(spec.inputs) == set(model.inputs)
    ]


def _shuffled(spec: Mealy, model: Mealy) -> list[Placement]:
    rng = Random(0)
    orders = (rng.sample(spec.inputs, len(spec.inputs)) for _ in range(ORDERS))
    return [place(Mealy(spec.initial, order, spec.transitions), model) for order in orders]


def table(pairs: list[Pair]) -> str:
    head = "Specification|Implementation|Extra states|k|In U^A|Sufficient k|Shortest difference"
    rows = [head.split("|"), ["---"] * 7, *map(_row, pairs)]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _row(pair: Pair) -> list[str]:
    found = pair.found

    def with_range(name: str) -> str:
        values = [getattr(placement, name) for placement in (found, *pair.others)]
        low, high = min(values), max(values)
        return f"{values[0]}" + f" ({low}-{high})" * (low < high)

    always = all(other.merges_cover == found.merges_cover for other in pair.others)
    return [
        *pair.names,
        str(found.minimal_extra_states),
        with_range("minimal_k"),
        ("yes" if found.merges_cover else "no") + " (varies)" * (not always),
        with_range("sufficient_k"),
        str(len(found.counterexample)) if found.counterexample else "equivalent",
    ]


def curves(pairs: list[Pair]) -> dict[str, list[int]]:
    """For each fault domain, how many inequivalent pairs it holds at k = 0, 1, 2 and so on."""
    faulty = [pair.found for pair in pairs if not pair.found.equivalent]
    needed = {
        "U_k^A ∪ U^A": [found.sufficient_k for found in faulty],
        "U_k^A": [found.minimal_k for found in faulty],
        "U_m": [found.minimal_extra_states for found in faulty],
    }
    ks = range(max(map(max, needed.values())) + 1)
    return {name: [sum(n <= k for n in needs) for k in ks] for name, needs in needed.items()}


def plot(pairs: list[Pair], path: str) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    labels = (r"$U_k^A \cup U^A$, what a k-A-complete suite covers", "$U_k^A$ alone", "$U_{n+k}$")
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    for counts, label, style in zip(
        curves(pairs).values(), labels, ("o-", "s--", "^:"), strict=True
    ):
        axes.plot(counts, style, label=label, markersize=5)
    axes.set(xlabel="k", xticks=range(len(counts)), ylim=(0, counts[-1] + 2))
    axes.set(ylabel=f"pairs in the domain, of {counts[-1]}")
    axes.set_title("Inequivalent pairs of protocol models, by the domain that holds them")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    with rc_context({"svg.hashsalt": "domains"}), atomic_output(path) as stream:
        figure.savefig(stream, format=Path(path).suffix[1:], metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", metavar="FILE", help="write the plot, as .svg or .png")
    args = parser.parse_args()
    pairs = study(corpus())
    print(table(pairs))
    for name, counts in curves(pairs).items():
        print(f"{name}, from k = 0:", *counts)
    if args.plot:
        plot(pairs, args.plot)


if __name__ == "__main__":
    main()
