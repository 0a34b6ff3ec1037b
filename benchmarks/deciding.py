"""Which public methods' suites are k-A-complete on which models."""

import csv
from pathlib import Path

from benchmarks.measure import ORACLE, at_most, corpus, heading, protocol, row, timed

MARKS = {"corollary-4.10": "certified", "exact": "complete", "incomplete": "**no**", "unknown": "?"}


def public_methods(_: Path) -> None:
    folder = corpus() / "suites"
    with (folder / "index.tsv").open() as file:
        entries = list(csv.DictReader(file, delimiter="\t"))
    marks, runs, disagreements = {}, [], 0
    for entry in entries:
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
