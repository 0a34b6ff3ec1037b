"""Pictures of machines, testing trees and verdicts. See docs/pictures.md."""

from collections.abc import Sequence
from typing import NamedTuple

from mealy_oracle._core.arguments import natural, require_machine
from mealy_oracle._core.notes import notify
from mealy_oracle._core.specification import Words, note_open_cells, prepare, prepare_suite
from mealy_oracle.api.checking import check
from mealy_oracle.formats.source import FilePath
from mealy_oracle.pictures.machine import machine_picture
from mealy_oracle.pictures.premise import premise_picture
from mealy_oracle.pictures.render import picture_format, save
from mealy_oracle.pictures.tree import tree_picture
from mealy_oracle.pictures.witness import witness_picture
from spec_ref.machine import Mealy
from verified.errors import InputError
from verified.progress import Progress, silent
from verified.verdict import Verdict

__all__ = ["draw", "draw_verdict", "picture_format"]


class Drawn(NamedTuple):
    """What `draw` has written."""

    format: str
    nodes: int
    arrows: int


def draw(
    machine: Mealy,
    path: FilePath,
    *,
    suite: Words | None = None,
    k: int | None = None,
    cover: Words | None = None,
    start: Sequence[str] | None = None,
    depth: int | None = None,
    full_labels: bool = False,
    format: str | None = None,
    progress: Progress = silent,
) -> Drawn:
    """Draws a machine or, given a `suite`, that suite's testing tree.

    The `format` is "svg", "png" or "pdf", which need Graphviz, or "dot"; by default the extension
    of `path` decides. The word `start` and `depth` choose a part: what lies within that many
    inputs of the word. A tree is coloured for `k` and `cover`, which default as in `check`.
    Long labels are replaced by a key, unless `full_labels` is set.

    >>> spec = read_model("examples/turnstile.dot")
    >>> draw(spec, "turnstile.dot")
    Drawn(format='dot', nodes=2, arrows=4)
    >>> draw(spec, "tree.dot", suite=generate(spec, k=0)).nodes
    8
    """
    format = picture_format(path, format)
    depth = None if depth is None else natural(depth, "depth")
    word = None if start is None else tuple(start)
    if suite is not None:
        table = prepare(machine, allow_open=True)
        tests = prepare_suite(table, suite)
        verdict = check(
            table.machine, tests, k, cover=cover, condition_only=True, progress=progress
        )
        picture = tree_picture(table, tests, verdict, word or (), depth, full_labels)
    elif k is not None or cover is not None:
        raise InputError(
            "there is no testing tree to colour",
            remedy="`k` and `cover` are about one, so name a suite as well",
        )
    else:
        note_open_cells(require_machine(machine))
        picture = machine_picture(machine, word, depth, full_labels)
    save(picture, path, format)
    return Drawn(format, picture.nodes, picture.arrows)


def draw_verdict(spec: Mealy, suite: Words, verdict: Verdict, path: FilePath) -> None:
    """Draws what `check` found: the witness, or else the surroundings of the failed premise.

    A certified suite has neither. Then there is a note, and no file.

    >>> spec, tests = read_model("examples/turnstile.dot"), ["cpp", "pp"]
    >>> draw_verdict(spec, tests, check(spec, tests, k=0), "witness.dot")
    >>> "This faulty machine passes every test" in open("witness.dot").read()
    True
    """
    if verdict.witness is not None:
        save(witness_picture(verdict.witness, verdict.cover), path)
    elif verdict.failure is not None:
        table = prepare(spec, allow_open=True)
        save(premise_picture(table, prepare_suite(table, suite), verdict, verdict.failure), path)
    else:
        notify(
            f"there is nothing to draw, no witness and no failed premise: {path} was not written"
        )
