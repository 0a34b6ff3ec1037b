"""Mutation testing of the reference, the checker and the exact decision."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from tests.mutation.baseline import BASELINE, Survivor, compare, read_baseline
from tests.mutation.scope import PARTS, TOO_SLOW

ROOT = Path(__file__).resolve().parents[2]
SURVIVORS = ROOT / "build" / "mutation-survivors.json"


def copy_project(folder):
    """Without the compiled kernels, so that their source is what runs."""
    compiled = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    for name in ("spec_ref", "verified", "mealy_oracle", "tests", "examples"):
        shutil.copytree(ROOT / name, folder / name, ignore=compiled)
    shutil.copy(ROOT / "pyproject.toml", folder)


def run(request):
    """For each file, the line, function, change and outcome of each mutant."""
    tests = [path for part in PARTS if part.files(request["paths"]) for path in part.tests]
    command = [sys.executable, "-m", "pytest", "-q", "-s", "--assert=plain", *tests]
    command += ["-p", "tests.mutation.plugin", "-k", f"not ({' or '.join(TOO_SLOW)})"]
    environment = {**os.environ, "PYTHONHASHSEED": "0", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    with tempfile.TemporaryDirectory(prefix="mutation-") as name:
        folder = Path(name).resolve()
        copy_project(folder)
        (folder / "request.json").write_text(json.dumps(request))
        if subprocess.run(command, cwd=folder, env=environment).returncode != 0:
            sys.exit("The run broke off, so there is no figure.")
        results = folder / "results.json"
        return json.loads(results.read_text()) if results.exists() else {}


def print_row(name, rows):
    counts = Counter(outcome for *_, outcome in rows)
    killed = len(rows) - counts["survived"]
    percent = 100 * killed / len(rows)
    print(f"{name:32}{killed:5} /{len(rows):5} {percent:6.1f} %  {counts['timeout']:3} by timeout")


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.mutation", description=__doc__)
    parser.add_argument("paths", nargs="*", help="mutate only files whose path begins so")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="mutants tried at once")
    parser.add_argument("--survivors", action="store_true", help="retry the last run's survivors")
    options = parser.parse_args()
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    if options.survivors and not SURVIVORS.exists():
        parser.error("--survivors needs an earlier run")
    only = json.loads(SURVIVORS.read_text()) if options.survivors else None
    results = run({"paths": options.paths, "jobs": options.jobs, "only": only})
    if not results:
        sys.exit("No mutant was selected.")

    survivors = [
        (line, Survivor(file, function, change))
        for file, rows in results.items()
        for line, function, change, outcome in sorted(rows)
        if outcome == "survived"
    ]
    SURVIVORS.parent.mkdir(exist_ok=True)
    SURVIVORS.write_text(json.dumps([survivor for _, survivor in survivors]))
    for file, rows in results.items():
        print_row(file, rows)
    print_row("total", [row for rows in results.values() for row in rows])
    new, gone = compare([survivor for _, survivor in survivors], results, read_baseline())
    for survivor in [] if options.survivors else gone:
        print(f"killed now, so drop it from {BASELINE.name}: {survivor}")
    for line, survivor in survivors:
        if survivor in new:
            print(f"new survivor, at line {line}: {survivor}")
    if new:
        sys.exit(f"Kill each new survivor with a test, or give its reason in {BASELINE.name}.")


if __name__ == "__main__":
    main()
