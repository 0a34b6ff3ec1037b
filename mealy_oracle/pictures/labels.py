"""Labels for transitions: in full, or as letters and numbers with a key."""

from collections.abc import Iterable, Sequence
from itertools import count, product
from string import ascii_lowercase

from mealy_oracle.pictures.picture import Picture, shown
from spec_ref.machine import Mealy, Output, successors

Step = tuple[str, Output]

ONE_LINE = 24  # characters
_ROOM = 1500  # characters of labels that a picture carries well
_SHORT = 8  # characters of a label that a key would hardly shorten
_KEY_WIDTH = 150


class Labels:
    """Abbreviates only if the steps, written out, would crowd the picture.

    Letters and numbers come from the whole machine, so they are the same in each of its pictures.
    """

    def __init__(self, machine: Mealy, steps: Sequence[Step], full: bool = False) -> None:
        length = sum(len(shown(i)) + len(shown(o)) + 1 for i, o in steps)
        self.abbreviated = not full and length > max(_ROOM, _SHORT * len(steps))
        letters = ("".join(w) for n in count(1) for w in product(ascii_lowercase, repeat=n))
        self._letters = dict(zip(machine.inputs, letters, strict=False))
        self._used = {symbol for symbol, _ in steps}
        used = {output for _, output in steps}
        outputs = _outputs_in_order(machine) if self.abbreviated else []
        self._numbers = {output: n for n, output in enumerate(outputs, 1) if output in used}

    def lines(self, steps: Iterable[Step]) -> list[str]:
        """The label of one arrow. Abbreviated inputs with the same output share a line."""
        if not self.abbreviated:
            return [f"{shown(symbol)}/{shown(output)}" for symbol, output in steps]
        by_output: dict[Output, list[str]] = {}
        for symbol, output in steps:
            by_output.setdefault(output, []).append(self._letters[symbol])
        return [f"{','.join(some)}/{self._numbers[o]}" for o, some in by_output.items()]

    def wrapped(self, step: Step) -> list[str]:
        """The label of one step, on two lines if it is long."""
        [line] = self.lines([step])
        return [line] if len(line) <= ONE_LINE else [f"{shown(step[0])}/", shown(step[1])]

    def explain(self, picture: Picture) -> None:
        if not self.abbreviated:
            return
        inputs = [f"{short} = {shown(i)}" for i, short in self._letters.items() if i in self._used]
        outputs = [f"{number} = {shown(output)}" for output, number in self._numbers.items()]
        for title, entries in (("Inputs", inputs), ("Outputs", outputs)):
            picture.remark(title)
            picture.key(entries, max(1, _KEY_WIDTH // (max(map(len, entries)) + 3)))


def _outputs_in_order(machine: Mealy) -> list[Output]:
    """Sorted, with those of unreachable states last: minimising a machine changes no number."""
    reached, queue = {machine.initial}, [machine.initial]
    for state in queue:
        for target in successors(machine, state):
            if target not in reached:
                reached.add(target)
                queue.append(target)
    live = {output for state, _, output, _ in machine.transitions if state in reached}
    outputs = {output for _, _, output, _ in machine.transitions}
    return sorted(outputs, key=lambda o: (o not in live, str(o), type(o).__name__))
