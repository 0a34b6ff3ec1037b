"""Lists the tests of AALpy's WpMethodEqOracle, and runs none: MODEL K OUTPUT."""

import sys
from pathlib import Path
from typing import TextIO

from aalpy.oracles import WpMethodEqOracle
from aalpy.utils import load_automaton_from_file


class Listing:
    """Stands in for the oracle's cache. It writes each test, and says that it has been run."""

    def __init__(self, file: TextIO) -> None:
        self._file = file

    def __contains__(self, test: tuple[str, ...]) -> bool:
        self._file.write("\t".join(test) + "\n")
        return True


machine = load_automaton_from_file(Path(sys.argv[1]), "mealy", compute_prefixes=True)
oracle = WpMethodEqOracle(
    machine.get_input_alphabet(), None, len(machine.states) + int(sys.argv[2])
)
with open(sys.argv[3], "w") as output:
    oracle.cache = Listing(output)
    oracle.find_cex(machine)
