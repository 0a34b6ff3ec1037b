"""The machines in paper.py have exactly the edges that the paper's TikZ source draws."""

import re

import pytest

from tests.support import paper

FIGURES = [
    (paper.CONFORMANCE_SPEC, paper.CONFORMANCE_FAULTY),
    (paper.TURNSTILE, paper.TURNSTILE_TREE),
    (paper.TURNSTILE_FAULTY,),
    (paper.CHAIN_SPEC, paper.CHAIN_FAULTY),
    (paper.STRATIFIED_TREE,),
    (paper.ONE_STATE,),
    (paper.CHERRY_SPEC, paper.CHERRY_FAULTY),
    (paper.CHERRY_TREE,),
    (paper.SPY_SPEC, paper.SPY_FAULTY),
    (paper.H_SPEC, paper.H_FAULTY),
    (paper.H_TREE,),
]
STEP = re.compile(r"(?:\((\w+)\)\s*)?edge[^{]*\{([^}]*)\}\s*\((\w+)\)")


def drawn_machines(picture):
    """The initial nodes, and the edges by source and input."""
    nodes, path = re.sub(r"%.*|\$", "", picture).split(r"\path")
    edges, source = {}, None
    for start, labels, target in STEP.findall(path):
        source = start or source
        for i, o in re.findall(r"(\w)/(\w)", labels):
            edges[source, i] = (o, target)
    return re.findall(r"\\node\[initial[^(]*\((\w+)\)", nodes), edges


@pytest.mark.parametrize("number", range(1, len(FIGURES) + 1))
def test_figure(full_corpus, number):
    source = (full_corpus / "paper" / "fault-domains.tex").read_text(encoding="utf-8")
    pictures = re.findall(r"\\begin\{tikzpicture\}(.*?)\\end\{tikzpicture\}", source, re.DOTALL)
    assert len(pictures) == len(FIGURES)
    roots, edges = drawn_machines(pictures[number - 1])
    for root, M in zip(roots, FIGURES[number - 1], strict=True):
        node = {M.initial: root}
        for q, i, o, r in M.transitions:
            output, target = edges.pop((node[q], i))
            assert (output, target) == (o, node.setdefault(r, target))
        assert len(set(node.values())) == len(M.states)
    assert not edges
