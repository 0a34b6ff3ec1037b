"""`make bench`: runs the named benchmarks, or all, and fails if a target is missed."""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import (
    bound,
    checking,
    deciding,
    generating,
    limits,
    measure,
    running,
    scaling,
    sizes,
    verifying,
)

BENCHMARKS = {
    "check": checking.large_suites,
    "start": checking.start_up,
    "algorithm1": checking.algorithm_1,
    "generate": generating.speed,
    "large": generating.large_model,
    "prune": scaling.pruning,
    "scaling": scaling.all_rows,
    "limits": limits.under_caps,
    "sizes": sizes.against_peers,
    "bound": bound.against_bound,
    "methods": deciding.public_methods,
    "states": deciding.max_states,
    "verify": verifying.large_suite,
    "verify-large": verifying.large_model,
    "verify-public": verifying.public_suites,
    "verify-generated": verifying.generated_suites,
    "diagnose": running.diagnosing,
    "learn": running.learning,
}

names = sys.argv[1:] or list(BENCHMARKS)
if unknown := [name for name in names if name not in BENCHMARKS]:
    sys.exit(f"no benchmark {unknown[0]}; choose from {', '.join(BENCHMARKS)}")
if len(names) > 1:
    # A process each, because a child's peak memory counts from its parent's.
    sys.exit(
        max([subprocess.call([sys.executable, "-m", "benchmarks", name]) != 0 for name in names])
    )
print(f"\n== {names[0]}", flush=True)
with tempfile.TemporaryDirectory() as folder:
    BENCHMARKS[names[0]](Path(folder))
sys.exit(f"missed: {'; '.join(measure.missed)}" if measure.missed else 0)
