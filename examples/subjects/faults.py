"""Subjects that are wrong on purpose. `mealy-oracle validate` catches each with its defaults."""

from functools import cache
from itertools import combinations

from textbook import access_words, after, apartness, hsi, identifiers, layered

from mealy_oracle import Mealy, minimise


def everything(spec):
    """A characterisation set."""
    return list(dict.fromkeys(word for words in identifiers(spec).values() for word in words))


# Faults that public tools have had.


def no_repeated_inputs(spec, k):
    """The middle part never repeats or reorders inputs."""
    middles = [m for length in range(k + 2) for m in combinations(spec.inputs, length)]
    suffixes = everything(spec) or [()]
    return [a + m + w for a in access_words(spec).values() for m in middles for w in suffixes]


def one_short(spec, k):
    return hsi(spec, k - 1)


def no_tests_for_one_state(spec, k):
    return hsi(spec, k) if everything(spec) else []


def stale_identifier(spec, k):
    """Wp, whose second phase takes the identifier of the state before the last k inputs."""
    family, whole = identifiers(spec), everything(spec)
    return layered(spec, k, lambda q, m: whole if len(m) <= k else family[after(spec, q, m[:1])])


def silent_if_not_minimal(spec, k):
    """With no word for some pair of states, it goes on with no words at all."""
    minimal = len(minimise(spec).states) == len(spec.states)
    return hsi(spec, k) if minimal else layered(spec, k, lambda q, middle: [])


def no_tests_below_the_size(spec, k, max_states=None):
    extra = k if max_states is None else max_states - len(spec.states)
    return hsi(spec, extra) if extra >= 0 else []


def fixed_state_bound(spec, k):
    """A default bound of 20 states, below which it runs no test."""
    return no_tests_below_the_size(spec, k, min(20, len(spec.states) + k))


def none_is_undefined(spec, k):
    known = Mealy(spec.initial, spec.inputs, (t for t in spec.transitions if t[2] is not None))
    family = identifiers(known)
    return layered(spec, k, lambda q, middle: family.get(after(spec, q, middle)))


def split_symbols(spec, k):
    return [list("".join(test)) for test in hsi(spec, k)]


def hash_order(spec, k):
    """Every suite is complete, but which one it is depends on the order of a set."""
    return hsi(Mealy(spec.initial, set(spec.inputs), spec.transitions), k)


def one_list(spec, k):
    """It looks like a stream."""
    yield from list(hsi(spec, k))


# Faults that need k >= 1, and then show on few machines.


def own_words(spec):
    """Identifiers that are not harmonized: each state keeps only the words that it needs."""

    @cache
    def outputs(q, word):
        return [spec.step(after(spec, q, word[:n]), word[n])[0] for n in range(len(word))]

    def identifies(q, words):
        others = (r for r in spec.states if r != q)
        return all(any(outputs(q, w) != outputs(r, w) for w in words) for r in others)

    family = dict.fromkeys(spec.states, everything(spec))
    for q in spec.states:
        for word in family[q]:
            if identifies(q, rest := [w for w in family[q] if w != word]):
                family[q] = rest
    return family


def first_phase_on_the_cover_only(spec, k):
    """Wp, with the whole characterisation set after the access words only."""
    family, whole = own_words(spec), everything(spec)
    return layered(spec, k, lambda q, m: family[after(spec, q, m)] if m else whole)


def long_identifiers_cut(spec, k):
    """HSI, which keeps three inputs of each separating word once the middle part has two."""
    family = identifiers(spec)

    def suffixes(q, middle):
        return [word[:3] if len(middle) > 1 else word for word in family[after(spec, q, middle)]]

    return layered(spec, k, suffixes)


# Other roles.


def apartness_of_first_outputs(tree, q, r):
    word = apartness(tree, q, r)
    return word if word and len(word) == 1 else None


def witness_without_its_end(tree, q, r):
    word = apartness(tree, q, r)
    return word[:-1] if word and len(word) > 2 else word


def single_inputs(spec):
    """A characterisation set only if the first outputs tell all states apart."""
    return [[i] for i in spec.inputs]
