"""A witness, with its wrong transitions and the word that exposes it."""

from collections.abc import Sequence

from mealy_oracle._core.text import counted
from mealy_oracle.pictures.labels import ONE_LINE, Labels
from mealy_oracle.pictures.machine import bundles
from mealy_oracle.pictures.picture import BLUE, GREY, RED, Picture, shown, stratum_colour
from spec_ref.extensions.alternatives import allows
from spec_ref.machine import Mealy, State, Transition
from spec_ref.words import Word
from verified.machines.distances import distances
from verified.machines.table import Table
from verified.verdict import Fault, Witness

WHOLE_UP_TO = 40  # transitions
MAX_STEPS = 40
MAX_FAULTS = 12


def witness_picture(witness: Witness, cover: Sequence[Word]) -> Picture:
    """A large witness is cut down to the exposing word's path and the wrong transitions."""
    machine, walk = witness.machine, _walk(witness.machine, witness.word)
    skipped = max(0, len(walk) - MAX_STEPS)
    steps: dict[Transition, list[int]] = {}
    for number, row in enumerate(walk[skipped:], skipped + 1):
        steps.setdefault(row, []).append(number)
    faults = {fault.actual: fault for fault in witness.faults}
    whole = len(machine.transitions) <= WHOLE_UP_TO
    elsewhere = [row for row in faults if row not in steps][:MAX_FAULTS]
    rows = dict.fromkeys([*steps, *(machine.transitions if whole else elsewhere)])
    states = dict.fromkeys(state for row in rows for state in (row[0], row[3]))
    names = {state: f"n{number}" for number, state in enumerate(states)}

    picture = Picture("This faulty machine passes every test", "LR" if whole else "TB")
    _explain(picture, witness)
    if not whole:
        wrong = sum(row in faults for row in rows)
        picture.remark(
            f"Shown: {len(names):,} of {counted(len(machine.states), 'state')}, "
            f"{wrong:,} of {counted(len(faults), 'wrong transition')}, and the way to the failure."
        )
    _add_states(picture, Table(machine), cover, names)
    picture.start(names[walk[skipped][0]], f"after {counted(skipped, 'input')}" if skipped else "")
    labels = Labels(machine, [], full=True)
    for row in rows:
        if row in faults or row in steps:
            lines, style = _marked(labels.wrapped(row[1:3]), steps.get(row, []), faults.get(row))
            picture.arrow(names[row[0]], names[row[3]], lines, **style)
    plain = [row for row in rows if row not in faults and row not in steps]
    for (q, r), some in bundles(plain).items():
        picture.arrow(names[q], names[r], labels.lines(some), color=GREY, fontcolor=GREY)
    return picture


def _walk(machine: Mealy, word: Word) -> list[Transition]:
    state, rows = machine.initial, []
    for symbol in word:
        step = machine.step(state, symbol)
        assert step is not None, "a witness is complete"
        rows.append((state, symbol, *step))
        state = step[1]
    return rows


def _explain(picture: Picture, witness: Witness) -> None:
    length = len(witness.word)
    word = " ".join(map(shown, witness.word))
    picture.remark(
        "Numbered: the test that would expose it"
        + (f", {word}." if len(word) <= ONE_LINE else "."),
        BLUE,
    )
    observed, expected = shown(witness.observed[-1]), shown(witness.expected[-1])
    if len(observed + expected) <= ONE_LINE:
        picture.remark(f"At step {length} it answers {observed} instead of {expected}.", BLUE)
    else:
        picture.remark(f"At step {length} it answers {observed}", BLUE)
        picture.remark(f"instead of {expected}", BLUE)
    picture.remark("Red: a wrong transition.", RED)


def _add_states(
    picture: Picture, table: Table, cover: Sequence[Word], names: dict[State, str]
) -> None:
    distance = dict(zip(table.states, distances(table, map(table.encode, cover)), strict=True))
    for state, name in names.items():
        picture.node(name, [shown(state)], fillcolor=stratum_colour(distance[state]))
    picture.swatches(
        (f"{counted(d, 'input')} past it" if d else "reached by the cover", stratum_colour(d))
        for d in sorted({distance[state] for state in names})[:5]
    )


def _marked(
    label: list[str], numbers: list[int], fault: Fault | None
) -> tuple[list[str], dict[str, str]]:
    """The lines and the style of an arrow that is a step of the test, or wrong, or both."""
    lines = list(label)
    if numbers:
        lines[0] = f"({', '.join(map(str, numbers))}) {lines[0]}"
    if fault is not None:
        _, _, output, target = fault.expected
        answers_well = allows(output, fault.actual[2])
        lines.append(
            f"should go to {shown(target)}" if answers_well else f"should answer {shown(output)}"
        )
    ink, width = (BLUE, "1.6") if fault is None else (RED, "2.6")
    return lines, {"color": ink, "fontcolor": ink, "penwidth": width}
