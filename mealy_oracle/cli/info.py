"""`info`: a model's size, and whether it is complete and minimal."""

from argparse import ArgumentParser, Namespace
from typing import Any

from mealy_oracle._core.text import counted, show_symbol, show_word
from mealy_oracle.cli.shared.console import Status, say, say_json
from mealy_oracle.cli.shared.paths import add_completion_option, add_model_argument
from mealy_oracle.formats.models import ModelFile, read_model_file
from spec_ref.machine import Mealy
from verified.machines.minimise import minimal_table, minimise
from verified.machines.table import Table

_LISTED_INPUTS = 30


def configure(parser: ArgumentParser) -> None:
    add_model_argument(parser, "model", "the model")
    add_completion_option(parser)


def run(args: Namespace) -> Status:
    model = read_model_file(args.model, complete=args.complete)
    machine, figures = model.machine, _figures(model)
    if args.json:
        say_json(figures)
        return Status.YES
    more = " ..." * (len(machine.inputs) > _LISTED_INPUTS)
    say(
        f"states:   {len(machine.states):,}, starting in {show_symbol(machine.initial)}",
        f"inputs:   {len(machine.inputs):,} ({show_word(machine.inputs[:_LISTED_INPUTS])}{more})",
        f"outputs:  {figures['outputs']:,}",
        f"complete: {_completeness(machine)}",
        f"minimal:  {_minimality(figures)}",
    )
    return Status.YES


def _figures(model: ModelFile) -> dict[str, Any]:
    machine, table = model.machine, Table(model.machine)
    as_mealy = minimal_table(table).n_states
    return {
        "kind": model.kind,
        "initial": machine.initial,
        "states": len(machine.states),
        "inputs": len(machine.inputs),
        "outputs": len({row[2] for row in machine.transitions}),
        "transitions": len(machine.transitions),
        "complete": not _missing(machine),
        "reachable_states": table.n_states,
        "minimal_states": _minimal_of_its_kind(model) if model.state_outputs else as_mealy,
        "minimal_mealy_states": as_mealy,
        "input_names": machine.inputs,
    }


def _minimal_of_its_kind(model: ModelFile) -> int:
    """States with different outputs of their own stay apart: an extra input asks for them."""
    machine = model.machine
    ask = max(machine.inputs, key=len) + "?"
    answers = [(q, ask, output, q) for q, output in model.state_outputs.items()]
    asked = Mealy(machine.initial, [*machine.inputs, ask], [*machine.transitions, *answers])
    return len(minimise(asked).states)


def _missing(machine: Mealy) -> int:
    return len(machine.states) * len(machine.inputs) - len(machine.transitions)


def _completeness(machine: Mealy) -> str:
    if not _missing(machine):
        return "yes"
    q, i = next((q, i) for q in machine.states for i in machine.inputs if not machine.step(q, i))
    count = counted(_missing(machine), "transition")
    return f"no, {count} missing, such as {show_symbol(i)} in state {show_symbol(q)}"


def _minimality(figures: dict[str, Any]) -> str:
    states, minimal = figures["states"], figures["minimal_states"]
    answer = "yes" if minimal == states else f"no, {counted(minimal, 'state')} would do"
    if unreachable := states - figures["reachable_states"]:
        answer += f" ({unreachable:,} unreachable)"
    if figures["minimal_mealy_states"] < minimal:
        answer += f"; as a Mealy machine it needs {figures['minimal_mealy_states']:,}"
    return answer
