import json
import os
import subprocess
import sys

import pytest

from spec_ref.claims import CLAIMS
from spec_ref.extensions.claims import OPEN_CLAIMS
from spec_ref.extensions.convergence_claims import CONVERGENCE_CLAIMS
from spec_ref.machine import Mealy
from spec_ref.semantics import are_equivalent
from tests.support.examples import EXAMPLES

CONJECTURES = EXAMPLES / "conjectures.py"


def rows(outcome):
    return json.loads(outcome.out)["claims"]


def test_all_claims_are_tried_and_nothing_is_written(cli, tmp_path):
    outcome = cli("claims", "--examples", 20, "--json")
    assert (outcome.status, outcome.err) == (0, "")
    assert [(row["id"], row["name"]) for row in rows(outcome)] == [
        (c.id, c.name)
        for c in (*CLAIMS.values(), *OPEN_CLAIMS.values(), *CONVERGENCE_CLAIMS.values())
    ]
    assert all(
        row["tried"] == 20 >= row["premises_held"] > row["violations"] == 0 for row in rows(outcome)
    )
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("names", "numbers"),
    [
        (["Theorem 4.9", "thm4.9", "main_theorem"], ["4.9"]),
        (["Lemma", "c.1", "lemma-C.2", "4.10", "Cor. 4.10"], ["C.1", "C.2", "4.10"]),
        (["Wp", "HSI-method", "weak cotransitivity"], ["5.2", "5.3", "4.3"]),
    ],
)
def test_claims_are_found_by_number_and_name(cli, names, numbers):
    assert [row["id"] for row in rows(cli("claims", *names, "--list", "--json"))] == numbers


@pytest.mark.parametrize("spelling", ["condition-1", "condition1", "(1)", "1", "Condition (1)"])
def test_a_premise_alone_selects_the_claims_that_have_it(cli, spelling):
    listed = rows(cli("claims", "--drop", spelling, "--list", "--json"))
    assert [row["id"] for row in listed] == ["4.9", "4.10", "4.13", "4.14"]


def test_the_listing_names_every_premise(cli):
    assert "premises: epsilon-in-cover, in-domain, cover-defined" in cli("claims", "--list").out


def test_a_counterexample_can_be_read_back(cli):
    outcome = cli("claims", "4.9", "--drop", "identified", "--json")
    (row,) = rows(outcome)
    assert (outcome.status, row["violations"], row["dropped"]) == (1, 1, ["identified"])
    assert not are_equivalent(*(Mealy(**row["counterexample"][name]) for name in "SM"))


def test_a_fruitless_drop_and_idle_premises_are_undecided(cli, tmp_path):
    outcome = cli("claims", "3.9", "--drop", "k-positive", "--examples", 100)
    assert outcome.status == 3 and "no counterexample was found" in outcome.out
    (tmp_path / "idle.py").write_text(
        "from mealy_oracle.claims import Conjecture\n"
        "print('loading')\n"
        "c = Conjecture(name='idle', premises={'no': lambda M: False}, conclusion=lambda M: False)"
    )
    outcome = cli("claims", "--conjecture", "idle.py", "--json")
    assert (outcome.status, rows(outcome)[0]["premises_held"]) == (3, 0)
    assert [path.name for path in tmp_path.iterdir()] == ["idle.py"]


def test_conjectures_are_tried_all_or_by_name(cli):
    both = cli("claims", "--conjecture", CONJECTURES, "--examples", 100, "--json")
    assert (both.status, [row["violations"] for row in rows(both)]) == (1, [1, 0])
    assert cli("claims", "--conjecture", f"{CONJECTURES}:h_condition", "--examples", 20).status == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["9.9"], "no claim is called '9.9'"),
        (["4.1"], "no claim is called"),
        (["4.12"], "4.13 to 4.15"),
        (["main-theorm"], "did you mean main-theorem"),
        (["4.3", "--drop", "basis"], "it has witness, defined"),
        (["--drop", "nonsense"], "no claim has the premise"),
        (["--drop", ""], "no claim has the premise"),
        (["4.10", "--drop", "suite"], "means nothing without"),
        (["--examples", "0"], "at least 1"),
        (["--examples", "5", "--exhaustive"], "one or the other"),
        (["--max-states", "101"], "lower --max-states"),
        (["--jobs", "2", "--scheduler", "x"], "not allowed"),
        (["--conjecture", "absent.py"], "no such file"),
        (["--conjecture", "absent_module"], "No module named"),
        (["--conjecture", "json"], "defines no"),
        (["--conjecture", f"{CONJECTURES}:absent"], "there are: co_transitivity, h_condition"),
    ],
)
def test_bad_usage_is_explained(cli, arguments, message):
    outcome = cli("claims", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize("text", ["\nthis is not python", "\nraise SystemExit(0)", "\n1 / 0"])
def test_a_broken_file_is_bad_input_with_its_line(cli, tmp_path, text):
    (tmp_path / "broken.py").write_text(text)
    outcome = cli("claims", "--conjecture", "broken.py")
    assert outcome.status == 2 and "broken.py, line 2" in outcome.err


def test_the_seed_alone_decides_the_report(cli, cluster):
    arguments = ["claims", "C.2", "4.3", "--conjecture", CONJECTURES, "--examples", 60, "--json"]
    serial = cli(*arguments, "--seed", 5).out
    assert cli(*arguments, "--seed", 5, "--jobs", 2).out == serial
    assert cli(*arguments, "--seed", 5, "--scheduler", cluster.scheduler_address).out == serial
    assert cli(*arguments, "--seed", 6).out != serial.replace('"seed": 5', '"seed": 6')


def test_the_hash_seed_does_not_matter(tmp_path):
    command = [sys.executable, "-m", "mealy_oracle", "claims", "4.6", "C.6", "--drop", "basis"]
    one, other = (
        subprocess.run(
            command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True, cwd=tmp_path
        )
        for seed in "12"
    )
    assert one.stdout == other.stdout and one.returncode == 1


@pytest.mark.parametrize(
    ("words", "ids", "explained"),
    [
        (["Propositions 4.10-4.12"], ["4.10"], True),
        (["Propositions", "4.10–4.12"], ["4.10"], True),
        (["Proposition 4.10"], ["4.10"], True),
        (["Corollary", "4.10"], ["4.10"], False),
        (["4.13..15", "lemmas C.1 to C.2"], ["4.13", "4.14", "4.15", "C.1", "C.2"], False),
    ],
)
def test_a_range_is_run_and_other_numberings_are_explained(cli, words, ids, explained):
    outcome = cli("claims", *words, "--examples", 8, "--json")
    assert [claim["id"] for claim in json.loads(outcome.out)["claims"]] == ids
    assert ("4.11 and 4.12 are examples" in outcome.err and "4.13-4.15" in outcome.err) == explained
