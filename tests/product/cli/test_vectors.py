import json
from pathlib import Path

from mealy_oracle.validation.vectors.document import schema


def test_the_command_writes_vectors_or_their_schema(cli, vectors_file):
    done = cli("vectors", "--role", "apartness", "-o", "out.json", "--json")
    written = json.loads(Path("out.json").read_text())["vectors"]
    assert written == [v for v in vectors_file["vectors"] if v["role"] == "apartness"]
    assert (done.status, json.loads(done.out)["vectors"]) == (0, len(written))
    assert cli("vectors", "--schema").out == schema()
