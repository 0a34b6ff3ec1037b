"""What was learned, in a tester's language and as JSON."""

from collections.abc import Iterator
from typing import Any

from mealy_oracle import report
from mealy_oracle._core.text import counted
from mealy_oracle.learning.learner import Learned
from mealy_oracle.running.report import as_json, breakdown_lines, nondeterminism_lines


def learned_lines(learned: Learned) -> Iterator[str]:
    if learned.broken is not None:
        yield "broken: the system gave no usable answer"
        yield from (f"  {line}" for line in breakdown_lines(learned.broken))
        return
    if learned.nondeterminism is not None:
        yield from nondeterminism_lines(learned.nondeterminism)
        return
    size = "no hypothesis yet" if learned.states is None else counted(learned.states, "state")
    yield f"{learned.status}: {size}" + ("" if learned.k is None else f", at k = {learned.k}")
    if learned.k is None or learned.cover is None:
        yield "guarantee: none; the machine may be wrong"
    else:
        beyond = f"more than {counted(learned.k, 'input')} from" if learned.k else "outside"
        yield f"guarantee: the system is this machine, or has a state {beyond} the cover A,"
        yield f"and so more than {counted(len(learned.cover) + learned.k, 'state')},"
        yield "provided that it is deterministic and that reset restores its initial state."
        if learned.resumed:
            yield "This rests on earlier observations too, so the system must not have changed."
        yield from report.cover_lines(learned.cover, None)
    yield f"spent {learned.spent:,} of {counted(learned.budget, 'input')}; {learned.reason}"


def learned_json(learned: Learned) -> dict[str, Any]:
    plain = ("status", "states", "k", "cover", "reason", "spent", "budget", "sent", "resumed")
    return {name: getattr(learned, name) for name in plain} | {
        "nondeterminism": as_json(learned.nondeterminism),
        "broken": as_json(learned.broken),
    }
