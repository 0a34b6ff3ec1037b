"""A run as JUnit XML."""

from collections import Counter
from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mealy_oracle._core.text import counted, printable, show_word
from mealy_oracle.running.report import (
    breakdown_lines,
    diagnosis_lines,
    guarantee_lines,
    mismatch_lines,
    nondeterminism_lines,
)
from mealy_oracle.running.results import Breakdown, Mismatch, Outcome, RunResult

MAX_LISTED = 10_000  # of the passed tests, and of the failed ones
_NAME_LENGTH = 200


class JUnitReport:
    """Collects outcomes. Beyond MAX_LISTED, one test case stands for all the rest."""

    def __init__(self, name: str) -> None:
        self._name = printable(name)
        self._suite = Element("testsuite", name=self._name)
        self._seen: Counter[type] = Counter()

    def record(self, outcome: Outcome) -> None:
        problem = outcome.problem
        self._seen[type(problem)] += 1
        if self._seen[type(problem)] > MAX_LISTED:
            return
        case = self._case(f"{outcome.number}: {show_word(outcome.test)}"[:_NAME_LENGTH])
        if isinstance(problem, Mismatch):
            sent = len(problem.prefix)
            expected, observed = map(
                show_word, (problem.expected[-1:], problem.observed[sent - 1 :])
            )
            message = f"at input {sent}: expected {expected}, observed {observed}"
            _add(case, "failure", mismatch_lines(problem), message=message, type="mismatch")
        elif isinstance(problem, Breakdown):
            _add(case, "error", breakdown_lines(problem), message=problem.cause, type=problem.kind)

    def finish(self, result: RunResult, cover_given: bool) -> bytes:
        if (more := result.executed - result.failed - MAX_LISTED) > 0:
            self._case(f"{counted(more, 'more test')} passed")
        if (more := result.failed - MAX_LISTED) > 0:
            text = f"{counted(more, 'more test')} failed"
            _add(self._case(text), "failure", [], message=text, type="mismatch")
        if left := result.tests - result.executed - (result.broken is not None):
            _add(self._case(f"{counted(left, 'test')} not run"), "skipped", [])
        if result.nondeterminism is not None:
            lines = list(nondeterminism_lines(result.nondeterminism))
            case = self._case("the system is deterministic")
            _add(case, "failure", lines, message=lines[0], type="nondeterministic")
        counts = {
            "tests": str(len(self._suite)),
            "failures": str(len(self._suite.findall("*/failure"))),
            "errors": str(len(self._suite.findall("*/error"))),
        }
        self._suite.attrib |= counts | {"skipped": str(int(left > 0))}
        if result.passed:
            _add(self._suite, "system-out", guarantee_lines(result, cover_given))
        if result.diagnosis is not None:
            _add(self._suite, "system-out", diagnosis_lines(result.diagnosis))
        root = Element("testsuites", counts)
        root.append(self._suite)
        indent(root)
        return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"

    def _case(self, name: str) -> Element:
        return SubElement(self._suite, "testcase", classname=self._name, name=printable(name))


def _add(parent: Element, tag: str, lines: Iterable[str], **attributes: str) -> None:
    """XML has no way to write most control characters, so they are spelled as escapes."""
    element = SubElement(parent, tag, {name: printable(v) for name, v in attributes.items()})
    element.text = "\n".join(map(printable, lines))
