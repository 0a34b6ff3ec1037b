"""A testing tree, to the depth that fits."""

from collections.abc import Iterator
from itertools import islice

from mealy_oracle._core.text import counted, show_word
from mealy_oracle.pictures.picture import Picture
from mealy_oracle.pictures.tree_view import PLAIN_NODES, TreeView, prefixes
from spec_ref.words import Word
from verified.errors import InputError, LimitError
from verified.machines.table import CodedWord, Table
from verified.suite import Suite
from verified.verdict import Verdict

COMFORTABLE_NODES = 200
MAX_NODES = 1000

_PLAIN = {"nodesep": "0.22", "ranksep": "0.3"}
_CROWDED = {"nodesep": "0.08", "ranksep": "0.8", "splines": "false", "outputorder": "edgesfirst"}


def tree_picture(
    spec: Table,
    suite: Suite,
    verdict: Verdict,
    start: Word = (),
    depth: int | None = None,
    full_labels: bool = False,
) -> Picture:
    """The basis nodes from `start` on, and `depth` levels below them: by default, what fits.

    The way to `start` is drawn too, and so are the nodes of a failed premise below it.
    """
    view, root = TreeView(spec, suite, verdict), spec.encode(start)
    if view.subtree(root) < 0:
        raise InputError(
            f"no test begins with {show_word(start)}", remedy="give `start` other inputs"
        )
    paths = prefixes([root, *(path for path in view.failed if path[: len(root)] == root)])
    for number, level in enumerate(
        islice(_levels(view, root), None if depth is None else depth + 1)
    ):
        if depth is None and number > 0 and len(paths.union(level)) > COMFORTABLE_NODES:
            break
        paths.update(level)
        if len(paths) > MAX_NODES:
            raise LimitError(
                f"the picture would have more than {MAX_NODES:,} nodes",
                remedy="draw a part with `start`, or lower `depth`",
            )
    drawn = sum(view.subtree(path) >= 0 for path in paths)
    size = counted(suite.nodes, "node")
    if drawn < suite.nodes:
        size = f"{drawn:,} of {size}"
    layout = _CROWDED if len(paths) > PLAIN_NODES else _PLAIN
    picture = Picture(f"Testing tree at k = {verdict.k}: {size}", "LR", **layout)
    view.draw(picture, paths, full_labels)
    return picture


def _levels(view: TreeView, root: CodedWord) -> Iterator[list[CodedWord]]:
    below = (path for path in view.cover if path[: len(root)] == root and view.subtree(path) >= 0)
    level = list(below) or [root]
    while level:
        yield level
        level = [
            child for path in level for child in view.children(path) if child not in view.cover
        ]
