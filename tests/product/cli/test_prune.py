import json
from pathlib import Path


def test_extend_then_prune(cli, turnstile, spyh):
    refused = cli("prune", turnstile, spyh, "-k", 1, "-o", "P")
    assert refused.status == 3
    assert not Path("P").exists()
    extended = cli("generate", turnstile, "-k", 1, "--extend", spyh, "-o", "E", "--json")
    assert json.loads(extended.out)["added"] == 5
    pruned = cli("prune", turnstile, "E", "-k", 1, "-o", "E", "--json")
    assert json.loads(pruned.out)["saved"] > 0
    assert cli("check", turnstile, "E", "-k", 1, "--condition-only").status == 0


def test_beyond_cuts_what_the_corollary_needs(cli, door):
    small = json.loads(cli("generate", door, "-k", 0, "-o", "T", "--json").out)
    pruned = json.loads(cli("prune", door, "T", "-k", 0, "--beyond", "-o", "P", "--json").out)
    assert pruned["argument"] in ("convergence", "exact")
    assert 0 < pruned["saved"] == small["inputs_plus_resets"] - pruned["inputs_plus_resets"]
    assert cli("check", door, "P", "-k", 0).status == 0
    refused = cli("prune", door, "P", "-k", 0)
    assert refused.status == 3 and "--beyond" in refused.err
    assert cli("prune", door, "P", "-k", 0, "--beyond").status == 0


def test_beyond_without_time_keeps_the_suite(cli, door):
    cli("generate", door, "-k", 1, "--method", "w", "-o", "T")
    command = ("prune", door, "T", "-k", 1, "--beyond", "--timeout", "1e-9", "-o", "P", "--json")
    pruned = json.loads(cli(*command).out)
    assert (pruned["saved"], pruned["argument"]) == (0, "corollary-4.10")
    assert Path("P").read_text() == Path("T").read_text()


def test_beyond_writes_nothing_for_a_suite_not_known_to_be_complete(cli, turnstile, spyh):
    command = ("prune", turnstile, spyh, "-k", 1, "--beyond", "-o", "P")
    refuted = cli(*command)
    assert refuted.status == 1 and "exposed by" in refuted.err
    assert cli(*command, "--timeout", "1e-9").status == 3
    assert not Path("P").exists()


def test_a_timeout_needs_beyond(cli, turnstile, spyh):
    refused = cli("prune", turnstile, spyh, "-k", 1, "--timeout", 5)
    assert refused.status == 2 and "--beyond" in refused.err
