"""Runs `crosshair check --report_all` on one contract, against the project's .py source.

python -m tests.contracts.check MODULE.FUNCTION [EDITS AS JSON]
"""

import json
import resource
import sys
from importlib import import_module

from crosshair.main import main as crosshair

from tests.contracts.contract import Edit
from tests.contracts.loader import load_from_source, require_source

# The one limit counts CPU time, which other processes do not use up. It also ends a broken loop.
CPU_SECONDS = 300
NEVER = "86400"


def main(target, edits_as_json="[]"):
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    edits = [Edit(**fields) for fields in json.loads(edits_as_json)]
    load_from_source(edits)
    import_module(target.rpartition(".")[0])
    require_source(edits)
    limits = ["--per_condition_timeout", NEVER, "--per_path_timeout", NEVER]
    crosshair(["check", "--report_all", "--analysis_kind", "PEP316", *limits, target])


if __name__ == "__main__":
    main(*sys.argv[1:])
