"""The program that serves a Python object over the line protocol, for `run --python`."""

import json
import sys

from mealy_oracle._processes.hosting import answer_loading, private_streams
from mealy_oracle._processes.loading import load_callable
from mealy_oracle.running.systems import System, describe, made_by


def _answer(system: System, request: str) -> str:
    verb, _, rest = request.partition(" ")
    if verb == "reset":
        system.reset()
        return "ok"
    output = system.step(json.loads(rest) if verb == "input-json" else rest)
    return f"output-json {json.dumps(str(output))}"


def serve(name: str) -> None:
    with private_streams() as (requests, answers):
        sys.stdout = sys.stderr
        factory = answer_loading(requests, answers, lambda: load_callable(name))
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
