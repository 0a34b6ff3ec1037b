"""Algorithm 1, as printed: recursive, and quadratic in time and memory."""

from spec_ref.machine import Mealy, State, successors


def fill_apartness_array(tree: Mealy) -> dict[tuple[State, State], bool]:
    """Algorithm 1. The array Apart. Inputs are ordered as in `tree.inputs`."""
    Q = tree.states
    in_ = {r: tree.inputs.index(i) for _, i, _, r in tree.transitions}
    out = {r: o for _, _, o, r in tree.transitions}
    Adj = {q: successors(tree, q) for q in Q}
    Visited = {(q, q2): False for q in Q for q2 in Q}
    Apart = {(q, q2): False for q in Q for q2 in Q}

    def apartness_check(q: State, q2: State) -> None:
        l, l2 = Adj[q], Adj[q2]
        while l != () and l2 != () and not Apart[q, q2]:
            r, r2 = l[0], l2[0]
            if in_[r] < in_[r2]:
                l = l[1:]
            elif in_[r2] < in_[r]:
                l2 = l2[1:]
            elif out[r] == out[r2]:
                if not Visited[r, r2]:
                    apartness_check(r, r2)
                Apart[q, q2] = Apart[q, q2] or Apart[r, r2]
                l, l2 = l[1:], l2[1:]
            else:
                Apart[q, q2] = True
        Visited[q, q2] = True

    for q in Q:
        for q2 in Q:
            if not Visited[q, q2]:
                apartness_check(q, q2)
    return Apart
