"""How small a k-A-complete suite can be. proofs_notes/bound.md has the proofs.

    total        `lower_bound`: the greatest of three bounds
    frontier     counts the nodes of F^k by what the bounds need to know of them
    prices       shares the effort among the states, and prices their identifiers at each depth
    identifiers  the cheapest identifier of one state. `words` lists the candidates, `set_cover`
                 chooses among them, and `likeness` is what is left when no search is affordable
    tours        the cheapest walks that pass every node of F^k

Every search may be cut off. It then answers for an easier problem, so a figure is never too high.
Effort is counted in steps, so the result is the same on every computer.

Its words, beside those of `verified`:

    copy        of a state: a word of A · I^{≤k} that reaches it
    pinned      for a node of F^k: a state whose copies are all ancestors of that node
    re-entered  a state that is pinned for some node, and that a node of F^k has
    isolated    a node of F^k with no re-entered pinned state. Only its own tests can check it
    final       a state from which no re-entered state can be reached
    spared      rivals that an identifier need not separate
    price       of an identifier at a depth: for each word, that depth, its length and a reset
    state set   a set of states as a bit mask, in which bit t stands for state t
"""
