"""The published methods whose suites are m-complete, for m = n + k, but need not be k-A-complete.

    h           the H-method: makes each node apart from the basis and from its own ancestors
    spy         the SPY and SPYH methods: confirm one transition at a time, and use it from then on
    chained     their suite, in which a word may follow any test that ends in the right node
    harmonized  the identifiers of SPY
    separating  how H and SPYH choose the words that make nodes apart
    traversal   the words after each transition, and the limit on their number

The methods leave the choice of words open. It decides only the size: every suite is checked.
"""
