"""A machine, or the part of it near one state."""

from collections.abc import Iterable
from itertools import cycle

from mealy_oracle._core.text import counted, show_word
from mealy_oracle.pictures.labels import Labels, Step
from mealy_oracle.pictures.picture import BASIS, Picture, shown
from spec_ref.machine import UNDEFINED, Mealy, State, Transition, delta
from spec_ref.words import Word
from verified.errors import InputError

_PLAIN_ARROWS = 30
_INKS = ("#1558b0", "#b3541e", "#1b7a3d", "#7b3fa0", "#00727a", "#a3195b", "#4d4d4d", "#7a6a00")


def bundles(transitions: Iterable[Transition]) -> dict[tuple[State, State], list[Step]]:
    """Transitions with the same ends share an arrow."""
    steps: dict[tuple[State, State], list[Step]] = {}
    for source, symbol, output, target in transitions:
        steps.setdefault((source, target), []).append((symbol, output))
    return steps


def machine_picture(
    machine: Mealy, start: Word | None = None, depth: int | None = None, full_labels: bool = False
) -> Picture:
    """With `start` or `depth`: what lies within `depth` inputs, 1 by default, of that word."""
    title = f"{counted(len(machine.states), 'state')}, {counted(len(machine.inputs), 'input')}"
    states, rows = list(machine.states), list(machine.transitions)
    if start is not None or depth is not None:
        depth = 1 if depth is None else depth
        states, rows = _near(machine, start or (), depth)
        title += f": the part within {counted(depth, 'input')} of {shown(states[0])}"
    arrows = bundles(rows)
    crowded = len(arrows) > _PLAIN_ARROWS
    picture = Picture(title, "TB" if crowded else "LR", nodesep="0.3", ranksep="0.45")
    labels = Labels(machine, [row[1:3] for row in rows], full_labels)
    names = {state: f"n{number}" for number, state in enumerate(states)}
    # In a crowd, a colour ties an arrow to its label and to the state that it leaves.
    inks = dict(zip(states, cycle(_INKS if crowded else ["black"])))
    for state, name in names.items():
        if crowded:
            lines = [
                shown(state),
                *(f"({s})" for s in labels.lines(arrows.pop((state, state), []))),
            ]
            box = {"shape": "box", "style": "rounded,filled", "fillcolor": "#f4f4f4"}
            picture.node(name, lines, color=inks[state], penwidth="2", **box)
        else:
            picture.node(name, [shown(state)], fillcolor=BASIS)
    if crowded:
        picture.remark(
            "An arrow has its source's colour. Self-loops are in brackets, in the state."
        )
    if machine.initial in names:
        picture.start(names[machine.initial])
    for (q, r), steps in arrows.items():
        picture.arrow(names[q], names[r], labels.lines(steps), color=inks[q], fontcolor=inks[q])
    labels.explain(picture)
    return picture


def _near(machine: Mealy, start: Word, depth: int) -> tuple[list[State], list[Transition]]:
    first = delta(machine, machine.initial, start)
    if first is UNDEFINED:
        raise InputError(
            f"the machine cannot follow {show_word(start)}", remedy="give `start` other inputs"
        )
    distance, queue, rows = {first: 0}, [first], []
    for state in queue:
        for symbol in machine.inputs if distance[state] < depth else ():
            if step := machine.step(state, symbol):
                rows.append((state, symbol, *step))
                if step[1] not in distance:
                    distance[step[1]] = distance[state] + 1
                    queue.append(step[1])
    return queue, rows
