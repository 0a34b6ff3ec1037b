"""The smallest machines that make a statement true or false."""

from tests.support.paper import machine

ZERO, ONE = machine("a", "0 a/0 0"), machine("a", "0 a/1 0")
FLIP, TWINS = machine("a", "0 a/0 1, 1 a/1 0"), machine("a", "0 a/0 1, 1 a/0 0")
