"""What a run keeps of the system's answers, to notice a contradiction and to explain failures."""

from collections import Counter

from mealy_oracle.running.instance import Answer
from mealy_oracle.running.observations import Observations, Trace
from mealy_oracle.running.outputs import Spelling
from mealy_oracle.running.results import Nondeterminism
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy, Output
from spec_ref.words import Word

# Some 100 MB each. Generated suites have a few thousand subtrees, however many tests they have.
MAX_SUBTREES = 300_000
MAX_FAILING_STEPS = 1_000_000


class Evidence:
    """`failures` has the failing prefixes, each with the number of tests that it stopped.

    Past the limits, passed tests and then failed ones are left out, and `complete` is false.
    """

    def __init__(self, spec: Mealy) -> None:
        self.observations = Observations()
        self.failures: Counter[Trace] = Counter()
        self.failed = 0
        self.complete = True
        self.nondeterminism: Nondeterminism | None = None
        specified = dict.fromkeys(output for _, _, output, _ in spec.transitions)
        self._spelling = Spelling(specified)
        self._has_choices = any(isinstance(output, AnyOf) for output in specified)
        self._failing_steps = 0
        self._latest: tuple[Word, tuple[Output, ...]] = (), ()

    def add_test(self, answer: Answer) -> None:
        """Tests come in the suite's order, so those that share a prefix are neighbours."""
        word, outputs = self._spelled(answer, answer.query.expected or ())
        self.failed += answer.wrong
        if answer.wrong and self._failing_steps < MAX_FAILING_STEPS:
            trace = tuple(zip(word, outputs, strict=True))
            self._failing_steps += 0 if trace in self.failures else len(trace)
            self.failures[trace] += 1
        elif answer.wrong or len(self.observations.subtrees) > MAX_SUBTREES:
            self.complete = False
        if self.complete or (answer.wrong and self._failing_steps < MAX_FAILING_STEPS):
            self._note(self.observations.add(word, outputs))
        if not self.complete:
            self._note(_contradiction(*self._latest, word, outputs))
        self._latest = word, outputs

    def add_question(self, answer: Answer, expected: tuple[Output, ...]) -> Trace:
        word, outputs = self._spelled(answer, expected)
        self._note(self.observations.add(word, outputs))
        return tuple(zip(word, outputs, strict=True))

    def as_specified(
        self, expected: tuple[Output, ...], outputs: tuple[Output, ...]
    ) -> tuple[Output, ...]:
        """The outputs, in the specification's spelling, as far as both go."""
        return tuple(map(self._spelling.of, outputs, expected))

    def _spelled(
        self, answer: Answer, expected: tuple[Output, ...]
    ) -> tuple[Word, tuple[Output, ...]]:
        if not self._has_choices and not answer.wrong and answer.query.expected is not None:
            return answer.query.word, expected
        outputs = self.as_specified(expected, answer.outputs)
        return answer.query.word[: len(outputs)], outputs

    def _note(self, found: Nondeterminism | None) -> None:
        known = self.nondeterminism
        if found is not None and (known is None or len(found.word) < len(known.word)):
            self.nondeterminism = found


def _contradiction(
    word: Word, outputs: tuple[Output, ...], other: Word, other_outputs: tuple[Output, ...]
) -> Nondeterminism | None:
    pair = Observations()
    return pair.add(word, outputs) or pair.add(other, other_outputs)
