"""AALpy's machines, an equivalence oracle for its learners, and its code as subjects.

See docs/aalpy.md.
"""

from collections.abc import Hashable, Iterable, Sequence
from enum import Enum
from functools import lru_cache
from importlib import import_module
from importlib.metadata import version
from importlib.util import find_spec
from typing import Any

from mealy_oracle._core.arguments import natural, require_machine
from mealy_oracle._core.notes import notify
from mealy_oracle.api import generate
from spec_ref.machine import Mealy, State, lam, shortest_words_from
from spec_ref.words import Word
from verified.errors import InputError
from verified.generators.methods import METHODS
from verified.machines.minimise import minimise

try:
    from aalpy import oracles
    from aalpy.automata import MealyMachine, MealyState
    from aalpy.base import SUL, Oracle
except ImportError as error:
    if error.name == "aalpy":
        raise ImportError("this needs AALpy: pip install aalpy") from error
    raise ImportError(f"AALpy is installed, but cannot be imported: {error}") from error

__all__ = [
    "CompleteOracle",
    "WithoutNone",
    "apartness",
    "characterisation_set",
    "from_aalpy",
    "to_aalpy",
    "w",
    "wp",
]


_Node = dict[str, tuple[Hashable, "_Node"]]  # for each input, the output and what followed
_L_SHARP = "aalpy.learning_algs.deterministic"


class _NoOutput(Enum):
    NONE = "None"  # what `WithoutNone` answers in place of None


def to_aalpy(machine: Mealy) -> Any:
    """An `aalpy.MealyMachine` with the same names. Each reachable state has its `prefix`.

    >>> to_aalpy(read_model("examples/turnstile.dot")).size
    2
    """
    states = {q: MealyState(q) for q in require_machine(machine).states}
    for q, state in states.items():
        for i in machine.inputs:
            if step := machine.step(q, i):
                state.output_fun[i], state.transitions[i] = step[0], states[step[1]]
    for q, word in shortest_words_from(machine, machine.initial).items():
        states[q].prefix = word
    return MealyMachine(states[machine.initial], list(states.values()))


def from_aalpy(machine: Any) -> Mealy:
    """The machine of an `aalpy.MealyMachine`. An input that is not a string becomes its `str`.

    >>> spec = read_model("examples/turnstile.dot")
    >>> counterexample(from_aalpy(to_aalpy(spec)), spec) is None
    True
    """
    _require_mealy(machine)
    return _converted(machine, _names(i for state in machine.states for i in state.transitions))


def _require_mealy(machine: object) -> None:
    if not isinstance(machine, MealyMachine):
        raise InputError(f"expected one of AALpy's Mealy machines, not a {type(machine).__name__}")
    states = set(machine.states)
    if machine.initial_state not in states:
        raise InputError("the machine is empty, or its initial state is not among its states")
    for state in machine.states:
        for i, target in state.transitions.items():
            if target not in states or i not in state.output_fun:
                lacking = "an output" if target in states else "a target among the states"
                raise InputError(f"input {i!r} of state {state.state_id!r} lacks {lacking}")


def _names(letters: Iterable[Hashable]) -> dict[Hashable, str]:
    names = {letter: str(letter) for letter in letters}
    if not names:
        raise InputError("there are no inputs; a machine needs at least one")
    if len(set(names.values())) < len(names):
        raise InputError(f"two of the inputs {list(names)!r} are written alike; rename one")
    return names


def _converted(machine: Any, names: dict[Hashable, str]) -> Mealy:
    ids = {state: state.state_id for state in machine.states}
    if len(set(ids.values())) < len(ids):
        raise InputError("two states have the same state_id; give each its own")
    rows = (
        (ids[state], names[i], _restored(state.output_fun[i]), ids[target])
        for state in machine.states
        for i, target in state.transitions.items()
        if i in names
    )
    return Mealy(ids[machine.initial_state], names.values(), rows, ids.values())


def _restored(output: Hashable) -> Hashable:
    return None if output is _NoOutput.NONE else output


class WithoutNone(SUL):  # type: ignore[misc]
    """A system with a stand-in for the output None, on which AALpy's L# would never end.

    `from_aalpy` turns the stand-in back into None.
    """

    def __init__(self, sul: Any) -> None:
        super().__init__()
        self.sul = sul

    def pre(self) -> None:
        self.sul.pre()

    def post(self) -> None:
        self.sul.post()

    def step(self, letter: Hashable) -> Hashable:
        output: Hashable = self.sul.step(letter)
        return _NoOutput.NONE if output is None else output


def _warn_of_none(sul: Any) -> None:
    """L# hangs before it first asks the oracle, so the system's own steps have to be watched."""
    if isinstance(sul, WithoutNone) or not isinstance(sul, SUL) or "step" in vars(sul):
        return
    step = sul.step

    def watched(letter: Hashable) -> Any:
        if (output := step(letter)) is None and vars(sul).pop("step", None):
            notify(
                "the system gave the output None, on which AALpy's L# never ends; "
                "give the learner and the oracle WithoutNone(system)"
            )
        return output

    sul.step = watched


class CompleteOracle(Oracle):  # type: ignore[misc]
    """Tests each hypothesis with a k-A-complete suite, one test at a time.

    With `max_states`, k rises until the suite covers all systems of that size. Unless given, k
    is 1, or 0 with `max_states`.

    Suites for smaller k go first, since most wrong hypotheses fail those. No test is run twice,
    as long as the system's answers fit in `remembered` steps.
    """

    def __init__(
        self,
        alphabet: Sequence[Hashable],
        sul: Any,
        k: int | None = None,
        *,
        max_states: int | None = None,
        method: str = "small",
        remembered: int = 1_000_000,
    ) -> None:
        super().__init__(alphabet, sul)
        if method not in METHODS:
            raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
        self.k = int(max_states is None) if k is None else natural(k, "k")
        self.max_states = 1 if max_states is None else natural(max_states, "max_states", least=1)
        self.method = method
        self._room = natural(remembered, "remembered")
        self._names = _names(alphabet)
        self._letters = {name: letter for letter, name in self._names.items()}
        self._seen: _Node = {}
        _warn_of_none(sul)

    def find_cex(self, hypothesis: Any) -> tuple[Hashable, ...] | None:
        """The first test that fails, up to its first wrong output; or None."""
        _require_mealy(hypothesis)
        spec = minimise(_converted(hypothesis, self._names))
        for k in range(max(self.k, self.max_states - len(spec.states)) + 1):
            for test in generate(spec, k, method=self.method):
                if length := self._mismatch(spec, test):
                    return tuple(self._letters[i] for i in test[:length])
        return None

    def _mismatch(self, spec: Mealy, test: Word) -> int:
        """The length of the shortest prefix that fails, or 0."""
        expected = lam(spec, spec.initial, test)
        assert isinstance(expected, tuple)
        node = self._seen
        for n, i in enumerate(test):
            if i not in node:
                return self._run(test, expected)
            output, node = node[i]
            if output != expected[n]:
                return n + 1
        return 0

    def _run(self, test: Word, expected: Sequence[Hashable]) -> int:
        node = self._seen
        self.num_queries += 1
        self.sul.pre()
        try:
            for n, i in enumerate(test):
                output = _restored(self.sul.step(self._letters[i]))
                self.num_steps += 1
                if i not in node and self._room:
                    node[i], self._room = (output, {}), self._room - 1
                node = node[i][1] if i in node else {}
                if output != expected[n]:
                    return n + 1
        finally:
            self.sul.post()
        return 0


class _Recorder(SUL):  # type: ignore[misc]
    """A system without faults, so an oracle runs its whole suite on it."""

    def __init__(self, machine: Mealy) -> None:
        super().__init__()
        self.machine = to_aalpy(machine)
        self.tests: list[list[str]] = []

    def pre(self) -> None:
        self.machine.reset_to_initial()
        self.tests.append([])

    def post(self) -> None:
        pass

    def step(self, letter: str) -> Any:
        self.tests[-1].append(letter)
        return self.machine.step(letter)


def _suite_of(oracle: Any, spec: Mealy, max_states: int) -> dict[str, Any]:
    system, hypothesis = _Recorder(spec), to_aalpy(spec)
    hypothesis.characterization_set = characterisation_set(spec)
    oracle(list(spec.inputs), system, max_number_of_states=max_states).find_cex(hypothesis)
    return {"suite": system.tests, "cover": [state.prefix for state in hypothesis.states]}


def w(spec: Mealy, k: int) -> dict[str, Any]:
    """The tests that AALpy's W oracle runs, as a generator for `validate`."""
    return _suite_of(oracles.WMethodEqOracle, spec, len(spec.states) + k)


def wp(spec: Mealy, k: int) -> dict[str, Any]:
    """The tests that AALpy's Wp oracle runs, as a generator for `validate`."""
    return _suite_of(oracles.WpMethodEqOracle, spec, len(spec.states) + k)


def characterisation_set(spec: Mealy) -> list[Word]:
    """AALpy's, as identifiers for `validate`. It has none for a machine that is not minimal."""
    if len(minimise(spec).states) < len(spec.states):
        raise InputError("AALpy finds no characterisation set: the machine is not minimal")
    words: list[Word] = to_aalpy(spec).compute_characterization_set()
    return words


def apartness(tree: Mealy, q: State, r: State) -> list[str] | None:
    """The witness that AALpy's L# computes, for `validate`."""
    Apartness = import_module(f"{_L_SHARP}.Apartness").Apartness
    observations, nodes = _observation_tree(tree)
    word: list[str] | None = Apartness.compute_witness(nodes[q], nodes[r], observations)
    if Apartness.states_are_apart(nodes[q], nodes[r], observations) != (word is not None):
        raise AssertionError(f"states_are_apart contradicts the witness {word}")
    return word


@lru_cache(maxsize=1)
def _observation_tree(tree: Mealy) -> tuple[Any, dict[State, Any]]:
    ObservationTree = import_module(f"{_L_SHARP}.ObservationTree").ObservationTree
    observations = ObservationTree(list(tree.inputs), _Recorder(tree), "mealy", None, "SepSeq")
    words = shortest_words_from(tree, tree.initial)
    for word in words.values():
        observations.insert_observation(word, lam(tree, tree.initial, word))
    return observations, {q: observations.get_successor(word) for q, word in words.items()}


# An adapter for code that this release of AALpy lacks is refused when it is looked up. If it failed
# only when called, `validate` would blame AALpy.
_LACKING = {}
if not hasattr(oracles, "WpMethodEqOracle"):
    _LACKING["wp"] = "Wp oracle"
    del wp
if find_spec(f"{_L_SHARP}.Apartness") is None:
    _LACKING["apartness"] = "L#"
    del apartness
__all__ = [name for name in __all__ if name not in _LACKING]


def __getattr__(name: str) -> object:
    if name in _LACKING:
        raise InputError(
            f"AALpy {version('aalpy')} has no {_LACKING[name]}; install a later release"
        )
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
