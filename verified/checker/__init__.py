"""The premises of Corollary 4.10. proofs_notes/checker.md has the arguments."""
