"""Whether `run` names a planted fault, and whether `learn` recovers a model. Both are seeded."""

import time
import warnings
from collections import Counter
from pathlib import Path
from random import Random

from benchmarks.measure import at_most, corpus, heading, row
from mealy_oracle import Mealy, Note, counterexample, generate, learn, read_model, run
from tests.support.systems import changed, wrong_transition

EVERY_TRANSITION = 200  # A model with more has a sample of them tried.
SAMPLE = 50


def _protocols(*kinds: str) -> dict[str, Mealy]:
    warnings.simplefilter("ignore", Note)
    files = sorted((corpus() / "models/protocols").glob("*.dot"))
    return {file.stem: read_model(file) for file in files if file.stem.startswith(kinds)}


def diagnosing(_: Path) -> None:
    """A fault is a twin if the named one gives an equivalent machine, and it is listed as well."""
    heading("Model", "Faults", "First cause", "Twin", "Missed", "Slowest, CPU s")
    total: Counter[str] = Counter()
    for name, spec in _protocols("").items():
        suite, rng, tally, slowest = generate(spec, 1), Random(0), Counter[str](), 0.0
        rows = spec.transitions
        for right in rows if len(rows) <= EVERY_TRANSITION else rng.sample(rows, SAMPLE):
            for kind in "output", "target":
                faulty, started = (
                    changed(spec, wrong_transition(rng, spec, right, kind)),
                    time.process_time(),
                )
                found = run(spec, suite, faulty).diagnosis
                slowest = max(slowest, time.process_time() - started)
                named = [(c[0].state, c[0].input) for c in (found.causes, *found.alternatives)]
                twin = right[:2] in named and counterexample(found.machine, faulty) is None
                tally["first" if named[0] == right[:2] else "twin" if twin else "missed"] += 1
        row(name, tally.total(), tally["first"], tally["twin"], tally["missed"], f"{slowest:.2f}")
        total += tally
    row("all", total.total(), total["first"], total["twin"], total["missed"], "")
    at_most("faults missed", total["missed"], 0)


def learning(_: Path) -> None:
    heading("Model", "States", "Learned", "Right", "k", "Inputs", "CPU s")
    wrong = 0
    for name, system in _protocols("ble", "mqtt", "tls").items():
        started, learned = time.process_time(), learn(system)
        right = bool(learned) and counterexample(system, learned.machine) is None
        sizes = len(system.states), learned.states
        costs = f"{learned.spent:,}", f"{time.process_time() - started:.1f}"
        row(name, *sizes, "yes" if right else "no", learned.k, *costs)
        wrong += not right
    at_most("models not recovered", wrong, 0)
