"""The known survivors, each under the reason why it is harmless."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

BASELINE = Path(__file__).with_name("survivors.txt")


class Survivor(NamedTuple):
    """Without a line number, so that an edit elsewhere in the file does not make it new."""

    file: str
    function: str
    change: str

    def __str__(self):
        return "\t".join(self)


def read_baseline(path=BASELINE):
    """A line that begins with # is a reason, for the survivors below it."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return Counter(Survivor(*line.split("\t")) for line in lines if line and line[0] != "#")


def compare(survivors, files, baseline):
    """The new survivors, and the known ones in these files that no longer survive."""
    known = Counter({entry: count for entry, count in baseline.items() if entry.file in files})
    found = Counter(survivors)
    return sorted((found - known).elements()), sorted((known - found).elements())
