"""The fast engine. It reads no files and prints nothing. docs/architecture.md is the tour.

Its layers, each of which imports only from those below it:

    open_specs/    all of the following again, where the specification leaves things open
    check          from a suite to a verdict: the premises first, then the exact decision
    generators/    the methods that make, extend and prune suites
    bound/         how small a complete suite can be
    certificates/  derivations of "complete", for the verifier
    exact/         the exact decision, for suites that miss a premise
    convergence/   a weaker condition than that of `checker`, which deduces what is not tested
    checker/       the premises of Corollary 4.10, and the search for a cover that meets them
    suite_builder  from tests to a suite's shared form
    suite          a suite in its shared form
    machines/      machines as arrays; covers, minimisation, separating words
    kernels/       the hot loops, which Cython compiles
    verdict, solver, effort, progress, errors

Machines. States, inputs and outputs are numbers from 0, and state 0 is initial.

    table          a machine as flat arrays (`Table`)
    spec           the specification: a complete, minimal table with n states
    symbol         the number of an input
    cell           a state and an input, as the index state * n_inputs + symbol into those arrays
    word           a sequence of inputs: a `CodedWord` of symbols, or for users a `Word` of names
    path           a word that starts at the root of a testing tree, and so names a node
    cover          the paper's A: for each state, the one path that reaches it
    separator      a word on which two states give different outputs (Definition 5.1)
    identifier     words that separate one state from all others; a family has one for each state
    rivals         the states from which a given state has yet to be separated

Suites. A suite is its testing tree (Definition 2.8).

    subtree        the words that are tested after a node. Equal subtrees are stored once, under
                   one number; `LEAF` has only the empty word, and -1 stands for no node
    store          where subtrees are kept (`SubtreeStore`)
    shared form    a suite as one subtree of a store, its `root`
    node           a place in the tree. Only its state in `spec` and its subtree matter
    apart          some word that both nodes have gives different outputs (Definition 4.1)
    confusable     nodes of different states that are not apart
    basis          the nodes of the cover, the paper's B (Definition 4.4)
    frontier       F^k, the nodes k + 1 inputs past the basis (Definition 4.7)
    stratum        the basis, or one of the frontiers F^0, F^1 and so on
    frontiers_below  F^{<k}. These and the basis are the *lower* nodes
    size           of a suite: the inputs plus resets that its maximal tests cost

Verdicts.

    certified      the premises of Corollary 4.10 hold
    survivor       a machine that passes the suite, and is not equivalent to `spec`
    witness        a survivor as users get it, audited. Only `Apartness.witness` has the
                   paper's meaning: a word that shows two nodes apart

`exact`, `convergence` and `generators.small` each explain their further words.
"""
