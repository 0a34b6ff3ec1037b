"""Serves a Python function in a process of its own: `python -m ...host ROLE MODULE:NAME`."""

import json
import sys

from mealy_oracle._processes.hosting import answer_loading, private_streams
from mealy_oracle._processes.loading import load_callable
from mealy_oracle.validation.calls import Function, reply, require_signature


def _load(role: str, name: str) -> Function:
    function = load_callable(name)
    require_signature(role, function)
    return function


def serve(role: str, name: str) -> None:
    with private_streams() as (requests, answers):
        function = answer_loading(requests, answers, lambda: _load(role, name))
        for line in requests:
            answers.writelines(reply(role, function, json.loads(line)))
            print(file=answers)


if __name__ == "__main__":
    serve(*sys.argv[1:])
