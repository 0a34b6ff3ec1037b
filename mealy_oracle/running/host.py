"""The program that serves a Python object over the line protocol, for `run --python`."""

import json
import os
import sys
from typing import TextIO

from mealy_oracle.process import load_callable
from mealy_oracle.running.systems import System, describe, made_by
from verified.errors import InputError


def _private_streams() -> tuple[TextIO, TextIO]:
    """Takes standard input and output, so that the object's prints cannot pass for answers."""
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8", buffering=1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return requests, answers


def _answer(system: System, request: str) -> str:
    verb, _, rest = request.partition(" ")
    if verb == "reset":
        system.reset()
        return "ok"
    output = system.step(json.loads(rest) if verb == "input-json" else rest)
    return f"output-json {json.dumps(str(output))}"


def serve(name: str) -> None:
    requests, answers = _private_streams()
    requests.readline()  # asks whether the factory loads
    try:
        factory = load_callable(name)
    except InputError as error:
        answers.write(f"{json.dumps(str(error))}\n")
        return
    answers.write("null\n")
    try:
        with made_by(factory) as system:
            for request in requests:
                answers.write(_answer(system, request.removesuffix("\n")) + "\n")
    except BaseException as error:
        _, cause, detail = describe(error)
        message = f"{cause}\n{detail}"
        answers.write(f"error-json {json.dumps(message)}\n")


if __name__ == "__main__":
    serve(sys.argv[1])
