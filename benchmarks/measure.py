"""Times whole processes, and prints figures beside their targets."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ORACLE = Path(sys.executable).with_name("mealy-oracle")

missed: list[str] = []


def corpus() -> Path:
    folder = Path(os.environ.get("MEALY_ORACLE_CORPUS") or Path(__file__).parents[1] / "corpus")
    if not (folder / "models").is_dir():
        sys.exit(f"there are no models in {folder}; `make corpus` downloads them")
    return folder


def protocol(name: str) -> Path:
    return corpus() / f"models/protocols/{name}.dot"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str
    cpu_seconds: float

    @property
    def json(self) -> Any:
        return json.loads(self.output)

    @property
    def cost(self) -> str:
        return f"{self.cpu_seconds:.2f} s of CPU, {self.megabytes:.0f} MB"

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def timed(*command: object, repeats: int = 1, statuses: tuple[int, ...] = (0,)) -> Run:
    """The quickest of some runs, by the wall clock."""
    return min((_once(command, statuses) for _ in range(repeats)), key=lambda run: run.seconds)


def _once(command: tuple[object, ...], statuses: tuple[int, ...]) -> Run:
    # An installed package has its bytecode, as NumPy and AALpy do; a checkout must write it.
    environment = os.environ | {"LC_ALL": "C", "PYTHONDONTWRITEBYTECODE": ""}
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        started = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=out, stderr=err, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if process.returncode not in statuses:
            sys.exit(f"{command} ended with status {process.returncode}:\n{err.read()}")
        return Run(seconds, usage.ru_maxrss / 1024, out.read(), usage.ru_utime + usage.ru_stime)


def at_most(what: str, figure: float, target: float) -> None:
    met = figure <= target
    print(f"  {what}: {figure:,.2f} (target at most {target:,g}: {'met' if met else 'MISSED'})")
    if not met:
        missed.append(what)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")
