"""Harmonized identifiers with few words, from greedy adaptive experiments.

An experiment applies one word to some states, and goes on with each part that responds alike.
States that it merges unseen get an experiment of their own, and so a further word each.
"""

from collections import Counter, defaultdict
from heapq import nsmallest
from typing import NamedTuple

from verified.generators import ads
from verified.generators.layers import Family
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table
from verified.progress import Progress

# How much worse a merged pair is than one that can still be separated. No value suits all machines.
_MERGE_PENALTIES = (2, 4, 12)
_INPUT_WEIGHT = 0.06  # an input must separate this share of the pairs to be worth its cost
_BEAM_CELLS = 12_000  # a beam's width times the machine's cells: larger machines get narrower ones
_WIDEST_BEAM = 12
_PATIENCE = 3  # rounds without a better word


def harmonized_family(separators: SplittingTree, cover: Cover, progress: Progress) -> Family:
    """Of a few families, the one that is cheapest after every transition."""
    spec, families = separators.table, [ads.hybrid(separators)]
    if width := min(_BEAM_CELLS // len(spec.targets), _WIDEST_BEAM):
        for done, penalty in enumerate(_MERGE_PENALTIES):
            progress("choosing identifiers", done, len(_MERGE_PENALTIES))
            families.append(_family(separators, width, penalty))

    def cost(family: Family) -> int:
        return sum(
            len(cover[cell // spec.n_inputs]) + len(word) + 2
            for cell, target in enumerate(spec.targets)
            for word in family[target]
        )

    return min(families, key=cost)


def _family(separators: SplittingTree, width: int, penalty: int) -> Family:
    spec = separators.table
    family: list[list[CodedWord]] = [[] for _ in range(spec.n_states)]
    # The word so far, and where it has taken each state that has responded alike.
    stack: list[tuple[CodedWord, dict[int, int]]] = [((), {s: s for s in range(spec.n_states)})]
    while stack:
        word, places = stack.pop()
        if len(set(places.values())) == 1:
            for state in places:
                family[state].append(word)
            if len(places) > 1:
                stack.append(((), {state: state for state in places}))
            continue
        further = _splitting_word(separators, Counter(places.values()), width, penalty)
        parts: dict[tuple[int, ...], dict[int, int]] = defaultdict(dict)
        for state, place in places.items():
            parts[spec.response(place, further)][state] = spec.after(place, further)
        stack += [(word + further, part) for part in parts.values()]
    return family


class _Trial(NamedTuple):
    """A word, and the parts that respond alike to it: how many states are in each place."""

    word: CodedWord
    parts: list[dict[int, int]]


def _splitting_word(
    separators: SplittingTree, places: dict[int, int], width: int, penalty: int
) -> CodedWord:
    """The best word that a beam search finds, up to its first input that splits the places."""
    spec, start = separators.table, _Trial((), [places])
    pairs = sum(places.values()) ** 2

    def badness(trial: _Trial) -> float:
        alike = sum(sum(part.values()) ** 2 for part in trial.parts)
        merged = sum(count**2 for part in trial.parts for count in part.values())
        return (alike + (penalty - 1) * merged) / pairs + _INPUT_WEIGHT * len(trial.word)

    first, *others = places
    best = start
    for symbol in min((separators.separator(first, other) for other in others), key=len):
        best = _step(spec, best, symbol)
    beam, stalled = [start], 0
    while stalled < _PATIENCE:
        steps = (_step(spec, trial, symbol) for trial in beam for symbol in range(spec.n_inputs))
        distinct = {repr(trial.parts): trial for trial in steps}
        beam = nsmallest(width, distinct.values(), key=badness)
        leader = min([best, *(trial for trial in beam if len(trial.parts) > 1)], key=badness)
        best, stalled = leader, stalled + 1 if leader is best else 0
    trial = start
    while len(trial.parts) == 1:
        trial = _step(spec, trial, best.word[len(trial.word)])
    return trial.word


def _step(spec: Table, trial: _Trial, symbol: int) -> _Trial:
    parts: list[dict[int, int]] = []
    for part in trial.parts:
        by_output: dict[int, dict[int, int]] = defaultdict(dict)
        for place, count in part.items():
            cell = place * spec.n_inputs + symbol
            after, target = by_output[spec.outputs[cell]], spec.targets[cell]
            after[target] = after.get(target, 0) + count
        parts += by_output.values()
    return _Trial((*trial.word, symbol), parts)
