"""Derivations of "complete" for the proved verifier. docs/certificates.md has their rules.

Nothing here is trusted: a wrong derivation is only rejected. Each module may derive less than its
counterpart in proofs_notes/verifier, but never more.

    derive         from a suite to a certificate, by the cheapest argument that works
    search         the steps on nodes: deduction first, then case splits
    classes        nodes, and which of them are known to reach equivalent states (Classes.v)
    exclusion      the rules on types (Exclusion.v)
    types          the shared form as types (Form.v)
    certificate    the result, as plain data

    type           a state of `spec` with a subtree. Nodes of one type have the same tests
    place          a node of P = A · I^{≤k}, or its type. Each state of a machine in U_k^A has one
    exclude        two types do, if no state of a passing machine in U_k^A passes the tests of both
    fits           the places that a type is not known to exclude
    wrong place    for a node, a place with another state of `spec`
"""
