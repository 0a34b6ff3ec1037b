"""Decides completeness exactly, by finding a survivor or proving that there is none.

A survivor is a machine of the fault domain that passes the suite and is not equivalent to `spec`.
With A the cover, and A · I^{≤k} its words followed by at most k inputs, the domains are:

    U_k^A              the machines in which A · I^{≤k} reaches every state
    U^A                the machines in which two words of A reach equivalent states
    U_m                the machines with at most m states

proofs_notes/exact.md has the arguments. A survivor is audited before it is reported, so a mistake
here cannot give a false "incomplete". Nothing audits "complete": it rests on the modules marked *.

    decide *           the way in: asks the questions below, and turns a limit into "unknown"

One module for each fault domain. Each returns a survivor, or None if there is none.

    u_a *              U^A: merges two nodes of the cover, and all that must follow. No solver
    u_k_a *            U_k^A: builds a frame on A · I^{≤k}, and tries its suspects one at a time
    u_m *              U_m: builds a frame of m states, and asks for any wrong transition

The last two deduce what they can, and leave the rest to a SAT solver.

    frame *            what is known of every passing machine on the given states
    state_sets *       sets of states as bit masks
    not_apart *        rules out the states that a node is apart from
    arc_consistency *  rules out the states from which a node's subtree cannot run
    encoding *         the solver's variables, and the clauses that a failed test teaches
    search *           the loop: solve, build a machine, run the suite, learn from the failures
    default_targets    fills in the transitions that the solver has not been asked about

From a survivor to a witness.

    simplify           merges states and mends transitions, while it remains a survivor
    witness            gives it names, a word that exposes it, and a list of its faults
    audit              checks it by the paper's definitions

`implementation` is the type of the machines that are tried.

Words, besides those of `verified`.

    implementation     a complete machine that is tried against the suite
    state              a state of the implementation or the frame, and likewise for a cell
    spec_state         a state of `spec`. That of a state is the one it stands for, the paper's f
    copy               a state is a copy of its spec_state
    frame              an implementation of which the states are known, and some transitions
    anchored           a frame's state that a given word reaches. That word gives its spec_state
    spare              a frame's state with no word, whose spec_state the solver chooses (U_m only)
    fixed, free        a cell whose target is known; a cell that only has possible targets
    right              an output that is the spec_state's, or a target that is a copy of the
                       spec_state's target. A machine is equivalent to `spec` if all are right
    fault              a cell whose output or target is wrong
    suspect            the claim that one cell's output, or its target, is wrong
    open, cleared      a suspect that may yet be true; one that no passing machine makes true
    is in              a node is in the state that its path reaches in the implementation
    fits               a node fits the states that it might be in, as far as is known
    round              one machine from the solver, and one run of the suite on it

For example, let `spec` have one state and the inputs a and b, and let k = 1. The frame has three
states, for ε, a and b. The two cells of ε are fixed, and the other four are free. If no test starts
with ba, the suspect "the output of b on a is wrong" is open, and the search looks for a passing
machine in which it is true. Once every suspect is cleared, the suite is complete for U_1^A.
"""
