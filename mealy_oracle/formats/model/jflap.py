"""JFLAP's XML files: Mealy machines, Moore machines and deterministic acceptors."""

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from mealy_oracle.formats import limits
from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.model.conventions import Arrow, add_arrows
from spec_ref.machine import Mealy
from verified.errors import LimitError

_OTHER_TYPES = {"pda": "pushdown automaton", "turing": "Turing machine"}


def parse(text: str, builder: MachineBuilder) -> Mealy:
    root, lines = _document(text, builder)
    kind = _text(root, "type")
    if kind not in ("mealy", "moore", "fa"):
        what = _OTHER_TYPES.get(kind, f"structure of type {excerpt(kind)}")
        raise builder.error(f"this is JFLAP's {what}, which is no Mealy machine")
    states = list(root.iter("state"))
    names = _names(states, builder)
    builder.states.update(dict.fromkeys(names.values()))
    named = dict(zip(names.values(), states, strict=True))
    if kind == "moore":
        builder.has_state_outputs("moore", {q: _text(s, "output") for q, s in named.items()})
    elif kind == "fa":
        accepts = {q: str(int(s.find("final") is not None)) for q, s in named.items()}
        builder.has_state_outputs("dfa", accepts)
    arrows = []
    for transition in root.iter("transition"):
        line = lines[transition]
        source, target = (names.get(_text(transition, end)) for end in ("from", "to"))
        if source is None or target is None:
            raise builder.error("<from> and <to> must each hold the id of a state", line)
        if not (symbol := _text(transition, "read")):
            cause = "this transition reads nothing (λ), so the model is nondeterministic"
            raise builder.error(f"{cause}; give it an input", line)
        output = builder.state_outputs.get(target, _text(transition, "transout"))
        arrows.append(Arrow(source, symbol, output, target, line, at_slash=False))
    add_arrows(arrows, builder, str)
    initial = [name for name, state in named.items() if state.find("initial") is not None]
    if len(initial) != 1:
        raise builder.error(f"exactly one state needs <initial/>, and {len(initial)} have it")
    return builder.machine(initial[0])


def _text(element: Element, tag: str) -> str:
    """Trimmed, unless it is a blank, which JFLAP allows as a symbol."""
    text = element.findtext(tag, "")
    return text if text == " " else text.strip()


def _names(states: list[Element], builder: MachineBuilder) -> dict[str, str]:
    """Each id's name."""
    names = {s.get("id", "").strip(): s.get("name") or f"q{s.get('id')}" for s in states}
    if len(names) < len(states):
        raise builder.error("two states have the same id; change one")
    if len(set(names.values())) < len(names):
        builder.note("two states have the same name, so the ids serve as names")
        return {state_id: state_id for state_id in names}
    return names


def _document(text: str, builder: MachineBuilder) -> tuple[Element, dict[Element, int]]:
    """The root, and each element's line. With no DOCTYPE, no entity is expanded or fetched."""
    tree, parser = TreeBuilder(), expat.ParserCreate()
    lines: dict[Element, int] = {}
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > limits.NESTING:
            cause = f"elements are nested more than {limits.NESTING} deep, which is the limit"
            raise builder.error(cause, parser.CurrentLineNumber, LimitError)
        lines[tree.start(tag, attributes)] = parser.CurrentLineNumber

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        tree.end(tag)

    def refuse_doctype(*_: object) -> None:
        cause = "a DOCTYPE can define entities, and JFLAP writes none; remove it"
        raise builder.error(cause, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = tree.data, refuse_doctype
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = f"this is not XML ({expat.ErrorString(error.code)}: column {error.offset + 1})"
        raise builder.error(cause, error.lineno) from None
    return tree.close(), lines
