"""Our own extensions of the theory, as literal and slow as the rest. None is in the paper.

alternatives        a transition that allows several outputs
open_specs          conformance, fault domains and the condition, where S leaves things open
claims              what we claim of those
convergence         a weaker condition than Corollary 4.10's
convergence_claims  what we claim of that
"""
