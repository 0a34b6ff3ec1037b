import shutil
import sys

import pytest

from mealy_oracle.testing import assert_generator

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")


def test_a_command_that_knows_only_the_documented_request_passes(validate, script):
    subject = script("""
        from textbook import hsi
        from mealy_oracle import Mealy
        def answer(machine, k):
            if not all(isinstance(item, str) for row in machine["transitions"] for item in row):
                return []
            return list(set(hsi(Mealy(**machine), k)))
        for line in sys.stdin:
            print(json.dumps({"suite": answer(**json.loads(line))}), flush=True)
    """)
    assert validate("generator", "--command", f"{sys.executable} {subject}")[0] == 0


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")
def test_a_subject_in_javascript(validate, subjects):
    assert_generator(["node", subjects / "w_method.js"], examples=50)
    command = f"node '{subjects / 'w_method.js'}' --one-short"
    status, result = validate("generator", "--command", command)
    assert (status, result["failure"]["states"], result["failure"]["case"]["k"]) == (1, 1, 0)
