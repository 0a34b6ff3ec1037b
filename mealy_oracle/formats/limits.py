"""What a file may hold. Each limit is well above real use, and docs/formats.md states it."""

MODEL_BYTES = 256 * 2**20
STATES = 1_000_000
INPUT_BITS = 16
INPUTS = 2**INPUT_BITS
TRANSITIONS = 5_000_000
NESTING = 100
LINE_BYTES = 64 * 2**20
UNSETTLED_LINES = 100_000
TEST_INPUTS = LINE_BYTES // 2  # of a test over several lines: as many as one line can hold
