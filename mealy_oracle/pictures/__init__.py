"""Pictures of machines, testing trees and verdicts. See docs/pictures.md."""

from mealy_oracle._core.arguments import require_machine
from mealy_oracle._core.notes import notify
from mealy_oracle.formats.source import FilePath
from mealy_oracle.pictures.machine import machine_picture
from mealy_oracle.pictures.premise import premise_picture
from mealy_oracle.pictures.render import picture_format, save
from mealy_oracle.pictures.witness import witness_picture
from spec_ref.machine import Mealy
from verified.machines.table import Table
from verified.suite import Suite
from verified.verdict import Verdict

__all__ = ["draw", "draw_verdict", "picture_format"]


def draw(machine: Mealy, path: FilePath) -> None:
    """Draws a machine as .svg, .png or .pdf, which need Graphviz, or as .dot."""
    save(machine_picture(require_machine(machine)), path)


def draw_verdict(spec: Table, suite: Suite, verdict: Verdict, path: FilePath) -> None:
    """The witness if there is one, else the neighbourhood of the failed premise."""
    if verdict.witness is not None:
        save(witness_picture(verdict.witness, verdict.cover), path)
    elif verdict.failure is not None:
        save(premise_picture(spec, suite, verdict, verdict.failure), path)
    else:
        notify(
            f"there is nothing to draw, no witness and no failed premise: {path} was not written"
        )
