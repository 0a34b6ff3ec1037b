"""Learns the machine of a running system, and says how far it can be trusted.

AALpy's L# makes the hypotheses, and k-A-complete suites test them. See docs/learning.md.
"""

import shlex
from collections.abc import Iterable, Sequence
from contextlib import nullcontext

from mealy_oracle._core.arguments import natural
from mealy_oracle._core.text import show_symbol
from mealy_oracle.formats.source import FilePath
from mealy_oracle.learning.journal import Journal
from mealy_oracle.learning.learner import MAX_K, Learned, learn_from
from mealy_oracle.learning.teacher import Teacher
from mealy_oracle.running import pool
from mealy_oracle.running.adapters import DEFAULT_STEP_TIMEOUT, GivenSystem, system_factory
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy, shortest_words_from
from verified.errors import InputError, LimitError
from verified.progress import Progress, silent

__all__ = ["Learned", "learn"]

DEFAULT_BUDGET = 300_000  # enough for k = 2 on a protocol with 20 states and 10 inputs
BUDGET_WITH_K = 20_000_000  # only so that a system without end, or a huge k, does not fill memory
_RECHECKED = 100  # earlier answers that a system must give again before a run resumes


def learn(
    system: GivenSystem | None = None,
    inputs: Iterable[str] | None = None,
    *,
    command: str | Sequence[str] | None = None,
    python: str | None = None,
    k: int | None = None,
    budget: int | None = None,
    observations: FilePath | None = None,
    jobs: int = 1,
    timeout: float | None = DEFAULT_STEP_TIMEOUT,
    progress: Progress = silent,
) -> Learned:
    """Learns a system's machine. The result is true if the machine comes with a guarantee.

    The system is named as for `run`, which also explains `jobs` and `timeout`. `inputs` are those
    to try; a model knows its own. Each hypothesis is tested for k = 0, 1, 2 and so on, up to `k`
    if that is given, and for as long as `budget` lasts: the most inputs to send.

    Every answer is appended to the file `observations`, and what the file holds already is not
    asked again. So a call that was interrupted can be repeated, and goes on where it was.

    >>> learned = learn(read_model("examples/turnstile.dot"), k=2)
    >>> learned.states, learned.k, learned.cover
    (2, 2, ((), ('c',)))
    """
    alphabet = _alphabet(system, inputs)
    if k is not None and natural(k, "k") > MAX_K:
        cause = f"learning takes a k of at most {MAX_K}"
        raise LimitError(
            cause, remedy="lower `k`, or leave it out to go as far as the budget allows"
        )
    if budget is None:
        budget = DEFAULT_BUDGET if k is None else BUDGET_WITH_K
    natural(budget, "budget", least=1)
    systems = system_factory(alphabet, system, command, python, jobs, timeout)
    # A model costs nothing to ask, so nothing about it is taken on trust.
    rechecked = None if isinstance(system, Mealy) else _RECHECKED
    name = command if command is None or isinstance(command, str) else shlex.join(map(str, command))
    with (
        nullcontext() if observations is None else Journal(observations, python or name) as journal,
        pool.opened(systems) as instances,
    ):
        teacher = Teacher(alphabet, instances, budget, journal, progress)
        return learn_from(teacher, k, rechecked)


def _alphabet(system: GivenSystem | None, inputs: Iterable[str] | None) -> tuple[str, ...]:
    if inputs is None and not isinstance(system, Mealy):
        raise InputError("the system's inputs are not known", remedy="list them with `inputs`")
    alphabet = tuple(dict.fromkeys(system.inputs if inputs is None else inputs))  # type: ignore[union-attr]
    if not alphabet or not all(isinstance(symbol, str) for symbol in alphabet):
        raise InputError(f"the inputs must be one or more strings, not {alphabet!r}")
    if isinstance(system, Mealy):
        _require_one_answer(system, [symbol for symbol in alphabet if symbol in system.inputs])
    return alphabet


def _require_one_answer(model: Mealy, alphabet: Sequence[str]) -> None:
    for state in shortest_words_from(model, model.initial):
        for symbol in alphabet:
            step = model.step(state, symbol)
            if step is None or isinstance(step[0], AnyOf):
                raise InputError(
                    f"the model has {'several outputs' if step else 'no transition'} for input "
                    f"{show_symbol(symbol)} in state {show_symbol(state)}, so it is no system",
                    remedy="" if step else 'read it with `complete="self-loop"`',
                    about="model",
                )
