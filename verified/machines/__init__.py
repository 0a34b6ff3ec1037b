"""Machines as arrays of numbers, and what follows from a machine alone."""
