"""`mealy-oracle info`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle._core.text import counted, show_some, show_symbol
from mealy_oracle.api import Description, describe
from mealy_oracle.cli.shared.console import Status, say, say_json
from mealy_oracle.cli.shared.paths import add_completion_option, add_model_argument

_LISTED_INPUTS = 30  # about two lines


def configure(parser: ArgumentParser) -> None:
    add_model_argument(parser, "model", "the model")
    add_completion_option(parser)


def run(args: Namespace) -> Status:
    model = describe(args.model, complete=args.complete, read_as=args.read_as)
    if args.json:
        say_json(vars(model))
        return Status.YES
    say(
        f"states:   {model.states:,}, starting in {show_symbol(model.initial)}",
        f"inputs:   {model.inputs:,} ({show_some(model.input_names, _LISTED_INPUTS)})",
        f"outputs:  {model.outputs:,}{_alternatives(model)}",
        f"complete: {_completeness(model)}",
        f"minimal:  {_minimality(model)}",
    )
    return Status.YES


def _alternatives(model: Description) -> str:
    count = model.alternatives
    return f", with alternatives on {counted(count, 'transition')}" if count else ""


def _completeness(model: Description) -> str:
    if model.first_missing is None:
        return "yes"
    state, symbol = map(show_symbol, model.first_missing)
    count = counted(model.states * model.inputs - model.transitions, "transition")
    return f"no, {count} missing, such as {symbol} in state {state}"


def _minimality(model: Description) -> str:
    minimal = model.minimal_states
    answer = "yes" if minimal == model.states else f"no, {counted(minimal, 'state')} would do"
    if unreachable := model.states - model.reachable_states:
        answer += f" ({unreachable:,} unreachable)"
    if model.minimal_mealy_states < minimal:
        answer += f"; as a Mealy machine it needs {model.minimal_mealy_states:,}"
    return answer
