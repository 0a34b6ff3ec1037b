"""Decides completeness exactly. proofs_notes/exact.md has the arguments."""
