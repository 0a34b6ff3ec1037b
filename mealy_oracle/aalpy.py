"""AALpy's machines, an equivalence oracle for its learners, and its code as subjects.

See docs/aalpy.md.
"""

from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Any

from mealy_oracle._core.arguments import natural, require_machine
from mealy_oracle.api import generate
from spec_ref.machine import Mealy, State, lam, shortest_words_from
from spec_ref.words import Word
from verified.errors import InputError
from verified.generators.methods import METHODS
from verified.machines.minimise import minimise

try:
    from aalpy.automata import MealyMachine, MealyState
    from aalpy.base import Oracle
    from aalpy.learning_algs.deterministic.Apartness import Apartness
    from aalpy.learning_algs.deterministic.ObservationTree import ObservationTree
    from aalpy.oracles import WMethodEqOracle, WpMethodEqOracle
    from aalpy.SULs import AutomatonSUL
except ImportError as error:
    raise ImportError("this needs AALpy: pip install 'mealy-oracle[aalpy]'") from error

__all__ = [
    "CompleteOracle",
    "apartness",
    "characterisation_set",
    "from_aalpy",
    "to_aalpy",
    "w",
    "wp",
]


_Node = dict[str, tuple[Hashable, "_Node"]]  # for each input, the output and what followed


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


def _names(letters: Iterable[Hashable]) -> dict[Hashable, str]:
    names = {letter: str(letter) for letter in letters}
    if len(set(names.values())) < len(names):
        raise InputError(f"two of the inputs {list(names)!r} are written alike; rename one")
    return names


def _converted(machine: Any, names: dict[Hashable, str]) -> Mealy:
    ids = {state: state.state_id for state in machine.states}
    if len(set(ids.values())) < len(ids):
        raise InputError("two states have the same state_id; give each its own")
    rows = (
        (ids[state], names[i], state.output_fun[i], ids[target])
        for state in machine.states
        for i, target in state.transitions.items()
        if i in names
    )
    return Mealy(ids[machine.initial_state], names.values(), rows, ids.values())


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
                output = self.sul.step(self._letters[i])
                self.num_steps += 1
                if i not in node and self._room:
                    node[i], self._room = (output, {}), self._room - 1
                node = node[i][1] if i in node else {}
                if output != expected[n]:
                    return n + 1
        finally:
            self.sul.post()
        return 0


class _Recorder(AutomatonSUL):  # type: ignore[misc]
    """A system without faults, so an oracle runs its whole suite on it."""

    def __init__(self, machine: Mealy) -> None:
        super().__init__(to_aalpy(machine))
        self.tests: list[list[str]] = []

    def pre(self) -> None:
        super().pre()
        self.tests.append([])

    def step(self, letter: str) -> Any:
        self.tests[-1].append(letter)
        return super().step(letter)


def _suite_of(oracle: Any, spec: Mealy, max_states: int) -> dict[str, Any]:
    system, hypothesis = _Recorder(spec), to_aalpy(spec)
    hypothesis.characterization_set = characterisation_set(spec)
    oracle(list(spec.inputs), system, max_number_of_states=max_states).find_cex(hypothesis)
    return {"suite": system.tests, "cover": [state.prefix for state in hypothesis.states]}


def w(spec: Mealy, k: int) -> dict[str, Any]:
    """The tests that AALpy's W oracle runs, as a generator for `validate`."""
    return _suite_of(WMethodEqOracle, spec, len(spec.states) + k)


def wp(spec: Mealy, k: int) -> dict[str, Any]:
    """The tests that AALpy's Wp oracle runs, as a generator for `validate`."""
    return _suite_of(WpMethodEqOracle, spec, len(spec.states) + k)


def characterisation_set(spec: Mealy) -> list[Word]:
    """AALpy's, as identifiers for `validate`. Where AALpy warns that it has none, this refuses."""
    words: list[Word] | None = to_aalpy(spec).compute_characterization_set(raise_warning=False)
    if words is None:
        raise InputError("AALpy finds no characterisation set: the machine is not minimal")
    return words


def apartness(tree: Mealy, q: State, r: State) -> list[str] | None:
    """The witness that AALpy's L# computes, for `validate`."""
    observations, nodes = _observation_tree(tree)
    word: list[str] | None = Apartness.compute_witness(nodes[q], nodes[r], observations)
    if Apartness.states_are_apart(nodes[q], nodes[r], observations) != (word is not None):
        raise AssertionError(f"states_are_apart contradicts the witness {word}")
    return word


@lru_cache(maxsize=1)
def _observation_tree(tree: Mealy) -> tuple[Any, dict[State, Any]]:
    observations = ObservationTree(list(tree.inputs), _Recorder(tree), "mealy", None, "SepSeq")
    words = shortest_words_from(tree, tree.initial)
    for word in words.values():
        observations.insert_observation(word, lam(tree, tree.initial, word))
    return observations, {q: observations.get_successor(word) for q, word in words.items()}
