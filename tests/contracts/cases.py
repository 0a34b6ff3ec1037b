"""Finite lists of small structures, and the means to have CrossHair go through them."""

from itertools import product

from crosshair.tracers import NoTracing

from spec_ref.machine import Mealy

INPUTS = "abc"

# Code in this block runs as ordinary Python, at full speed. It may store symbolic values, but not
# compute with them.
concretely = NoTracing


def pick(index, options):
    """options[index], with one path for each option. Any integer picks some option."""
    low, high = 0, len(options)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if index < middle else (middle, high)
    return options[low]


def words(letters, longest):
    """Shortest first."""
    return [word for n in range(longest + 1) for word in product(letters, repeat=n)]


def trees(letters, most_nodes):
    """Every tree, as the sorted list of its words."""
    level, found = {frozenset({()})}, []
    for _ in range(most_nodes):
        found += sorted(sorted(tree) for tree in level)
        level = {
            tree | {(*word, letter)}
            for tree in level
            for word in tree
            for letter in letters
            if (*word, letter) not in tree
        }
    return found


def diagrams(states, n_inputs, partial=False):
    """Every transition function, as (l, targets) with δ(s, i) at s * l + i, or None."""
    choices = [None] * partial + list(range(states))
    return [(n_inputs, targets) for targets in product(choices, repeat=states * n_inputs)]


def machine(diagram, outputs):
    n_inputs, targets = diagram
    with concretely():
        rows = [
            (cell // n_inputs, INPUTS[cell % n_inputs], outputs[cell], target)
            for cell, target in enumerate(targets)
            if target is not None
        ]
        return Mealy(0, INPUTS[:n_inputs], rows, range(len(targets) // n_inputs))


def below(tree, word):
    """The words that can follow a word of the tree."""
    return [rest[len(word) :] for rest in tree if rest[: len(word)] == word]


def spelled(word):
    return tuple(INPUTS[symbol] for symbol in word)
