"""A certificate, as plain data."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class TypeRow(NamedTuple):
    state: int
    children: dict[int, int]  # for each tested input, an earlier type


class NodeRow(NamedTuple):
    parent: int
    symbol: int
    type: int


class Place(NamedTuple):
    """The node can be no place outside the class of this one, so it joins that class."""

    node: int
    place: int


class Differ(NamedTuple):
    """The two nodes reach inequivalent states: if not, `why` ends in a conflict."""

    node: int
    other: int
    why: "list[Step]"


class Output(NamedTuple):
    """The node gives the right output for the input: if not, `why` ends in a conflict."""

    node: int
    symbol: int
    why: "list[Step]"


Step = Place | Differ | Output


@dataclass(frozen=True)
class Certificate:
    """The last type is the root's. Node 0, the empty word, has no row."""

    inputs: Sequence[str]
    types: Sequence[TypeRow]
    narrowed: Sequence[int] = ()
    nodes: Sequence[NodeRow] = ()
    steps: Sequence[Step] = ()
    compatible: Sequence[tuple[int, int]] = ()  # the states of an open model that are not apart
