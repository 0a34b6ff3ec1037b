"""PlantUML's state diagrams."""

import re
from collections.abc import Iterator

from mealy_oracle.formats.model import diagram
from mealy_oracle.formats.model.builder import MachineBuilder
from spec_ref.machine import Mealy

# How each block of decoration begins, and how it ends.
_BLOCKS = {
    r'(floating\s+)?note\s+(?!")[^:]*': r"end\s*note",
    r"legend\b[\w\s]*": r"end\s*legend",
    r"title|((left|right|center)\s+)?(header|footer)": r"end\s*(title|header|footer)",
    r"skinparam\b.*\{": r"\}",
    r"<style>(?!.*</style>).*": r".*</style>",
}
_DECORATION = re.compile(
    r"(?i)'.*|!(theme|pragma)\b.*|<style>.*|(left to right|top to bottom) direction"
    r"|(skinparam|skin|hide|show|title|scale|caption|header|footer|note|floating|center)"
    r"\s+(?![-<:\s]).*"
)


def parse(text: str, builder: MachineBuilder) -> Mealy:
    return diagram.machine_of(_statements(text, builder), builder, {})


def _statements(text: str, builder: MachineBuilder) -> Iterator[tuple[int, str]]:
    text = re.sub(r"(?sm)(^|(?<=\s))/'.*?('/|\Z)", lambda found: "\n" * found[0].count("\n"), text)
    lines = list(builder.lines(text, comments=()))
    starts = [n for n, (_, line) in enumerate(lines) if line.startswith("@startuml")]
    if len(starts) > 1:
        raise builder.error("a second diagram begins here; keep one", lines[starts[1]][0])
    ending, opened = None, 0
    for number, line in lines[starts[0] + 1 if starts else 0 :]:
        if ending:
            ending = None if re.fullmatch(ending, line, re.IGNORECASE) else ending
        elif line.startswith("@enduml"):
            return
        elif ending := _ending_of(line):
            opened = number
        elif line.startswith("!") and not _DECORATION.fullmatch(line):
            cause = "PlantUML's preprocessor is not run; give its result, from plantuml -preproc"
            raise builder.error(cause, number)
        elif not _DECORATION.fullmatch(line):
            yield number, line
    if ending:
        raise builder.error("this block is never ended", opened)
    if starts:
        raise builder.error("@enduml is missing; is the file cut short?", lines[-1][0])


def _ending_of(line: str) -> str | None:
    if "->" in line:
        return None
    return next((end for start, end in _BLOCKS.items() if re.fullmatch(start, line, re.I)), None)
