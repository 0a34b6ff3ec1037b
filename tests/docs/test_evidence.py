"""Keeps the table in proofs_notes/README.md true."""

import pkgutil
import re
from pathlib import Path

import pytest

from spec_ref.claims import CLAIMS

ROOT = Path(__file__).parents[2]
TABLE = (ROOT / "proofs_notes/README.md").read_text()
ROWS = re.findall(r"^\| ([^|]+) \| `([^|]+)` \| `([^|]+)` \| ([^|]+) \|$", TABLE, re.M)


def text_of(pattern):
    return "".join(path.read_text() for path in ROOT.glob(pattern))


PROVED = text_of("proofs_notes/coq/Proved.v") + text_of("proofs_notes/verifier/Extract.v")


def test_every_claim_has_a_row_and_every_row_is_read():
    assert {f'CLAIMS["{number}"]' for number in CLAIMS} <= {row[1] for row in ROWS}
    assert len(ROWS) == sum(line.count("|") == 5 for line in TABLE.splitlines()) - 2


@pytest.mark.parametrize(("item", "function", "test", "evidence"), ROWS, ids=[r[0] for r in ROWS])
def test_the_row_is_true(item, function, test, evidence):
    if claim := re.fullmatch(r'CLAIMS\["(.*)"\]', function):
        assert CLAIMS[claim[1]].id in item
    else:
        assert callable(pkgutil.resolve_name(function))
    assert f"def {test}(" in text_of("tests/**/test_*.py")
    for kind, _, name in (part.replace("`", "").partition(" ") for part in evidence.split(", ")):
        assert kind in ("Coq", "paper", "bounded", "sampled")
        if kind == "Coq":
            assert re.search(rf"\b{name}\b", PROVED)
            assert not claim or claim[1].replace(".", "_") in name
        if kind == "bounded":
            assert f"def {name}(" in text_of("tests/contracts/on_*.py")
