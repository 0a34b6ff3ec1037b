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
