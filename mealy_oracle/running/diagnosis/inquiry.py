"""Questions to the system after the suite: is a failure steady, and which explanation is right?"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, partial

from mealy_oracle.running.diagnosis.causes import Lines, diagnosis_of, failures_by_cell
from mealy_oracle.running.diagnosis.search import Search
from mealy_oracle.running.diagnosis.variant import Fit, Numbered, Variant, telling_word
from mealy_oracle.running.evidence import Evidence
from mealy_oracle.running.observations import Trace
from mealy_oracle.running.results import Diagnosis
from spec_ref.machine import Mealy
from spec_ref.words import Word

MAX_QUESTIONS = 100  # words that decide between explanations
_MAX_TRIPLES = 50_000  # of states, in the search for one such word
_MAX_RIVALS = 200  # explanations that are kept beside the likeliest


class NoAnswer(Exception):
    """The system broke down or contradicted itself, so that more questions would be in vain."""


Ask = Callable[[Word], Trace]  # It adds the answer to the evidence, or raises NoAnswer.


def diagnose(spec: Mealy, evidence: Evidence, ask: Ask, lines: Lines) -> Diagnosis:
    """The likeliest of the smallest explanations that the system's answers leave standing."""
    inquiry = _Inquiry(Variant(Numbered(spec)), evidence)
    with suppress(NoAnswer):
        inquiry.narrow_down(ask)
    best, *rivals = inquiry.standing
    return diagnosis_of(
        best,
        rivals,
        evidence,
        lines,
        word=inquiry.exposing_word(),
        complete=inquiry.explained and evidence.complete,
    )


class _Inquiry:
    def __init__(self, unchanged: Variant, evidence: Evidence) -> None:
        self._unchanged, self._evidence = unchanged, evidence
        self._search = Search(unchanged, evidence.observations)
        self._telling_word = cache(partial(telling_word, most=_MAX_TRIPLES))
        self._asked: set[Word] = set()
        self.standing = [unchanged]
        self._explain()

    def narrow_down(self, ask: Ask) -> None:
        while self.explained and len(self._asked) < MAX_QUESTIONS:
            word = next((w for w in self._questions() if w and w not in self._asked), None)
            if word is None:
                return
            self._asked.add(word)
            trace = ask(word)
            if left := [v for v in self.standing if v.fit(trace) is not Fit.CONTRADICTED]:
                self.standing = left
            else:
                self._explain()

    def exposing_word(self) -> Word | None:
        return self._telling_word(self._unchanged, self.standing[0])

    def _explain(self) -> None:
        """Searches anew. If the work runs out, the former explanation may still be the nearest."""
        found, former = self._search.best(), self._search.compare(self.standing[0])
        if former.score.contradicted < found[0].score.contradicted:
            found = [former]
        self.standing = [comparison.variant for comparison in found[: 1 + _MAX_RIVALS]]
        self.explained = found[0].score.contradicted == 0

    def _questions(self) -> Iterable[Word | None]:
        best, *rivals = self.standing
        for rival in rivals:
            yield self._telling_word(best, rival)
        # The word that the report shows, and a failure of each cause, which might be a glitch.
        yield self.exposing_word()
        for failures in failures_by_cell(best, self._evidence.failures).values():
            if failures:
                yield tuple(symbol for symbol, _ in min(failures, key=len))
