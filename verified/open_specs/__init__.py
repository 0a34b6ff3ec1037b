"""Specifications that leave things open. docs/open.md defines them; proofs_notes/open.md argues.

    check       from a suite to a verdict: the condition first, then the exact decision
    certificate what the proved verifier needs to confirm the condition
    generate    makes, extends and prunes suites; `identifiers` chooses their words
    decide *    the exact decision: tries each suspect in turn
    search *    looks for a passing machine in which one suspect is true, with a SAT solver
    frame *     the machines that are tried, and where a node fits in them
    witness     turns a passing machine into a witness; `audit` checks it by the definitions
    condition   the sufficient condition, and the search for a cover that meets it
    table       the specification, and a suite cut to it; `outputs` compares alternatives

Nothing audits the exact decision's "complete": it rests on the modules marked *.

Words, besides those of `verified`.

    open cell   a cell without a transition, or with alternative outputs
    defined     a word is defined from a state if there is a transition for each of its steps
    apart       two states or nodes define a word whose last steps allow no common output
    compatible  different states that are not apart
    rivals      of a state: those that are apart from it
    kind        a node's state and subtree, which is all that matters of it
    place       a state of a frame. It is named by a word, whose state in `spec` it stands for
    free        a frame's cell that leads to one of the places, and it is unknown to which
    outward     a frame's cell that leads to new states, which only it leads to
    clash       kinds that no one state can serve: after some word, no output suits them all
    suspect     the claim that one cell of a frame has a wrong output, or a given wrong target
"""
