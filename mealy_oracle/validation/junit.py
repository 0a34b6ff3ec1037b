"""A run as JUnit XML: a test case for each stage, and one for each thing that was left open."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mealy_oracle._core.text import counted, printable, shortened
from mealy_oracle.validation.report import outcome_lines, result_lines, stop_line
from mealy_oracle.validation.result import Result

MAX_LISTED = 100  # of the undecided cases, and of the known failures


def junit_xml(result: Result) -> bytes:
    name = f"mealy-oracle validate {result.plan.role}"
    suite = Element("testsuite", name=name)

    def case(title: str) -> Element:
        return SubElement(suite, "testcase", classname=name, name=printable(shortened(title)))

    for stage in result.stages:
        element = case(stage)
        if stage == result.failed_stage and result.failure and (found := result.failure.finding):
            _add(element, "failure", result_lines(result), message=found.cause, type=found.kind)
    for number, outcome in enumerate(result.undecided[:MAX_LISTED], 1):
        lines = list(outcome_lines(outcome))
        element = case(f"undecided: {outcome.origin or number}")
        _add(element, "error", lines, message=lines[0], type="undecided")
    for stop in result.stops:
        _add(case(f"climbing {stop.ladder}"), "skipped", [], message=stop_line(stop))
    for line, cases in list((+result.known).items())[:MAX_LISTED]:
        _add(case(f"known: {line}"), "skipped", [], message=f"{counted(cases, 'case')} failed")
    for line in result.gone[:MAX_LISTED]:
        case(f"gone: {line}")
    tags = {"failures": "failure", "errors": "error", "skipped": "skipped"}
    counts = {key: str(len(suite.findall(f"*/{tag}"))) for key, tag in tags.items()}
    suite.attrib |= {"tests": str(len(suite))} | counts
    if not result.failure:
        _add(suite, "system-out", result_lines(result))
    root = Element("testsuites", suite.attrib)
    root.append(suite)
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"


def _add(parent: Element, tag: str, lines: Iterable[str], **attributes: str) -> None:
    """XML has no way to write most control characters, so they are spelled as escapes."""
    texts = {name: printable(shortened(str(text))) for name, text in attributes.items()}
    SubElement(parent, tag, texts).text = "\n".join(map(printable, lines))
