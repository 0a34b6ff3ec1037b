"""Which faults is this test suite guaranteed to find?"""

__version__ = "0.1.0"
