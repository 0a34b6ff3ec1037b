"""Draws chosen nodes of a testing tree, coloured by stratum, with their candidate sets."""

from collections import Counter
from collections.abc import Collection, Iterable

from mealy_oracle._core.text import counted
from mealy_oracle.pictures.labels import Labels, Step
from mealy_oracle.pictures.picture import (
    BEYOND,
    GREEN,
    RED,
    Picture,
    shown,
    stratum_colour,
)
from mealy_oracle.report import failure_lines
from verified.checker.condition import Condition
from verified.machines.table import CodedWord, Table
from verified.open_specs.condition import OpenCondition
from verified.open_specs.table import OpenTable
from verified.suite import Suite
from verified.verdict import Verdict

_MOST_CANDIDATES = 5
PLAIN_NODES = 50


def prefixes(paths: Iterable[CodedWord]) -> set[CodedWord]:
    return {path[:length] for path in paths for length in range(len(path) + 1)}


class TreeView:
    """A suite's tree, as the cover and the k of a verdict divide it. A node is its path."""

    def __init__(self, spec: Table, suite: Suite, verdict: Verdict) -> None:
        self.spec, self.suite, self.verdict = spec, suite, verdict
        self.cover = dict.fromkeys(map(spec.encode, verdict.cover))
        self.failed = list(map(spec.encode, verdict.failure.words)) if verdict.failure else []
        self._condition = (
            OpenCondition(spec, suite, list(self.cover), 0)
            if isinstance(spec, OpenTable)
            else Condition(spec, suite, list(self.cover), 0)
        )

    def subtree(self, path: CodedWord) -> int:
        """-1 if no test begins with the path."""
        return self.suite.store.walk(self.suite.root, path)

    def children(self, path: CodedWord) -> list[CodedWord]:
        return [(*path, symbol) for symbol, _ in self.suite.store.edges(self.subtree(path))]

    def distance(self, path: CodedWord) -> int:
        """0 in the basis, and j + 1 in F^j."""
        inside = 0
        while inside < len(path) and path[: inside + 1] in self.cover:
            inside += 1
        return len(path) - inside

    def draw(self, picture: Picture, paths: Collection[CodedWord], full_labels: bool) -> None:
        """A node whose parent is not among the paths hangs from an ancestor by a dotted arrow."""
        names = {path: f"n{number}" for number, path in enumerate(sorted(paths))}
        labels = Labels(self.spec.machine, [self._step(p) for p in names if p], full_labels)
        folded = self._folded(names)
        # Among many arrows, it is hard to see which one a label is beside.
        crowded = len(names) > PLAIN_NODES
        for path, name in names.items():
            label = labels.wrapped(self._step(path)) if path else []
            self._add_node(picture, name, path, label if crowded else [], folded[path])
            if path:
                self._add_arrow(picture, names, path, [] if crowded else label)
        self._explain(picture, names, any(folded.values()))
        labels.explain(picture)

    def _step(self, path: CodedWord) -> Step:
        output = self.spec.output(self.spec.after(0, path[:-1]), path[-1])
        return self.spec.inputs[path[-1]], self.spec.output_names[output]

    def _folded(self, paths: Collection[CodedWord]) -> Counter[CodedWord]:
        """For each node, how many lie below it on branches that are not drawn."""
        sizes, drawn = self.suite.measures.nodes, prefixes(paths)
        folded: Counter[CodedWord] = Counter()
        for path in paths:
            if (subtree := self.subtree(path)) >= 0:
                edges = self.suite.store.edges(subtree)
                folded[path] = sum(sizes[child] for i, child in edges if (*path, i) not in drawn)
        return folded

    def _add_node(
        self, picture: Picture, name: str, path: CodedWord, label: list[str], folded: int
    ) -> None:
        state, subtree = self.spec.after(0, path), self.subtree(path)
        text = shown(self.spec.states[state])
        style = {"shape": "box", "height": "0.26", "width": "0.4", "margin": "0.08,0.03"}
        if path in self.failed:
            style |= {"color": RED, "penwidth": "2.6"}
        if subtree < 0:
            ink = self._missing_ink(path)
            style |= {"style": "rounded,dashed", "color": ink, "fontcolor": ink}
        else:
            text += f"  {self._candidates(state, subtree)}"
            if folded:
                text += f"  +{folded:,}"
            style |= {"style": "rounded,filled", "fillcolor": self._fill(self.distance(path))}
        picture.node(name, [*label[:-1], " → ".join([*label[-1:], text])], **style)

    def _add_arrow(
        self, picture: Picture, names: dict[CodedWord, str], path: CodedWord, label: list[str]
    ) -> None:
        parent = next(path[:n] for n in reversed(range(len(path))) if path[:n] in names)
        lines, style = label, {}
        if self.subtree(path) < 0:
            ink = self._missing_ink(path)
            style = {"style": "dashed", "color": ink, "fontcolor": ink}
        if gap := len(path) - len(parent) - 1:
            lines, style["style"] = [f"{counted(gap, 'input')}, then", *lines], "dotted"
        if not label:
            style |= {"tailport": "e", "headport": "w", "arrowhead": "none"}
        picture.arrow(names[parent], names[path], lines, **style)

    def _missing_ink(self, path: CodedWord) -> str:
        return RED if any(word[: len(path)] == path for word in self.failed) else GREEN

    def _fill(self, distance: int) -> str:
        return stratum_colour(distance) if distance <= self.verdict.k + 1 else BEYOND

    def _candidates(self, state: int, subtree: int) -> str:
        found = sorted(node.state for node in self._condition.candidates(state, subtree))
        if len(found) == self.spec.n_states > _MOST_CANDIDATES:
            return "{all}"
        names = [shown(self.spec.states[s]) for s in found[:_MOST_CANDIDATES]]
        if len(found) > _MOST_CANDIDATES:
            names.append(f"{len(found) - _MOST_CANDIDATES:,} more")
        return "{" + ", ".join(names) + "}"

    def _explain(self, picture: Picture, paths: Collection[CodedWord], folded: bool) -> None:
        if self.verdict.failure is not None:
            picture.remark(next(failure_lines(self.verdict.failure)), RED)
        picture.remark(
            "A node shows its state and its {candidates}, the basis states it is not apart from."
        )
        if len(self.failed) == 2 and all(path in paths for path in self.failed):
            picture.remark("The two nodes with a red border are not apart.", RED)
        if folded:
            picture.remark("+N: that many nodes below it are not drawn.")
        inks = {self._missing_ink(path) for path in paths if self.subtree(path) < 0}
        if RED in inks:
            picture.remark("Dashed: no test goes here.", RED)
        if GREEN in inks:
            picture.remark("Dashed: a test that would tell them apart.", GREEN)
        beyond = self.verdict.k + 2
        present = {min(self.distance(p), beyond) for p in paths if self.subtree(p) >= 0}
        titles = {0: "basis", beyond: "deeper"}
        picture.swatches(
            (titles.get(d, f"frontier {d - 1}"), self._fill(d)) for d in sorted(present)[:12]
        )
