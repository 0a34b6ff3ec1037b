import json
import math
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.families import random_machine
from mealy_oracle import lower_bound, read_model, write_model
from mealy_oracle.report import gap
from spec_ref.machine import lam
from verified.generators.methods import M_COMPLETE_ONLY, METHODS

COMMAND = [sys.executable, "-m", "mealy_oracle"]


@pytest.mark.parametrize("method", [name for name in METHODS if name not in M_COMPLETE_ONLY])
def test_what_is_written_is_certified(cli, turnstile, method):
    made = cli("generate", turnstile, "-k", 2, "--method", method, "-o", "T.gz", "--cover-out", "A")
    assert (made.status, made.out) == (0, "")
    result = cli("check", turnstile, "T.gz", "--cover", "A", "--condition-only", "--json")
    assert (result.status, json.loads(result.out)["k"]) == (0, 2)


@pytest.mark.parametrize("method", [name for name in METHODS if name not in M_COMPLETE_ONLY])
def test_every_k_A_method_reports_the_bound(cli, turnstile, method):
    command = ("generate", turnstile, "-k", 1, "--method", method, "-o", "T")
    made = json.loads(cli(*command, "--json").out)
    assert made["lower_bound"] == lower_bound(read_model(turnstile), 1, cover=made["cover"])
    assert gap(made["inputs_plus_resets"], made["lower_bound"]) in cli(*command).err


def test_only_the_note_of_a_classical_method_hurries_the_bound(cli):
    spec = random_machine(40, 4, 2)
    write_model(spec, "M.json")
    command, best = ("generate", "M.json", "-k", 1, "--method", "wp"), lower_bound(spec, 1)
    noted = re.search(r"lower bound: ([\d,]+)", cli(*command).err)[1]
    assert lower_bound(spec, 1, steps=0) < int(noted.replace(",", "")) < best
    assert f"lower bound: {best:,}" in cli(*command, "--dry-run").out
    assert json.loads(cli(*command, "--json").out)["lower_bound"] == best


@pytest.mark.parametrize("method", M_COMPLETE_ONLY)
def test_the_weaker_methods_are_labelled_m_complete_only(cli, door, method):
    result = cli("generate", door, "-k", 1, "--method", method, "-o", "T")
    assert "m-complete only, for m = 6" in result.err
    assert cli("check", door, "T", "--max-states", 6, "--condition-only").status == 0


def test_the_gap_to_the_lower_bound_is_rounded_up(cli, door, turnstile):
    made = json.loads(cli("generate", door, "-k", 1, "--dry-run", "--json").out)
    percent = math.ceil(100 * (made["inputs_plus_resets"] / made["lower_bound"] - 1))
    assert f"at most {percent} % above the smallest" in cli("generate", door, "-k", 1).err
    assert "optimal" in cli("generate", turnstile, "-k", 2, "--dry-run").out
    weaker = cli("generate", door, "-k", 1, "--method", "h", "--dry-run", "--json")
    assert json.loads(weaker.out)["lower_bound"] is None


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_check_gives_the_same_bound_for_a_complete_suite_only(cli, turnstile, spyh, engine):
    made = json.loads(cli("generate", turnstile, "-k", 1, "-o", "T", "--json").out)
    options = ("-k", 1, "--lower-bound", "--engine", engine)
    checked = json.loads(cli("check", turnstile, "T", *options, "--json").out)
    assert all(checked[key] == made[key] > 0 for key in ("lower_bound", "inputs_plus_resets"))
    assert "above the smallest possible" in cli("check", turnstile, "T", *options).out
    assert json.loads(cli("check", turnstile, spyh, *options, "--json").out)["lower_bound"] is None


def test_a_method_that_does_not_apply_names_one_that_does(cli, door):
    result = cli("generate", door, "-k", 0, "--method", "ads")
    assert result.status == 2
    assert "hybrid-ads" in result.err


def test_a_dry_run_gives_the_exact_size(cli, door):
    tests = cli("generate", door, "-k", 2).out.splitlines()
    facts = json.loads(cli("generate", door, "-k", 2, "--dry-run", "--json").out)
    assert (facts["verdict"], facts["tests"], facts["written"]) == ("complete", len(tests), 0)
    assert facts["inputs_plus_resets"] == sum(len(test.split("\t")) + 1 for test in tests)
    assert json.loads(cli("generate", door, "-k", 2, "--json").out)["suite"] == [
        test.split("\t") for test in tests
    ]


def test_a_huge_suite_is_refused_with_its_size_but_can_be_sharded(cli, door):
    Path("T").write_text("kept")
    tests = json.loads(cli("generate", door, "-k", 20, "--dry-run", "--json").out)["tests"]
    result = cli("generate", door, "-k", 20, "-o", "T")
    assert (result.status, Path("T").read_text()) == (2, "kept")
    assert f"{tests:,} tests" in result.err
    last = cli("generate", door, "-k", 20, "--shard", f"{tests}/{tests}")
    assert len(last.out.splitlines()) == 1


@pytest.mark.parametrize("parts", [2, 7])
def test_shards_partition_the_suite(cli, door, parts):
    shards = [
        cli("generate", door, "-k", 1, "--shard", f"{i + 1}/{parts}").out for i in range(parts)
    ]
    assert all(shards)
    assert "".join(shards) == cli("generate", door, "-k", 1).out
    assert cli("generate", door, "-k", 1, "--shard", f"0/{parts}").status == 2


def test_expected_outputs(cli, door):
    spec = read_model(door)
    assert cli("generate", door, "-k", 0, "--with-outputs", "-o", "T.jsonl").status == 0
    for line in Path("T.jsonl").read_text().splitlines():
        test = json.loads(line)
        assert tuple(test["outputs"]) == lam(spec, spec.initial, test["inputs"])
    assert cli("check", door, "T.jsonl", "-k", 0).status == 0


def test_the_hash_seed_changes_nothing(door, turnstile, spyh):
    def output(seed, *arguments):
        environment = os.environ | {"PYTHONHASHSEED": seed}
        return subprocess.run([*COMMAND, *arguments], env=environment, capture_output=True).stdout

    for arguments in [
        ("generate", door, "-k", "1"),
        ("check", turnstile, spyh, "-k", "1", "--json"),
    ]:
        assert output("1", *arguments) == output("2", *arguments) != b""


def test_a_closed_pipe_is_quiet(door):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "generate", door, "-k", "30", "--force"], **pipes) as process:
        assert process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize("name", ["s.json", "s.jsonl.gz"])
def test_text_under_a_json_name_gets_a_note(cli, door, name):
    assert "--with-outputs" in cli("generate", door, "-k", 0, "-o", name).err
    assert "--with-outputs" not in cli("generate", door, "-k", 0, "-o", name, "--with-outputs").err
    assert "--with-outputs" not in cli("generate", door, "-k", 0, "-o", "json.txt").err


def test_effort_is_for_the_default_method(cli, door):
    def size(*options):
        outcome = cli("generate", door, "-k", 0, "--dry-run", "--json", *options)
        return json.loads(outcome.out)["inputs_plus_resets"]

    unsearched = min(size("--method", method) for method in ("hsi", "hybrid-ads"))
    assert size("--effort", 10**400) <= size() < size("--effort", 0) == unsearched
    refused = cli("generate", door, "-k", 0, "--effort", 2, "--method", "wp")
    assert refused.status == 2 and "leave out --effort" in refused.err
    assert cli("generate", door, "-k", 0, "--effort", -1).status == 2


@pytest.mark.parametrize("k", [0, 1])
def test_check_and_run_recognise_a_convergent_suite(cli, door, k):
    command = ("generate", door, "-k", k, "--method", "convergent", "-o", "T", "--json")
    assert json.loads(cli(*command).out)["argument"] == "convergence"
    checked = json.loads(cli("check", door, "T", "--json").out)
    ran = json.loads(cli("run", door, "T", "--model", door, "--json").out)["guarantee"]
    assert (checked["k"], checked["argument"]) == (k, "exact")
    assert (ran["k"], ran["argument"]) == (k, "convergence")
    assert cli("check", door, "T", "-k", k, "--condition-only").status == 3


def test_convergent_takes_a_large_k_and_an_effort(cli, door):
    def size(*options):
        made = cli("generate", door, "-k", 30, "--dry-run", "--json", *options)
        return json.loads(made.out)["inputs_plus_resets"]

    convergent = ("--method", "convergent")
    assert size(*convergent, "--effort", 10**400) <= size(*convergent) < size()
    assert size(*convergent, "--effort", 0) == size("--effort", 0)
