"""Certificates for suites that are not complete, made to get as far in the verifier as they can."""

import copy
from dataclasses import replace

from mealy_oracle._core.specification import prepare, prepare_cover
from mealy_oracle.formats.certificates import certificate_json
from verified.certificates.certificate import Certificate, Differ, NodeRow, Output, Place
from verified.certificates.classes import Nodes
from verified.certificates.types import Types
from verified.suite_builder import suite_of


class Forger:
    """It uses the suite's true shared form, so that a missing test is not what gives it away."""

    def __init__(self, spec, tests, cover, k):
        self._table = prepare(spec, allow_open=True)
        self._types = Types(self._table, suite_of(spec.inputs, tests))
        self._cover, self._k = cover, k
        self.bare = Certificate(spec.inputs, self._types.rows)

    def narrowing_everything(self):
        return replace(self.bare, narrowed=[*range(len(self._types.rows))] * 3)

    def borrowing(self, genuine):
        """Another suite's nodes and steps."""
        rows = [NodeRow(-1, -1, self._types.root)]
        for parent, symbol, _ in genuine.nodes:
            state, children = self._types.rows[rows[parent].type]
            leaf = self._table.target(state, symbol)
            rows.append(NodeRow(parent, symbol, children.get(symbol, leaf)))
        return replace(self.narrowing_everything(), nodes=rows[1:], steps=genuine.steps)

    def asserting(self):
        """For each kind of step, all that a proof could wish for, without a reason."""
        table = self._table
        nodes = Nodes(table, self._types, prepare_cover(table, self._cover), self._k)
        for node in nodes.frontier:
            nodes.children(node)
        pairs = [(u, p) for u in nodes.frontier for p in nodes.places]
        placed = [Place(u, p) for u, p in pairs if nodes.state(u) == nodes.state(p)]
        apart = [Differ(u, p, []) for u, p in pairs if nodes.state(u) != nodes.state(p)]
        outputs = [Output(p, i, []) for p in nodes.places for i in range(table.n_inputs)]
        for steps in ([], placed, apart, outputs, apart + outputs):
            yield replace(self.narrowing_everything(), nodes=nodes.rows[1:], steps=steps)


def mutated(rng, certificate):
    """Its JSON, with one number changed, or one item of a list dropped, repeated or moved."""
    hint = certificate_json(certificate)
    key = rng.choice([key for key in ("types", "narrow", "nodes", "steps") if hint[key]])
    items = rng.choice([*_lists_in(hint[key])])
    position = rng.randrange(len(items))
    if isinstance(items[position], int):
        items[position] = rng.randrange(2 * items[position] + 2)
    elif isinstance(items[0], list):
        item = items.pop(position)
        for _ in range(rng.randrange(3)):
            items.insert(rng.randint(0, len(items)), copy.deepcopy(item))
    else:
        return mutated(rng, certificate)
    return hint


def _lists_in(value):
    if isinstance(value, list) and value:
        yield value
        for item in value:
            yield from _lists_in(item)
