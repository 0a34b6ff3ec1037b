"""The neighbourhood of a failed premise."""

from mealy_oracle.pictures.picture import Picture
from mealy_oracle.pictures.tree_view import TreeView
from verified.machines.table import CodedWord, Table
from verified.suite import Suite
from verified.verdict import Failure, Verdict

MAX_SHARED = 5
MAX_SIBLINGS = 2
MAX_CHAIN = 12


def premise_picture(spec: Table, suite: Suite, verdict: Verdict, failure: Failure) -> Picture:
    """The way to the failure, the tests that are there, and those that would mend it."""
    view = TreeView(spec, suite, verdict)
    paths: set[CodedWord] = {()}
    for path in view.failed:
        paths.update(_chain(path, 0))
        for test in map(spec.encode, failure.mend):
            if test[: len(path)] == path:
                paths.update(_chain(test, len(path)))
    if len(view.failed) == 2:
        shared = _shared_words(view, *view.failed)
        paths.update(path + word for path in view.failed for word in shared)
    else:
        paths.update(_beside(view, view.failed[0]))
    title = f"Why the suite is not certified at k = {verdict.k}"
    picture = Picture(title, "TB", nodesep="0.3", ranksep="0.3")
    view.draw(picture, paths, full_labels=False)
    return picture


def _chain(path: CodedWord, start: int) -> list[CodedWord]:
    """The prefixes from `start` on, without the middle of a long path."""
    lengths = range(start, len(path) + 1)
    half = MAX_CHAIN // 2
    return [path[:length] for length in {*lengths[:half], *lengths[-half:]}]


def _shared_words(view: TreeView, first: CodedWord, second: CodedWord) -> list[CodedWord]:
    """The shortest continuations that are tested after both."""
    words: list[CodedWord] = [()]
    for word in words:
        for child in view.children(first + word):
            longer = (*word, child[-1])
            if len(words) <= MAX_SHARED and view.subtree(second + longer) >= 0:
                words.append(longer)
    return words


def _beside(view: TreeView, missing: CodedWord) -> list[CodedWord]:
    """The last node on the way to a missing one, and some children that it does have."""
    while view.subtree(missing) < 0:
        missing = missing[:-1]
    return [missing, *view.children(missing)[:MAX_SIBLINGS]]
