"""For each state of an open specification, defined words that separate it from its rivals."""

from array import array
from itertools import islice

from verified.generators.identifiers import unseparated
from verified.machines.table import MISSING, CodedWord
from verified.open_specs.table import OpenTable

_SEPARATORS_TRIED = 24  # at each step of a word; more gave no smaller suites on the protocol models
_LOSS_WEIGHTS = (0, 1, 4)  # how many inputs it is worth to keep a rival within a word's reach


def harmonized(spec: OpenTable) -> list[list[CodedWord]]:
    """One list of words serves all states, and each pair takes the first that separates it."""
    symbols = sorted(range(spec.n_inputs), key=lambda symbol: -_splits(spec, symbol))
    words: list[CodedWord] = [(symbol,) for symbol in symbols]
    family = []
    for state in range(spec.n_states):
        rivals, identifier, position = spec.rivals(state), [], 0
        while rivals:
            if position == len(words):
                words.append(spec.separator(state, rivals[0]))
            left = unseparated(spec, state, rivals, [words[position]])
            if len(left) < len(rivals):
                identifier.append(spec.defined_part(state, words[position]))
            rivals, position = left, position + 1
        family.append(identifier)
    return family


def _splits(spec: OpenTable, symbol: int) -> int:
    return len(set(spec.outputs[symbol :: spec.n_inputs]) - {MISSING})


def trimmed(spec: OpenTable, state: int, words: list[CodedWord]) -> list[CodedWord]:
    """An identifier without the words that it can spare; the first are dropped first."""
    kept: list[CodedWord] = []
    rivals = spec.rivals(state)
    for position, word in enumerate(words):
        if unseparated(spec, state, rivals, reversed(words[position + 1 :])):
            kept.append(word)
            rivals = unseparated(spec, state, rivals, [word])
    return kept


def cheap(spec: OpenTable, state: int, restart: int) -> list[CodedWord]:
    """Few long words, as each further one costs the `restart` inputs that lead to the state."""
    attempts = []
    for weight in _LOSS_WEIGHTS:
        rivals, words = spec.rivals(state), []
        while rivals:
            words.append(_long_word(spec, state, rivals, weight))
            rivals = unseparated(spec, state, rivals, words[-1:])
        attempts.append(trimmed(spec, state, words))
    return min(attempts, key=lambda words: sum(restart + len(word) for word in words))


def _long_word(spec: OpenTable, state: int, rivals: "array[int]", weight: int) -> CodedWord:
    """Chains separators while any rival is in reach: it defines the word, and is still apart."""
    word: CodedWord = ()
    while rivals:
        separators = dict.fromkeys(spec.separator(state, rival) for rival in rivals)
        best = None
        for step in islice(separators, _SEPARATORS_TRIED):
            left, target = unseparated(spec, state, rivals, [step]), spec.after(state, step)
            moved = (spec.after(t, step) for t in left if spec.defined_part(t, step) == step)
            in_reach = array("i", (t for t in moved if spec.pairs.are_apart(target, t)))
            gain = (len(rivals) - len(left)) / (len(step) + weight * (len(left) - len(in_reach)))
            if best is None or gain > best[0]:
                best = (gain, step, target, in_reach)
        assert best is not None
        _, step, state, rivals = best
        word += step
    return word


def witness_prefixes(spec: OpenTable, family: list[list[CodedWord]]) -> list[list[CodedWord]]:
    """For each state t and each rival s, the shortest part of s's identifier that separates them.

    A node of t that has these words is apart from every node that has its state's identifier.
    """
    prefixes: list[dict[CodedWord, None]] = [{} for _ in family]
    for state, words in enumerate(family):
        lengths = [spec.separation.separating_lengths(state, array("i", word)) for word in words]
        for rival in spec.rivals(state):
            parts = (word[: row[rival]] for word, row in zip(words, lengths, strict=True))
            prefixes[rival][min(filter(None, parts), key=len)] = None
    return list(map(list, prefixes))
