"""Questions about machines alone."""

from dataclasses import dataclass

from mealy_oracle._core.arguments import require_machine
from mealy_oracle.formats.models import Completion, ModelFile, read_model_file
from mealy_oracle.formats.readings import ReadAs
from mealy_oracle.formats.source import FilePath
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy, Output, State
from spec_ref.words import Word
from verified.machines import equivalence
from verified.machines import minimise as minimiser
from verified.machines.table import Table


def minimise(machine: Mealy) -> Mealy:
    """The equivalent machine with the fewest states. Each keeps the name of one it stands for.

    >>> twins = Mealy("p", ["a"], [("p", "a", "0", "q"), ("q", "a", "0", "p")])
    >>> minimise(twins).transitions
    (('p', 'a', '0', 'p'),)
    """
    return minimiser.minimise(require_machine(machine))


def counterexample(first: Mealy, second: Mealy) -> Word | None:
    """A shortest word on which the machines differ, or None if they are equivalent.

    To be defined on a word where the other machine is not is a difference.

    >>> steady = Mealy("p", ["a"], [("p", "a", "0", "p")])
    >>> tiring = Mealy("p", ["a"], [("p", "a", "0", "q"), ("q", "a", "1", "q")])
    >>> counterexample(steady, tiring)
    ('a', 'a')
    """
    return equivalence.counterexample(require_machine(first), require_machine(second))


@dataclass(frozen=True, kw_only=True)
class Description:
    """A model's figures. The names are the JSON keys of `mealy-oracle info`."""

    kind: str  # "mealy", "moore", "dfa", or "mixed" for outputs on both states and transitions
    initial: State
    states: int
    inputs: int
    outputs: int
    transitions: int
    complete: bool
    reachable_states: int
    minimal_states: int  # as a machine of its own kind
    minimal_mealy_states: int
    input_names: tuple[str, ...]
    first_missing: tuple[State, str] | None  # a state and an input without a transition
    alternatives: int = 0  # transitions that allow several outputs


def describe(
    model: Mealy | FilePath, *, complete: Completion | None = None, read_as: ReadAs = None
) -> Description:
    """The size of a machine or of the model in a file, and whether it is complete and minimal.

    `complete` and `read_as` are passed on to `read_model`.

    >>> found = describe("examples/turnstile.dot")
    >>> found.states, found.input_names, found.complete
    (2, ('c', 'p'), True)
    """
    if isinstance(model, Mealy):
        file = ModelFile(model, "mealy", {})
    else:
        file = read_model_file(model, complete=complete, read_as=read_as)
    machine, table = file.machine, Table(file.machine)
    as_mealy = minimiser.minimal_table(table).n_states
    missing = ((q, i) for q in machine.states for i in machine.inputs if not machine.step(q, i))
    first_missing = next(missing, None)
    return Description(
        kind=file.kind,
        initial=machine.initial,
        states=len(machine.states),
        inputs=len(machine.inputs),
        outputs=len(_named_outputs(machine)),
        transitions=len(machine.transitions),
        complete=first_missing is None,
        reachable_states=table.n_states,
        minimal_states=_minimal_states_of_its_kind(file) if file.state_outputs else as_mealy,
        minimal_mealy_states=as_mealy,
        input_names=machine.inputs,
        first_missing=first_missing,
        alternatives=sum(isinstance(output, AnyOf) for _, _, output, _ in machine.transitions),
    )


def _named_outputs(machine: Mealy) -> set[Output]:
    """Each alternative counts, and a pattern of bits counts once."""
    named: set[Output] = set()
    for output in {output for _, _, output, _ in machine.transitions}:
        named.update(output.values + output.patterns if isinstance(output, AnyOf) else [output])
    return named


def _minimal_states_of_its_kind(model: ModelFile) -> int:
    """States with different outputs of their own stay apart: an extra input asks for them."""
    machine = model.machine
    ask = max(machine.inputs, key=len) + "?"
    answers = [(q, ask, output, q) for q, output in model.state_outputs.items()]
    asked = Mealy(machine.initial, [*machine.inputs, ask], [*machine.transitions, *answers])
    return len(minimise(asked).states)
