"""Systems for `run` and `learn`, and machines with planted faults."""

from mealy_oracle import Mealy


class Following:
    """Follows a machine, and keeps the words that it was sent. `trouble` may change an output."""

    def __init__(self, machine, trouble=lambda system, output: output):
        self.machine, self.trouble, self.words = machine, trouble, []

    def reset(self):
        self.state = self.machine.initial
        self.words.append(())

    def step(self, symbol):
        self.words[-1] += (symbol,)
        output, self.state = self.machine.step(self.state, symbol)
        return self.trouble(self, output)


def changed(machine, *rows, initial=None):
    """The machine with these transitions, in place of any for the same state and input."""
    by_cell = {row[:2]: row for row in (*machine.transitions, *rows)}
    return Mealy(machine.initial if initial is None else initial, machine.inputs, by_cell.values())


def wrong_transition(rng, machine, row, kind):
    """The row with another "output" or another "target"."""
    state, symbol, output, target = row
    if kind == "target":
        return state, symbol, output, rng.choice([q for q in machine.states if q != target])
    others = dict.fromkeys(other for _, _, other, _ in machine.transitions if other != output)
    return state, symbol, rng.choice(list(others)), target
