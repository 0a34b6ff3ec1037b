"""The files in vectors/, against the engine in C, which shares no code with what wrote them."""

import json
import subprocess
from pathlib import Path

import pytest

from mealy_oracle.formats.source import read_chunks
from mealy_oracle.validation.vectors.document import SAMPLED, schema

ROOT = Path(__file__).parents[2]


def answers(role, requests):
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    command = [ROOT / "build" / "engine", role]
    done = subprocess.run(command, input=lines, capture_output=True, text=True, check=True)
    return map(json.loads, done.stdout.splitlines())


def comparable(role, answer):
    """What all right answers share, if their words are shortest."""
    if role == "apartness":
        return [word and len(word) for word in answer["witnesses"]]
    if role == "minimiser":
        return len(answer["machine"]["transitions"])
    return answer["holds"] if "holds" in answer else len(answer["counterexample"] or ())


@pytest.mark.parametrize("ending", [".json", "-large.json.gz"])
@pytest.mark.parametrize("role", SAMPLED)
def test_an_independent_engine_gives_the_stored_answers(role, ending):
    items = json.loads(b"".join(read_chunks(ROOT / "vectors" / f"{role}{ending}")))["vectors"]
    given = answers("checker" if role == "decider" else role, (item["request"] for item in items))
    assert len(items) >= 30
    if "large" in ending:
        dimensions = {item["flags"][0].removeprefix("large-") for item in items}
        assert dimensions >= {"states", "inputs", "outputs", "word", "nodes", "name"}
    for item, answer in zip(items, given, strict=True):
        assert comparable(role, answer) == comparable(role, item["expected"]), item["id"]


def test_the_stored_schema_is_todays():
    assert (ROOT / "vectors" / "schema.json").read_text() == schema()
