"""A scene as the data that the page's script reads. Symbols are listed once, and then numbered."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from mealy_oracle._core.text import printable, shortened
from mealy_oracle.pictures.page.scene import Scene
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy, Output, State
from spec_ref.words import Word

# Of one machine. This many take under 1 MB, which a browser and a notebook open at once.
MAX_TRANSITIONS = 50_000


class _Numbering(dict[Any, int]):
    """Gives each new key the next number."""

    def __missing__(self, key: object) -> int:
        self[key] = len(self)
        return self[key]


def scene_data(scene: Scene) -> dict[str, Any]:
    inputs, outputs, panels = _Numbering(), _Numbering(), []
    if scene.spec is not None:
        title = "The specification" if scene.tone != "plain" else ""
        drawn = _machine_data(scene.spec, scene.word, frozenset(), inputs, outputs)
        panels.append({"role": "spec", "title": title, **drawn})
    if scene.faulty is not None:
        drawn = _machine_data(scene.faulty.machine, scene.word, scene.faulty.wrong, inputs, outputs)
        panels.append({"role": "faulty", "title": scene.faulty.title, **drawn})
    walk = {
        "word": [inputs[symbol] for symbol in scene.word],
        "expected": [outputs[output] for output in scene.expected],
        "observed": [outputs[output] for output in scene.observed],
    }
    return walk | {
        "panels": panels,
        "inputs": _texts(inputs),
        "outputs": _texts(outputs),
        "alternatives": {
            number: [n for output, n in outputs.items() if output in choice]
            for choice, number in outputs.items()
            if isinstance(choice, AnyOf)
        },
    }


def _machine_data(
    machine: Mealy,
    word: Word,
    wrong: frozenset[tuple[State, str]],
    inputs: _Numbering,
    outputs: _Numbering,
) -> dict[str, Any]:
    """A state that is not `whole` lists only the transitions that the word takes."""
    taken = _taken(machine, word)
    whole = _nearest(machine, [*reversed(taken), machine.initial])
    numbers = _Numbering({machine.initial: 0})
    edges: dict[State, list[list[int]]] = {}
    for state in dict.fromkeys([*whole, *taken]):
        edges[state] = [
            [inputs[symbol], outputs[step[0]], numbers[step[1]], (state, symbol) in wrong]
            for symbol in (machine.inputs if state in whole else taken[state])
            if (step := machine.step(state, symbol))
        ]
    states = [
        {
            "name": name,
            "edges": [[int(field) for field in edge] for edge in edges.get(state, [])],
            "whole": state in whole,
            "sink": _is_sink(machine, state),
        }
        for state, name in zip(numbers, _texts(numbers), strict=True)
    ]
    return {"states": states, "size": len(machine.states)}


def _taken(machine: Mealy, word: Word) -> dict[State, dict[str, None]]:
    """The states that the word passes, in order, each with the inputs that it gets there."""
    state = machine.initial
    taken: dict[State, dict[str, None]] = {state: {}}
    for symbol in word:
        if (step := machine.step(state, symbol)) is None:
            break
        taken[state][symbol] = None
        state = step[1]
        taken.setdefault(state, {})
    return taken


def _nearest(machine: Mealy, sources: Iterable[State]) -> dict[State, None]:
    """The sources and then the states nearest to them, as many as `MAX_TRANSITIONS` allows."""
    most = max(1, MAX_TRANSITIONS // len(machine.inputs))
    queue = list(dict.fromkeys(sources))
    seen = set(queue)
    for state in queue:
        if len(queue) >= most:
            break
        for symbol in machine.inputs:
            if (step := machine.step(state, symbol)) and step[1] not in seen:
                seen.add(step[1])
                queue.append(step[1])
    return dict.fromkeys(queue[:most])


def _is_sink(machine: Mealy, state: State) -> bool:
    steps = (machine.step(state, symbol) for symbol in machine.inputs)
    return all(step is None or step[1] == state for step in steps)


def _texts(symbols: Iterable[Output]) -> list[str]:
    """Symbols that would look alike, such as 1 and "1", are written as Python writes them."""
    listed = list(symbols)
    looks = Counter(str(symbol).strip() for symbol in listed)
    return [
        printable(shortened(repr(s) if looks[str(s).strip()] > 1 or not str(s).strip() else str(s)))
        for s in listed
    ]
