"""Run with `pytest examples/redis`. It needs `redis-server` on the PATH."""

import runpy
import shutil
from pathlib import Path

import pytest

from mealy_oracle import Mealy, generate, learn, read_model, run

HERE = Path(__file__).parent
TABLE = HERE / "transactions.md"
Redis = runpy.run_path(str(HERE / "adapter.py"))["Redis"]

pytestmark = [
    pytest.mark.skipif(not shutil.which("redis-server"), reason="redis-server is not installed"),
    pytest.mark.filterwarnings("ignore:the specification has .* open cells"),
]


@pytest.fixture(scope="module")
def redis():
    system = Redis()
    yield system
    system.close()


def test_the_server_conforms_to_the_table(redis):
    spec = read_model(TABLE)
    result = run(spec, generate(spec, k=1), redis, source=TABLE)
    assert result, result.causes or result.nondeterminism or result.broken
    assert result.guarantee.k >= 1


def test_a_wrong_belief_is_traced_to_its_cell(redis):
    """One might think that only another client's write spoils a watch."""
    spec = read_model(TABLE)
    rows = [
        (state, symbol, output, state if (state, symbol) == ("watching", "set") else target)
        for state, symbol, output, target in spec.transitions
    ]
    belief = Mealy(spec.initial, spec.inputs, rows)
    (cause,) = run(belief, generate(belief, k=1), redis).causes
    assert (cause.state, cause.input, cause.target) == ("watching", "set", "spoiled")


def test_learning_fills_in_the_open_cells(redis):
    spec = read_model(TABLE)
    learned = learn(redis, spec.inputs, budget=30_000)
    assert learned.states == len(spec.states) and learned.k >= 1
    assert run(spec, generate(spec, k=2), learned.machine)
