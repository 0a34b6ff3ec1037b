"""Every contract is confirmed over all paths, and each of its wrong variants is refuted."""

import json
import os
import subprocess
import sys
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

import pytest

from tests.contracts.contract import Edit
from tests.contracts.loader import ROOT

CONTRACTS = [
    value
    for path in sorted(Path(__file__).parent.glob("on_*.py"))
    for value in vars(import_module(f"tests.contracts.{path.stem}")).values()
    if hasattr(value, "wrong")
]
VARIANTS = [(contract, edit) for contract in CONTRACTS for edit in contract.wrong]


def python(*arguments):
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=ROOT,
        env={**os.environ, "PYTHONHASHSEED": "0"},
        capture_output=True,
        text=True,
    )


def report(contract, *edits):
    """All that CrossHair says. Its exit status is 0 also when it has confirmed nothing."""
    as_json = json.dumps([asdict(edit) for edit in (*contract.scaled, *edits)])
    done = python(
        "-m", "tests.contracts.check", f"{contract.__module__}.{contract.__name__}", as_json
    )
    stopped = f"stopped by signal {-done.returncode}" * (done.returncode < 0)
    return (done.stdout + done.stderr + stopped).strip()


def name_of(value):
    return value.name if isinstance(value, Edit) else value.__name__


@pytest.mark.parametrize("contract", CONTRACTS, ids=name_of)
def test_contract_is_confirmed(contract):
    said = report(contract)
    assert said.endswith(": info: Confirmed over all paths.") and "\n" not in said, said


@pytest.mark.parametrize(("contract", "edit"), VARIANTS, ids=name_of)
def test_wrong_variant_is_refuted(contract, edit):
    # A crash does not count: it could be the edit's own typo.
    said = report(contract, edit)
    assert f": error: false when calling {contract.__name__}(" in said, said


def test_every_kernel_has_a_contract():
    """A contract counts for a kernel only if it refutes a wrong variant of that kernel."""
    files = (ROOT / "verified" / "kernels").glob("[!_]*.py")
    kernels = {f"verified.kernels.{path.stem}" for path in files}
    assert kernels
    assert kernels - {edit.module for _, edit in VARIANTS} == set()


@pytest.mark.parametrize("contract", CONTRACTS, ids=name_of)
def test_notes_give_the_bound_and_the_wrong_variants(contract):
    notes = (ROOT / "proofs_notes" / "contracts.md").read_text(encoding="utf-8")
    (row,) = [line for line in notes.splitlines() if line.startswith(f"| `{contract.__name__}` |")]
    assert contract.wrong
    assert row.endswith(f"| {contract.bound} | {'; '.join(map(name_of, contract.wrong))} |")


def test_an_edit_whose_text_is_gone_is_an_error():
    stale = Edit("stale", "spec_ref.words", "no such text", "")
    assert "'no such text' 0 times" in report(CONTRACTS[0], stale)


def test_a_kernel_loaded_past_the_finder_is_an_error():
    code = "import verified.kernels.graph, tests.contracts.loader as l; l.require_source([])"
    assert "past the source finder" in python("-c", code).stderr
