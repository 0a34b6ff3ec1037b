"""The system as the learner sees it: with a memory, a budget, and outputs as numbers."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import takewhile

from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import counted, show_word
from mealy_oracle.learning.journal import Entry, Journal
from mealy_oracle.running.instance import Query
from mealy_oracle.running.outputs import storable
from mealy_oracle.running.pool import Pool
from mealy_oracle.running.results import Breakdown, Nondeterminism
from spec_ref.machine import Mealy, Output
from spec_ref.words import Word
from verified.errors import InputError, LimitError
from verified.progress import Progress

MAX_OUTPUT_TEXT = 1 << 27  # characters of all different outputs together


class Stop(Exception):
    """Learning cannot go on: the system is at fault, or without a problem, the budget is spent."""

    def __init__(self, problem: Breakdown | Nondeterminism | None = None) -> None:
        self.problem = problem


class Teacher:
    """Answers from an earlier run cost what they cost then, so a resumed run ends as it would have.

    Numbers stand for outputs because AALpy takes the output None for one that it has yet to see.
    """

    def __init__(
        self,
        inputs: Sequence[str],
        instances: Pool,
        budget: int,
        journal: Journal | None,
        progress: Progress,
    ) -> None:
        self.inputs, self.budget = inputs, budget
        self.outputs: list[Output] = []  # by number
        self.spent = self.sent = self.resumed = 0  # inputs
        self.stage = "learning"
        self._instances, self._journal, self._progress = instances, journal, progress
        self._numbers: dict[Output, int] = {}
        self._text = self._queries = 0
        # The tree of all answers. Node 0 is its root.
        self._children: dict[str, dict[int, int]] = {symbol: {} for symbol in inputs}
        self._output_at = array("i", [-1])
        self._paid = bytearray([True])
        self._resumed_nodes = 0  # Those with a lower number come from the journal.

    @property
    def left(self) -> int:
        return self.budget - self.spent

    def resume(self, rechecked: int | None) -> None:
        """Takes in the journal, if the system still gives so many of its answers, or all."""
        if (journal := self._journal) is None:
            return
        if not journal.is_for_the_system:
            cause = "these are the answers of another system; name another file"
            raise InputError(cause, file=journal.name, line=1)
        entries = []
        for line, word, outputs in journal.entries():
            word = tuple(takewhile(self._children.__contains__, word))
            entries.append(Entry(line, word, outputs[: len(word)]))
            self._require_consistent(entries[-1], outputs, journal, "an earlier line has")
            self.resumed += len(word)
        self._resumed_nodes = len(self._paid)
        sample = entries if rechecked is None else entries[:: -(1 + len(entries) // rechecked)]
        for entry, outputs in zip(sample, self._send(e.word for e in sample), strict=True):
            self._require_consistent(entry, outputs, journal, "the system now gives")
        if entries:
            notify(f"resuming from {counted(len(entries), 'answer')} in {journal.name}")

    def ask(self, words: Sequence[Word]) -> list[list[int]]:
        """The outputs for each word. No word is sent if the budget does not cover them all."""
        paths = [self._path(word) for word in words]
        unpaid = [
            word
            for word, path in zip(words, paths, strict=True)
            if len(path) < len(word) or not self._paid[path[-1]]
        ]
        cost = sum(map(len, unpaid))
        if cost > self.left:
            raise Stop
        self.spent += cost
        new = [word for word, path in zip(words, paths, strict=True) if len(path) < len(word)]
        for word, outputs in zip(new, self._send(new), strict=True):
            self._accept(word, outputs)
            if self._journal is not None:
                self._journal.add(word, outputs)
        for word in unpaid:
            for node in self._path(word):
                self._paid[node] = True
        self._progress(self.stage, self.spent, self.budget)
        return [[self._output_at[node] for node in self._path(word)] for word in words]

    def repeat(self, words: Sequence[Word]) -> None:
        """Sends known words again, outside the budget."""
        for word, outputs in zip(words, self._send(words), strict=True):
            self._accept(word, outputs)

    def refutation(self, machine: Mealy) -> Word | None:
        """A word whose known answer the machine does not give. Its outputs are numbers."""
        pending = [(0, machine.initial, Word())]
        while pending:
            node, state, word = pending.pop()
            for symbol, children in self._children.items():
                if child := children.get(node):
                    step = machine.step(state, symbol)
                    if step is None or step[0] != self._output_at[child]:
                        return (*word, symbol)
                    pending.append((child, step[1], (*word, symbol)))
        return None

    def _accept(self, word: Word, outputs: tuple[Output, ...]) -> None:
        """Only two answers of this run show nondeterminism. The journal's may be out of date."""
        if (found := self._record(word, outputs)) is None:
            return
        if self._journal is not None and self._path(found.word)[-1] < self._resumed_nodes:
            cause = _another_answer("the system now gives", found.word, found.answers[1])
            raise InputError(cause, file=self._journal.name)
        raise Stop(found)

    def _send(self, words: Iterable[Word]) -> Iterable[tuple[Output, ...]]:
        queries = [Query(number, word) for number, word in enumerate(words, self._queries + 1)]
        self._queries += len(queries)
        for answer in self._instances.answers(queries):
            if answer.broken is not None:
                raise Stop(answer.broken)
            self.sent += len(answer.outputs)
            yield tuple(map(storable, answer.outputs))

    def _path(self, word: Word) -> list[int]:
        """The nodes after each input, as far as the answers go."""
        path, node = [], 0
        for symbol in word:
            if not (node := self._children[symbol].get(node, 0)):
                break
            path.append(node)
        return path

    def _record(self, word: Word, outputs: Sequence[Output]) -> Nondeterminism | None:
        node = 0
        for position, (symbol, output) in enumerate(zip(word, outputs, strict=False)):
            node = self._children[symbol].setdefault(node, len(self._paid))
            number = self._number(output)
            if node == len(self._paid):
                self._output_at.append(number)
                self._paid.append(False)
            elif number != self._output_at[node]:
                before, earlier = outputs[:position], self.outputs[self._output_at[node]]
                return Nondeterminism(word[: position + 1], ((*before, earlier), (*before, output)))
        return None

    def _number(self, output: Output) -> int:
        number = self._numbers.setdefault(output, len(self.outputs))
        if number == len(self.outputs):
            self.outputs.append(output)
            self._text += len(str(output))
            if self._text > MAX_OUTPUT_TEXT:
                raise LimitError(
                    f"the system's different outputs have over {MAX_OUTPUT_TEXT:,} characters; "
                    "let the adapter return their kind, without the data"
                )
        return number

    def _require_consistent(
        self, entry: Entry, outputs: Sequence[Output], journal: Journal, other: str
    ) -> None:
        if found := self._record(entry.word, outputs):
            (differing,) = (a for a in found.answers if a != entry.outputs[: len(a)])
            cause = _another_answer(other, found.word, differing)
            raise InputError(cause, file=journal.name, line=entry.line)


def _another_answer(who: str, word: Word, answer: Sequence[Output]) -> str:
    return (
        f"{who} another answer to {show_word(word)}: {show_word(answer)}; "
        "it has changed or is not deterministic, so delete this file to start afresh"
    )
