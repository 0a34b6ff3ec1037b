"""Which public methods' suites are k-A-complete on which models, and which m-complete."""

import csv
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import ORACLE, at_most, corpus, heading, protocol, row, timed
from benchmarks.peers import peer_sizes
from benchmarks.sizes import protocol_model
from mealy_oracle import generate, write_suite
from verified.generators.methods import M_COMPLETE_ONLY

MARKS = {"corollary-4.10": "certified", "exact": "complete", "incomplete": "**no**", "unknown": "?"}


def _entries() -> list[dict[str, str]]:
    with (corpus() / "suites/index.tsv").open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def public_methods(_: Path) -> None:
    folder = corpus() / "suites"
    marks, runs, disagreements = {}, [], 0
    for entry in _entries():
        files = (
            protocol(entry["model"]),
            folder / entry["suite"],
            "--cover",
            folder / entry["cover"],
        )
        runs.append(timed(ORACLE, "check", *files, "-k", entry["k"], "--json", statuses=(0, 1, 3)))
        answer = runs[-1].json
        method = entry["suite"].split(".")[1]
        marks[entry["k"], method, entry["model"]] = MARKS[answer["argument"] or answer["verdict"]]
        disagreements += answer["verdict"] == "unknown" or entry["exact"] not in (
            "open",
            answer["verdict"],
        )
    models = sorted({model for _, _, model in marks})
    heading("Method", "k", *models)
    for k, method in sorted({key[:2] for key in marks}):
        row(method, k, *(marks.get((k, method, model), "") for model in models))
    print(f"{len(runs)} suites")
    if all(method.startswith("aalpy") for _, method, _ in marks):
        print("skipped: FSMlib and hybrid-ads, whose own suites are not in this corpus")
    at_most("undecided, or against the index", disagreements, 0)
    at_most("seconds, slowest", max(run.seconds for run in runs), 60)
    at_most("megabytes, largest", max(run.megabytes for run in runs), 4000)


def _m_complete_suites(folder: Path) -> Iterator[tuple[str, str, int, Path]]:
    """As method, model, k and file: FSMlib's, where the corpus has them, and then ours."""
    for entry in _entries():
        method = entry["suite"].split(".")[1]
        if method in ("fsmlib-H", "fsmlib-SPY", "fsmlib-SPYH", "fsmlib-S"):
            yield method, entry["model"], int(entry["k"]), corpus() / "suites" / entry["suite"]
    for model, k in peer_sizes():
        for method in M_COMPLETE_ONLY if k <= 1 else ():
            write_suite(generate(protocol_model(model), k, method=method), folder / "suite")
            yield method, model, k, folder / "suite"


def max_states(folder: Path) -> None:
    """`check --max-states` for n + k states, and without the suite's cover."""
    answers: dict[str, Counter[str]] = defaultdict(Counter)
    for method, model, k, suite in _m_complete_suites(folder):
        m = len(protocol_model(model).states) + k
        command = (ORACLE, "check", protocol(model), suite, "--max-states", m, "--json")
        answer = timed(*command, statuses=(0, 1, 3)).json
        answers[method][answer["argument"] or answer["verdict"]] += 1
    kinds = sorted({kind for counts in answers.values() for kind in counts})
    heading("Method", *kinds)
    for method, counts in answers.items():
        row(method, *(counts[kind] or "" for kind in kinds))
    unproved = sum(counts["unknown"] + counts["incomplete"] for counts in answers.values())
    at_most("not found m-complete", unproved, 0)
