"""AutomataLib's TAF: `mealy {inputs} { state [initial] { input / output -> target } }`."""

import re
from typing import NamedTuple

from mealy_oracle.formats.model.builder import Default, MachineBuilder, excerpt
from spec_ref.machine import Mealy
from verified.errors import InputError

_TOKEN = re.compile(
    r"""\s*+(?:(?P<comment>(?://|\#)[^\n]*|/\*.*?(?:\*/|\Z))
    | "(?P<quoted>(?:[^"\\\n]|\\.)*+)" | '(?P<letter>[^'\\\n]|\\.)'
    | (?P<bare>(?:\w|-(?!>)|\.(?!\.))++) | (?P<mark>->|\.\.|.|\Z))""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}
_NAME, _END = "a name", ""


class _Rule(NamedTuple):
    source: str
    symbol: str | None  # None for *
    output: str
    target: str
    offset: int


class _Tokens:
    def __init__(self, text: str, builder: MachineBuilder) -> None:
        self._matches = (match for match in _TOKEN.finditer(text) if match["comment"] is None)
        self._builder = builder
        self._advance()

    def _advance(self) -> None:
        match = next(self._matches)
        group = str(match.lastgroup)
        self.offset = match.start(group)
        self.kind = match[group] if group == "mark" else _NAME
        self._value = re.sub(r"\\(.)", lambda pair: _ESCAPES.get(pair[1], pair[1]), match[group])

    def accept(self, kind: str) -> bool:
        if is_there := self.kind == kind:
            self._advance()
        return is_there

    def expect(self, kind: str) -> str:
        value = self._value
        if not self.accept(kind):
            raise self.unexpected(kind)
        return value

    def unexpected(self, wanted: str) -> InputError:
        found = "the end of the file" if self.kind == _END else excerpt(self._value)
        return self._builder.error(f"found {found} where TAF needs {wanted}", self.offset)

    def names(self) -> list[str]:
        """One name, a list in braces, or a range such as [a..d]."""
        if self.accept("{"):
            return self.names_until("}")
        if not self.accept("["):
            return [self.expect(_NAME)]
        first, _, last, _ = (self.expect(kind) for kind in (_NAME, "..", _NAME, "]"))
        if re.fullmatch(r"[0-9]{1,9} [0-9]{1,9}", f"{first} {last}"):
            self._builder.limit("inputs", int(last) - int(first) + 1, self.offset)
            return list(map(str, range(int(first), int(last) + 1)))
        if len(first) != 1 or len(last) != 1 or ord(last) >= 0xD800:
            raise self._builder.error("a range runs between two letters or numbers", self.offset)
        return list(map(chr, range(ord(first), ord(last) + 1)))

    def names_until(self, closer: str) -> list[str]:
        names = []
        while not self.accept(closer):
            names.append(self.expect(_NAME))
            self.accept(",")
        return names


def parse(text: str, builder: MachineBuilder) -> Mealy:
    builder.line_of = lambda offset: text.count("\n", 0, offset) + 1
    tokens = _Tokens(text, builder)
    kind = tokens.expect(_NAME).lower()
    if kind not in ("mealy", "dfa"):
        raise builder.error(f"TAF is read for mealy and dfa, not for {excerpt(kind)}", 0)
    builder.inputs.update(dict.fromkeys(tokens.names()))
    tokens.expect("{")
    rules: list[_Rule] = []
    options: dict[str, set[str]] = {}
    while not tokens.accept("}"):
        states = tokens.names()
        builder.states.update(dict.fromkeys(states))
        builder.check_limits(tokens.offset)
        given = tokens.names_until("]") if tokens.accept("[") else []
        for state in states:
            options.setdefault(state, set()).update(option.lower() for option in given)
        if tokens.accept("{"):
            _read_rules(tokens, states, kind == "mealy", rules, builder)
    if tokens.kind != _END:
        raise tokens.unexpected("the end of the file")
    if kind == "dfa":
        builder.states.update((rule.target, None) for rule in rules)
        accepting = {q for q, given in options.items() if given & {"accepting", "accept", "acc"}}
        builder.has_state_outputs("dfa", {q: str(int(q in accepting)) for q in builder.states})
    _add_rules(rules, builder)
    return builder.machine(_initial(options, builder))


def _read_rules(
    tokens: _Tokens,
    states: list[str],
    has_outputs: bool,
    rules: list[_Rule],
    builder: MachineBuilder,
) -> None:
    while not tokens.accept("}"):
        offset = tokens.offset
        symbols: list[str | None] = [None] if tokens.accept("*") else [*tokens.names()]
        output = tokens.expect("/") and tokens.expect(_NAME) if has_outputs else ""
        tokens.expect("->")
        target = tokens.expect(_NAME)
        builder.limit("transitions", len(rules) + len(states) * len(symbols), offset)
        rules += [_Rule(q, symbol, output, target, offset) for q in states for symbol in symbols]


def _add_rules(rules: list[_Rule], builder: MachineBuilder) -> None:
    """As in AutomataLib, the first of two definitions counts."""
    first: dict[tuple[str, str | None], _Rule] = {}
    defaults = []
    for rule in rules:
        output = builder.state_outputs.get(rule.target, rule.output)
        if first.setdefault((rule.source, rule.symbol), rule) is not rule:
            if "repeat" not in builder.noted:
                remark = f"line {builder.line_of(rule.offset)} defines a transition again"
                builder.note_once("repeat", f"{remark}; as in AutomataLib, the first one counts")
        elif rule.symbol is None:
            defaults.append(Default(rule.source, output, rule.target, rule.offset))
        elif rule.symbol in builder.inputs:
            builder.add(rule.source, rule.symbol, output, rule.target, rule.offset)
        else:
            cause = f"the input {excerpt(rule.symbol)} is not in the alphabet; add it there"
            raise builder.error(cause, rule.offset)
    builder.add_defaults(defaults)


def _initial(options: dict[str, set[str]], builder: MachineBuilder) -> str:
    marked = [state for state, given in options.items() if given & {"initial", "init"}]
    if len(marked) != 1:
        raise builder.error(f"exactly one state needs [initial], and {len(marked)} have it")
    return marked[0]
