"""Shorthands that people use in the labels of arrows, and the evidence for each.

The literal reading splits a label at its first slash, and takes both parts for names. A convention
replaces it only if the file settles the matter. Either way, a note names the other reading.
"""

import re
from collections import Counter
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from mealy_oracle.formats.model.builder import Default, MachineBuilder, excerpt, means_others
from spec_ref.machine import Output

_OPERATORS = frozenset("+-/#")  # Beside these, * is a key like them.
_PROBABILITY = re.compile(r"(?s)(?:(.*):)?\s*([01](?:\.\d+)?|\d(?:\.\d+)?e-\d+)\s*")
_ROUNDING = 0.05  # Tools print probabilities with two digits.


class Arrow(NamedTuple):
    """`symbol` and `output` are as the file spells them, with their blanks."""

    source: str
    symbol: str
    output: str
    target: str
    place: int
    at_slash: bool = True  # False if more than a slash keeps the two apart, such as markup
    is_default: bool = False

    @property
    def label(self) -> str:
        return f"{self.symbol}/{self.output}".strip()


class Proposal(NamedTuple):
    arrows: list[Arrow]
    example: Arrow  # as it was before
    is_settled: bool


def add_arrows(
    arrows: list[Arrow],
    builder: MachineBuilder,
    name_in: Callable[[str], str] = str.strip,
    output_in: Callable[[Arrow], Output] | None = None,
    *,
    presumed: frozenset[str] = frozenset(),
    is_ours: bool = False,
) -> None:
    """Adds the arrows' transitions. `presumed` conventions need no evidence in this format.

    In a file that `is_ours`, because `write_model` seems to have written it, no evidence counts.
    """
    if not is_ours:
        refuse_probabilities(arrows, builder)
    for name, convention in _CONVENTIONS.items():
        if name not in builder.read_as and "literal" in builder.read_as:
            continue
        is_asked = name in builder.read_as | presumed
        if proposal := convention.propose(arrows, is_asked):
            example = proposal.example
            label = example.label if example.at_slash else example.symbol.strip()
            subject = f"the label {excerpt(label)} on line {builder.line_of(example.place)}"
            if is_asked:
                arrows = proposal.arrows
            elif proposal.is_settled and not is_ours:
                arrows = proposal.arrows
                builder.doubt(f"{subject} was read as {convention.meaning}", "literal")
            else:
                builder.doubt(f"{subject} was read literally", name, convention.meaning)
    names = cache(name_in)
    defaults = []
    for arrow in arrows:
        output = output_in(arrow) if output_in else names(arrow.output)
        if arrow.is_default:
            builder.states.update({arrow.source: None, arrow.target: None})
            defaults.append(Default(arrow.source, output, arrow.target, arrow.place))
        else:
            builder.add(arrow.source, names(arrow.symbol), output, arrow.target, arrow.place)
    builder.add_defaults(defaults)


def has_another_reading(arrows: list[Arrow]) -> bool:
    proposals = (convention.propose(arrows, False) for convention in _CONVENTIONS.values())
    return bool(_with_probability(arrows)) or any(proposals)


def _with_probability(arrows: list[Arrow]) -> Arrow | None:
    """An example, if all labels end in numbers that add up to 1 for each state and input."""
    sums: dict[tuple[str, str], float] = {}
    example = None
    for arrow in arrows:
        found = _PROBABILITY.fullmatch(arrow.label if arrow.at_slash else arrow.symbol)
        if not found:
            return None
        key = arrow.source, (found[1] or "").partition("/")[0].strip()
        sums[key] = sums.get(key, 0) + float(found[2])
        example = example or (arrow if "." in found[2] else None)
    return example if all(abs(total - 1) < _ROUNDING for total in sums.values()) else None


def refuse_probabilities(arrows: list[Arrow], builder: MachineBuilder) -> None:
    if "literal" not in builder.read_as and (example := _with_probability(arrows)):
        cause = "the labels end in probabilities, and a probabilistic model is no Mealy machine"
        remedy = "remove them, or give --read-as literal if they are parts of names"
        raise builder.error(f"{cause}; {remedy}", example.place)


def _cells(arrows: list[Arrow]) -> set[tuple[str, str]]:
    return {(arrow.source, arrow.symbol.strip()) for arrow in arrows}


def _symbols(arrows: list[Arrow]) -> set[str]:
    return {symbol.strip() for symbol in {arrow.symbol for arrow in arrows}}


def _is_complete(arrows: list[Arrow], *, by_defaults: bool = False) -> bool:
    """Whether each state that has an arrow has one for each input."""
    others = set(filter(means_others, _symbols(arrows))) if by_defaults else set()
    inputs, cells = len(_symbols(arrows) - others), _cells(arrows)
    covered = {source for source, symbol in cells if symbol in others}
    counts = Counter(source for source, _ in cells if source not in covered)
    return all(count == inputs for count in counts.values())


def _has_clash(arrows: list[Arrow]) -> bool:
    """Whether two arrows give one state and input different things."""
    steps = {(a.source, a.symbol.strip(), a.output.strip(), a.target) for a in arrows}
    return len(steps) > len(_cells(arrows))


def _outside_brackets(text: str, separators: str) -> list[str]:
    """The text, split at the separators that are neither in brackets nor part of a reference."""
    parts, start, depth = [], 0, 0
    for mark in re.finditer(rf"&#\w+;|[][(){{}}{re.escape(separators)}]", text):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if not depth and mark[0] in separators:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [*parts, text[start:]]


def _comma_pairs(arrows: list[Arrow], is_asked: bool) -> Proposal | None:
    @cache
    def pairs(symbol: str, output: str) -> list[tuple[str, str, str]]:
        parts = [part.partition("/") for part in _outside_brackets(f"{symbol}/{output}", ",;")]
        return parts if len(parts) > 1 and all(i.strip() and slash for i, slash, _ in parts) else []

    several = {a: pairs(a.symbol, a.output) for a in arrows if a.at_slash and "/" in a.output}
    several = {arrow: parts for arrow, parts in several.items() if parts}
    if not several:
        return None
    split = [
        arrow._replace(symbol=symbol, output=output)
        for arrow in arrows
        for symbol, _, output in several.get(arrow, [(arrow.symbol, "/", arrow.output)])
    ]
    has_one_slash = all("/" not in output for parts in several.values() for _, _, output in parts)
    fits = _is_complete(split, by_defaults=True) or _symbols(split) == _symbols(arrows)
    return Proposal(split, next(iter(several)), has_one_slash and fits and not _has_clash(split))


def _slash_in_input(arrows: list[Arrow], is_asked: bool) -> Proposal | None:
    """The slash with blanks around it ends the input. Failing that, the last one does."""

    def moved(arrow: Arrow) -> Arrow:
        if not arrow.at_slash or "/" not in arrow.output:
            return arrow
        label = f"{arrow.symbol}/{arrow.output} "
        symbol, _, output = label.partition(" / ") if " / " in label else label.rpartition("/")
        is_same = symbol.strip() == arrow.symbol.strip()
        return arrow if is_same else arrow._replace(symbol=symbol, output=output)

    split = list(map(moved, arrows))
    changed = [old for old, new in zip(arrows, split, strict=True) if old is not new]
    if not changed:
        return None
    spaced = [arrow for arrow in changed if " / " in f"{arrow.label} "]
    # As in "GET /cart", where the slash belongs to the word after it.
    leans = any(a.symbol.endswith(" ") and not a.output.startswith(" ") for a in changed)
    resolves = _has_clash(arrows) and not _has_clash(split)
    if not (is_asked or spaced or leans or resolves):
        return None
    is_habit = all(" / " in f"{arrow.label} " for arrow in arrows if arrow.at_slash)
    # One state can be filled by chance.
    fills = resolves and _is_complete(split) and len({arrow.source for arrow in arrows}) > 1
    is_settled = fills or (is_habit and (leans or resolves or len(changed) < len(arrows)))
    return Proposal(split, (spaced or changed)[0], is_settled)


def _joined_inputs(arrows: list[Arrow], is_asked: bool) -> Proposal | None:
    """Inputs that occur alone are tried first, so that `log-in` can stand beside `up-down`."""
    symbols = _symbols(arrows)
    proposals = []
    for separator in ",|-":
        parts = {s: [p.strip() for p in _outside_brackets(s, separator)] for s in symbols}
        joined = {symbol: some for symbol, some in parts.items() if len(some) > 1 and all(some)}
        known = {symbol: some for symbol, some in joined.items() if symbols.issuperset(some)}
        for chosen in filter(None, [known, joined] if known != joined else [known]):
            proposals.append(_unjoined(arrows, chosen, symbols, separator, is_asked))
    found = list(filter(None, proposals))
    return max(found, key=lambda p: (p.is_settled, is_asked and len(p.arrows)), default=None)


def _unjoined(
    arrows: list[Arrow], joined: dict[str, list[str]], alone: set[str], by: str, is_asked: bool
) -> Proposal | None:
    cells = _cells(arrows)
    pieces = sum(len(joined.get(symbol, [symbol])) for _, symbol in cells)
    MachineBuilder(None).limit("transitions", pieces)
    split = [a._replace(symbol=s) for a in arrows for s in joined.get(a.symbol.strip(), [a.symbol])]
    example = next(arrow for arrow in arrows if arrow.symbol.strip() in joined)
    if is_asked:
        return Proposal(split, example, len(_cells(split)) == pieces)
    if len(_cells(split)) < pieces:  # A state would get an input twice.
        return None
    if _is_complete(arrows):
        return Proposal(split, example, False) if by != "-" else None
    occur = [part in alone for parts in joined.values() for part in parts]
    is_settled = _is_complete(split, by_defaults=all(occur))
    is_likely = any(occur) or by != "-" or any(map(means_others, alone))
    return Proposal(split, example, is_settled) if is_settled or is_likely else None


def _default_edges(arrows: list[Arrow], is_asked: bool) -> Proposal | None:
    symbols = _symbols(arrows)
    others = set(filter(means_others, symbols))
    if not others or (not is_asked and _is_complete(arrows)) or others == symbols:
        return None
    marked = [arrow._replace(is_default=arrow.symbol.strip() in others) for arrow in arrows]
    is_key = "*" in others and not _OPERATORS.isdisjoint(symbols)
    is_settled = len(others) == 1 and not is_key and _is_complete(arrows, by_defaults=True)
    return Proposal(marked, next(arrow for arrow in marked if arrow.is_default), is_settled)


def _alternatives(arrows: list[Arrow], is_asked: bool) -> Proposal | None:
    """Learned models join the messages of one reply by bars, so this is never settled."""
    bar = "|" if is_asked else " | "
    example = next((arrow for arrow in arrows if bar in arrow.output), None)
    if example is None:
        return None
    split = [a._replace(output=output) for a in arrows for output in a.output.split(bar)]
    return Proposal(split, example, False)


class _Convention(NamedTuple):
    propose: Callable[[list[Arrow], bool], Proposal | None]
    meaning: str


# By the name that `read_as` takes, in the order in which they apply.
_CONVENTIONS = {
    "comma-pairs": _Convention(_comma_pairs, "several transitions"),
    "slash-in-input": _Convention(_slash_in_input, "an input with a slash in it"),
    "joined-inputs": _Convention(_joined_inputs, "several inputs"),
    "default-edges": _Convention(_default_edges, "every input without an edge of its own"),
    "alternatives": _Convention(_alternatives, "alternative outputs"),
}
