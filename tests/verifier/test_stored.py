"""Users keep their certificates. Those in version_1/ must stay proofs: never write them anew."""

import json
from pathlib import Path

import pytest

STORED = Path(__file__).with_name("version_1")


@pytest.mark.parametrize(
    ("name", "k", "key"),
    [("types", 1, "narrow"), ("nodes", 1, "steps"), ("open", 1, "compatible")],
)
def test_a_stored_certificate_is_still_a_proof(verifier, name, k, key):
    folder = STORED / name
    verifier.model, verifier.suite = folder / "model.json", folder / "suite.txt"
    verifier.cover = folder / "cover.txt"
    hint = json.loads((folder / "certificate.json").read_text())
    verifier.hint(hint | {key: []})
    assert verifier.status(k) == 1
    verifier.certificate = folder / "certificate.json"
    assert verifier.status(k) == 0
