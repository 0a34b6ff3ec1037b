"""Our own extensions of the theory, as literal and slow as the rest. None is in the paper.

alternatives   a transition that allows several outputs
"""
