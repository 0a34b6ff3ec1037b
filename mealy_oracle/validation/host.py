"""Serves a Python function in a process of its own: `python -m ...host ROLE MODULE:NAME`."""

import json
import os
import sys

from mealy_oracle.process import load_callable
from mealy_oracle.validation.calls import reply, require_signature
from verified.errors import InputError


def serve(role: str, name: str) -> None:
    """The first answer says whether the function could be loaded."""
    # The protocol moves to descriptors of its own, so that the function may print and read.
    with open(os.dup(0), encoding="utf-8") as requests, open(os.dup(1), "w") as answers:
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        requests.readline()
        try:
            function = load_callable(name)
            require_signature(role, function)
        except InputError as error:
            print(json.dumps({"error": str(error)}), file=answers, flush=True)
            return
        print("{}", file=answers, flush=True)
        for line in requests:
            answers.writelines(reply(role, function, json.loads(line)))
            print(file=answers, flush=True)


if __name__ == "__main__":
    serve(*sys.argv[1:])
