"""A condition for k-A-completeness that is weaker than Corollary 4.10's.

The corollary wants a test that tells two nodes apart. Here it is enough to deduce that no passing
machine of U_k^A takes them to one state. proofs_notes/convergence.md has the rules and the proofs.

    condition  `converges`: is the condition met?
    shape      a suite as copies and tails, which can be changed and judged again (any k)
    folded     the tree folded onto its basis (k = 0)

Its words, beside those of `verified`:

    type       a state of the specification and a subtree. It stands for all nodes that have both
    copy       a type of the basis or of F^{<k}. Each state of a machine in U_k^A is that of a copy
    tail       a type of F^k or beneath it
    distinct   two types whose nodes never reach one state, by the rules Step and Cover
    fits       a tail fits the copies from which it is not known to be distinct
    class      for k = 0: the nodes that are known to reach the state of one basis node
    confirmed  a cell that is known to lead from its class to the right one
    pending    a node in no class. It lies in the trie of the first unconfirmed cell on its way
"""
