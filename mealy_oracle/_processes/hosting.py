"""A user's Python code in a process of its own: how that host starts, from both sides."""

import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TextIO, TypeVar

from verified.errors import InputError

T = TypeVar("T")


def host_command(module: str) -> list[str]:
    return [sys.executable, "-P", "-m", module]


@contextmanager
def private_streams() -> Iterator[tuple[TextIO, TextIO]]:
    """Requests and answers, on descriptors of their own, so that the code may print and read."""
    with (
        open(os.dup(0), encoding="utf-8") as requests,
        open(os.dup(1), "w", encoding="utf-8", buffering=1) as answers,
    ):
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        yield requests, answers


def answer_loading(requests: TextIO, answers: TextIO, load: Callable[[], T]) -> T:
    """The host's first answer: null, or why the code cannot be loaded, and then the host ends."""
    requests.readline()
    try:
        loaded = load()
    except InputError as error:
        print(json.dumps(str(error)), file=answers)
        sys.exit()
    print("null", file=answers)
    return loaded


def require_loaded(first_answer: str) -> None:
    if (cause := json.loads(first_answer)) is not None:
        raise InputError(cause)
