"""Small subjects for `mealy-oracle validate --python examples/subjects/textbook.py:NAME`."""

from itertools import product


def apartness(machine, q, r):
    """A shortest word on which q and r give different outputs, or None."""
    queue, seen = [(q, r, ())], {(q, r)}
    for left, right, word in queue:
        for i in machine.inputs:
            one, other = machine.step(left, i), machine.step(right, i)
            if one is None or other is None:
                continue
            if one[0] != other[0]:
                return (*word, i)
            if (one[1], other[1]) not in seen:
                seen.add((one[1], other[1]))
                queue.append((one[1], other[1], (*word, i)))
    return None


def identifiers(spec):
    """A separating family. Both states of a pair get the same word."""
    words = {q: [apartness(spec, q, r) for r in spec.states] for q in spec.states}
    return {q: list(dict.fromkeys(filter(None, words[q]))) for q in spec.states}


def access_words(spec):
    words, queue = {spec.initial: ()}, [spec.initial]
    for q, i in ((q, i) for q in queue for i in spec.inputs):
        if (r := spec.step(q, i)[1]) not in words:
            words[r] = (*words[q], i)
            queue.append(r)
    return words


def after(spec, q, word):
    for i in word:
        q = spec.step(q, i)[1]
    return q


def layered(spec, k, suffixes):
    """Each access word, then each middle part of up to k + 1 inputs, then its `suffixes`."""
    for length in range(k + 2):
        for q, access in access_words(spec).items():
            for middle in product(spec.inputs, repeat=length):
                for suffix in suffixes(q, middle) or [()]:
                    yield access + middle + suffix


def hsi(spec, k):
    """The HSI-method, test by test."""
    family = identifiers(spec)
    return layered(spec, k, lambda q, middle: family[after(spec, q, middle)])
