"""The flat state diagrams that Mermaid and PlantUML have in common."""

import re
from collections.abc import Iterable, Mapping

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.model.conventions import Arrow, add_arrows
from mealy_oracle.formats.spelling import decode, output_in
from spec_ref.machine import Mealy

_END = "[*]"
_ID = r'\[\*\]|"[^"]*"|[^\s"<>:{}\[\]#-]++(?:-[^\s"<>:{}\[\]#-]++(?![-\[]*+>|\[))*+'
_STYLE = r"(?:\[[^\]]*\])?"
_SHAFT = rf"-++{_STYLE}(?:[a-z]{{1,5}}{_STYLE}-++|-*+)"
_COLOUR = r"(?:\s*#[^\s:]+)?"
_TRANSITION = re.compile(
    rf"({_ID}){_COLOUR}\s*(?:{_SHAFT}>|(<){_SHAFT})\s*({_ID}){_COLOUR}\s*(?::(.*))?"
)
_DECLARATION = re.compile(rf"(?:state\s+({_ID})(?:\s+as\s+({_ID}))?[^:]*|({_ID})\s*)(?::(.*))?")
_NOT_FLAT = {
    r"state\s[^:]*\{.*": "a nested state",
    r"--+|\|\|+": "concurrent regions",
    r"[^:]*(<<(?i:choice|fork|join|history\*?|entryPoint|exitPoint)>>|\[\[(choice|fork|join)\]\]"
    r"|\[H\*?\]).*": "a pseudostate",
}
_GUARD = re.compile(r"(\A|\s)\[[^\]]*\]\s*\Z")
_BREAK = r"(?i)\\n|<br\s*/?>"


def machine_of(
    statements: Iterable[tuple[int, str]], builder: MachineBuilder, names: Mapping[str, str]
) -> Mealy:
    """Each statement has its line. A state's name is its id, unless `names` has another."""
    arrows: list[Arrow] = []
    starts: dict[str, int] = {}

    def state(spelled: str) -> str:
        name = names.get(spelled, spelled.strip('"'))
        builder.states[name] = None
        return name

    for line, text in statements:
        _require_flat(text, line, builder)
        if found := _TRANSITION.fullmatch(text):
            source, backwards, target, label = found.groups("")
            source, target = (target, source) if backwards else (source, target)
            if source == _END:
                starts.setdefault(state(target), line)
            elif target != _END or "/" in label:
                arrows += _arrows(state(source), label, state(target), line, builder)
        elif found := _DECLARATION.fullmatch(text):
            first, alias, bare, description = found.groups("")
            state(bare or (alias if alias and not alias.startswith('"') else first))
            if "/" in description:
                remark = f"the text in a state, as on line {line}, is no transition, and is ignored"
                builder.note_once("description", remark)
        else:
            form = "source --> target : input / output"
            raise builder.error(f"{excerpt(text)} is not of the form {form}", line)
        builder.limit("transitions", len(arrows), line)
    add_arrows(
        arrows,
        builder,
        decode,
        lambda arrow: output_in(arrow.output.strip(), decode),
        presumed=frozenset({"alternatives"}),
    )
    return builder.machine(_initial(starts, builder))


def _require_flat(text: str, line: int, builder: MachineBuilder) -> None:
    for pattern, what in _NOT_FLAT.items():
        if re.fullmatch(pattern, re.sub(r'"[^"]*"', '""', text)):
            cause = f"the diagram has {what}, and only flat ones are Mealy machines"
            raise builder.error(f"{cause}; write each state and transition out", line)


def _arrows(
    source: str, label: str, target: str, line: int, builder: MachineBuilder
) -> list[Arrow]:
    parts = [part for part in re.split(_BREAK, label) if part.strip()]
    if not all(re.match(r"\s*[^\s/].*/", part) for part in parts) or not parts:
        parts = [" ".join(parts)]  # One label, wrapped.
    arrows = []
    for part in parts:
        symbol, slash, output = part.partition("/")
        if not slash or not (symbol.strip() or " / " in output or "literal" in builder.read_as):
            ends = f"from {excerpt(source)} to {excerpt(target)}"
            raise builder.error(f"the arrow {ends} needs a label : input / output", line)
        if _GUARD.search(symbol) and "literal" not in builder.read_as:
            cause = f"{excerpt(symbol.strip())} has a guard, which a Mealy machine has not"
            raise builder.error(f"{cause}; give --read-as literal to take it for an input", line)
        arrows.append(Arrow(source, symbol, output, target, line))
    return arrows


def _initial(starts: dict[str, int], builder: MachineBuilder) -> str:
    if len(starts) > 1:
        (first, _), (second, line), *_ = starts.items()
        cause = f"both {excerpt(first)} and {excerpt(second)} follow {_END}; keep one initial state"
        raise builder.error(cause, line)
    initial = next(iter(starts or builder.states), "")
    if not starts and builder.states:
        builder.note(
            f"no initial state is marked, so the first, {excerpt(initial)}, is a guess; "
            f"add the line {_END} --> {excerpt(initial)} to confirm it"
        )
    return initial
