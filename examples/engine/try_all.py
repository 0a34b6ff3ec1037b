"""Runs `validate` with its defaults on the engine: right in each role, and with each bug.

Usage: try_all.py ENGINE [WORD...]. Words pick runs by role or bug. Prints a table, and exits with
status 1 if a bug passes, or the right engine fails or falls short of the full climb.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

JOBS = min(os.cpu_count() or 1, 4)
FULL_CLIMB = {"states": 257, "inputs": 257, "outputs": 257, "word": 257, "nodes": 65537}


def runs(engine):
    listing = subprocess.run([engine], check=True, capture_output=True, text=True).stdout
    rows = [line.split("\t") for line in listing.splitlines()]
    buggy = [(role, bug) for bug, role, _ in rows]
    return [*dict.fromkeys((role, "") for role, _ in buggy), *buggy]


def validate(engine, role, bug):
    """The report, and the CPU seconds of `validate` and the engine together."""
    command = [sys.executable, "-m", "mealy_oracle", "validate", role, "--json"]
    command += ["--command", f"{shlex.quote(engine)} {role} {bug}"]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE) as process,
    ):
        report = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
    return report, usage.ru_utime + usage.ru_stime


def is_expected(report, bug):
    if bug:
        return report["verdict"] == "failed"
    return report["passed"] and all(report["reached"][key] >= n for key, n in FULL_CLIMB.items())


def where(report):
    if threshold := report["threshold"]:
        return f"{threshold['dimension']} {threshold['fails_at']:,}"
    if report["failure"]:
        return list(report["stages"])[-1]
    return "; ".join(f"{stop['ladder']}: {stop['cause']}" for stop in report["stopped"])


def main(engine, *words):
    engine, surprises, total = os.path.abspath(engine), 0, 0.0
    chosen = [run for run in runs(engine) if not words or set(words) & {run[0], run[1] or "right"}]
    print("| Role | Bug | Verdict | Found at | CPU seconds |\n|---|---|---|---|--:|")
    with ThreadPoolExecutor(JOBS) as pool:
        results = pool.map(lambda run: validate(engine, *run), chosen)
        for (role, bug), (report, seconds) in zip(chosen, results, strict=True):
            verdict = report["verdict"] + ("" if is_expected(report, bug) else ", UNEXPECTED")
            surprises += not is_expected(report, bug)
            total += seconds
            print(f"| {role} | {bug} | {verdict} | {where(report)} | {seconds:.1f} |", flush=True)
    print(f"\n{len(chosen)} runs, {surprises} unexpected, {total:.0f} CPU seconds")
    return int(surprises > 0 or not chosen)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
