"""Exit statuses when a stream, the disk or the memory fails. Each runs a real process."""

import os
import shlex
import subprocess
import sys

import pytest

from tests.support.examples import EXAMPLES

SPEC = shlex.quote(str(EXAMPLES / "turnstile.dot"))
SUITE = shlex.quote(str(EXAMPLES / "turnstile.spyh.txt"))
COMPLETE = f"check {SPEC} {SUITE} -k 0"
needs_full_device = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")


def shell(line, folder, unbuffered=""):
    return subprocess.run(
        f"{shlex.quote(sys.executable)} -m mealy_oracle {line}",
        shell=True,
        cwd=folder,
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
    )


@needs_full_device
@pytest.mark.parametrize(
    ("line", "unbuffered"),
    [(COMPLETE, ""), (COMPLETE, "1"), (f"generate {SPEC} -k 1", ""), (f"info {SPEC} --json", "")],
)
def test_a_result_that_cannot_be_written_is_an_error(line, unbuffered, tmp_path):
    full = shell(f"{line} >/dev/full", tmp_path, unbuffered)
    assert (full.returncode, full.stderr) == (
        2,
        "error: standard output: No space left on device\n",
    )
    assert shell(f"{line} >/dev/full 2>&1", tmp_path, unbuffered).returncode == 2


def test_a_closed_standard_output_matters_only_if_it_is_needed(tmp_path):
    closed = shell(f"{COMPLETE} >&-", tmp_path)
    assert (closed.returncode, closed.stderr) == (
        2,
        "error: standard output: Bad file descriptor\n",
    )
    assert shell(f"generate {SPEC} -k 0 -o suite.txt >&- 2>&- <&-", tmp_path).returncode == 0
    assert (tmp_path / "suite.txt").read_text() == shell(f"generate {SPEC} -k 0", tmp_path).stdout


@pytest.mark.parametrize("lost", ["2>&-", pytest.param("2>/dev/full", marks=needs_full_device)])
def test_lost_notes_change_nothing(lost, tmp_path):
    done = shell(f"generate {SPEC} -k 0 {lost}", tmp_path)
    assert done.returncode == 0 and done.stdout and "note" not in done.stdout
    assert shell(f"info absent.dot {lost}", tmp_path).returncode == 2


def test_running_out_of_memory_is_an_error_and_no_verdict(cli, monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr("mealy_oracle.cli.check.check", exhausted)
    outcome = cli(*shlex.split(COMPLETE))
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.startswith("error: out of memory")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a cap on memory is not kept")
@pytest.mark.parametrize(
    "work",
    [
        "bytearray(1 << 30)",
        "threading.stack_size(1 << 30); threading.Thread().start()",
        "with Solver(NEVER) as s: [s.add([s.variable(), -1]) for _ in range(10**8)]",
    ],
)
def test_a_real_cap_on_memory_gives_that_error_too(work):
    program = f"""
import resource, sys, threading, psutil, pysat.solvers
from mealy_oracle.cli import info, main
from verified.solver import NEVER, Solver
def run(args):
    resource.setrlimit(resource.RLIMIT_AS, [psutil.Process().memory_info().vms + (30 << 20)] * 2)
    {work}
info.run = run
sys.exit(main.main(["info", "any.dot"]))"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.returncode, done.stderr[:20]) == (2, "error: out of memory")
