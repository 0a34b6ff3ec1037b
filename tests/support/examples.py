"""Where the project's example files are."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
TURNSTILE = EXAMPLES / "turnstile.dot"
SPYH = EXAMPLES / "turnstile.spyh.txt"
SUBJECTS = EXAMPLES / "subjects"
