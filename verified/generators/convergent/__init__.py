"""The method `convergent`: suites that meet the convergence condition, but not Corollary 4.10.

    search     starts from the suite of `small`, and runs the next two in turn
    exchange   for any k, on the shared form: gives each slot the cheapest identifier that the
               condition allows, and trims the rest
    chaining   for k = 0: takes the ends off a few tests, has them mended, and keeps the result
               unless it is worse. It repeats that many times
    mending    confirms the cells one by one, mostly by going on where a test has ended
    words      proposes what to test after a cell

Effort is counted in steps, never in seconds, so the result is the same on every computer. A step
is about one comparison of two outputs in a kernel.

Its words, beside those of `verified.convergence` and `verified.generators.small`:

    slot       the nodes of F^k that one input leads to from one copy. They have one subtree
    idle       a test whose cells are all confirmed. It ends in a class, and can go on from there
    waiting    any other test. It waits at its first cell that is not confirmed
"""
