"""The default method: the smallest suite that a bounded search finds under Corollary 4.10.

The corollary leaves three things free: the cover, the identifier after each node of F^k, and the
words that make each lower node apart from F^k. `small` chooses them for what they cost together.

    1. search     builds the suites of the classical methods, and keeps the smallest
    2. words      collects candidates for each state, which `beam` finds
    3. selection  takes one state at a time, and gives it the identifier that is cheapest beside
                  those of the others. `set_cover` proposes identifiers, and `sites` says where
                  they are paid for. This is repeated for a few passes
    4. assembly   builds the suite: identifiers after F^k, witness prefixes after lower nodes
    5. search     repeats 3 and 4 for a few covers, and prunes the smallest suite of all

All of it is paid from one `budget`. hsi and hybrid-ads are always built; any other stage is cut
short or skipped when the budget does not cover it. The costs in 3 are estimates and decide only
the size: `methods.certified` checks the result like any other.
Effort is counted in steps, never in seconds, so the result is the same on every computer.

Its words, beside those of `verified`:

    candidate       a word that may become part of a state's identifier (`SeparatingWords`)
    merged          a rival that a word takes to the same state as the given one, with the same
                    outputs. No longer word separates it, so it needs a second test
    merge penalty   how much worse a merged rival is than one that can still be separated
    separator step  a step of the beam search by a whole separator, in place of one input
    witness prefix  for states s and t, a prefix of a word of s's identifier that separates them.
                    After a lower node of t, it makes that node apart from all of s's in F^k
    site            a node at which words are priced. It may stand for many nodes of one state
    frontier cost   what an identifier adds to the size after the nodes of F^k with its state
    lower cost      what its witness prefixes add after the lower nodes of the other states
    lower weight    how much of the lower cost counts in a pass, from 0 to 1
    state set       a set of states as a bit mask, in which bit t stands for state t
"""
