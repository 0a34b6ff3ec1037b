"""Names for the premises of Corollary 4.10, which both engines report."""

from enum import StrEnum


class Premise(StrEnum):
    """The premises of Corollary 4.10, in the order in which checkers report them."""

    COVER_IN_TREE = "cover-in-tree"  # A = access(B) for a set B of states of the tree
    BASIS = "basis"
    BASIS_SIZE = "basis-size"  # |B| = |Q^S|
    COMPLETE = "complete"  # B and F^{<k} are complete
    IDENTIFIED = "identified"  # all states in F^k are identified
    CONDITION_1 = "condition-1"
