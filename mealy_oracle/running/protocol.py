"""The line protocol of docs/running.md, from the side that asks."""

import json
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from mealy_oracle._processes.hosting import host_command, require_loaded
from mealy_oracle._processes.line_process import (
    LineProcess,
    SubjectError,
    split_command,
)
from mealy_oracle._processes.loading import load_callable
from mealy_oracle.running.systems import (
    START_SECONDS,
    Broken,
    NotStarted,
    Stoppable,
    System,
    SystemFactory,
    object_factory,
)
from verified.errors import InputError

_QUOTED = 200  # characters of a stray line


class _Program(Stoppable):
    def __init__(self, process: LineProcess, timeout: float | None) -> None:
        self._process = process
        self._first_timeout = None if timeout is None else max(timeout, START_SECONDS)

    def kill(self) -> None:
        self._process.kill()

    def load(self) -> None:
        require_loaded(self._ask("", self._first_timeout))

    def reset(self) -> None:
        answer = self._ask("reset", self._first_timeout)
        self._first_timeout = None
        if answer != "ok":
            raise _refusal(answer, '"ok"')

    def step(self, symbol: str) -> str:
        plain = symbol.isprintable()
        answer = self._ask(f"input {symbol}" if plain else f"input-json {json.dumps(symbol)}")
        verb, _, rest = answer.partition(" ")
        if verb == "output":
            return rest
        if verb == "output-json" and (output := _json_string(rest)) is not None:
            return output
        raise _refusal(answer, '"output" and the output')

    def _ask(self, line: str, timeout: float | None = None) -> str:
        try:
            answer = self._process.exchange(line, timeout=timeout)
        except SubjectError as error:
            cause = error.cause
            if error.kind == "hung" and timeout is not None:
                cause += "; does it flush each line?"
            raise Broken(error.kind, cause, error.stderr) from None
        if self._process.unasked:
            lines = f"{answer}\n{self._process.unasked}"[:_QUOTED]
            raise Broken(
                "protocol", f"it wrote more than one line, {lines!r}; log to standard error"
            )
        return answer


def _json_string(text: str) -> str | None:
    try:
        return str(json.loads(text)) if text.startswith('"') else None
    except ValueError:
        return None


def _refusal(answer: str, wanted: str) -> Broken:
    verb, _, rest = answer.partition(" ")
    if verb in ("error", "error-json"):
        message = (_json_string(rest) or rest) if verb == "error-json" else rest
        cause, _, detail = message.partition("\n")
        return Broken("error", cause or "it reported an error", detail)
    return Broken("protocol", f"it answered {answer[:_QUOTED]!r}, where the protocol has {wanted}")


@contextmanager
def _started(arguments: list[str], timeout: float | None, hosted: bool) -> Iterator[System]:
    with ExitStack() as cleanup:
        try:
            process = cleanup.enter_context(LineProcess(arguments, timeout=timeout))
            program = _Program(process, timeout)
            if hosted:
                program.load()
        except InputError as error:
            raise NotStarted(str(error)) from None
        yield program


def command_factory(
    command: str | Sequence[str], jobs: int, timeout: float | None
) -> SystemFactory:
    arguments = split_command(command)
    return SystemFactory(lambda: _started(arguments, timeout, hosted=False), jobs)


def python_factory(name: str, jobs: int, timeout: float | None) -> SystemFactory:
    """Each instance gets a process: it can be killed, and its prints and exits are not ours."""
    if os.name != "posix":
        return object_factory(load_callable(name), jobs, timeout)
    host = [*host_command("mealy_oracle.running.system_server"), name]
    return SystemFactory(lambda: _started(host, timeout, hosted=True), jobs)
