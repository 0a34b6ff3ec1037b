"""A variant in the user's terms: states by name, lines of the file, tests for each cause."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from mealy_oracle.running.diagnosis.variant import RESET, Cell, Fit, Variant
from mealy_oracle.running.evidence import Evidence
from mealy_oracle.running.observations import Trace
from mealy_oracle.running.results import Cause, Change, Diagnosis, Kind
from spec_ref.machine import UNDEFINED, Mealy, State
from spec_ref.words import Input, Word

Lines = Callable[[State, Input], int | None]  # where a transition stands in the file

MAX_ALTERNATIVES = 5
_PROVED_FEWEST = 2  # changes: the search is exhaustive for one fewer


def failures_by_cell(variant: Variant, failures: Iterable[Trace]) -> dict[Cell, list[Trace]]:
    """For each changed cell of the specification's own states, the failures that it explains.

    A failure that needs several of them counts for the last one that it passes.
    """
    cells = [cell for cell in variant.changed() if not variant.is_copy(cell[0])]
    undone = {cell: variant.without(cell) for cell in cells}
    groups: dict[Cell, list[Trace]] = {cell: [] for cell in cells}
    for trace in failures:
        if variant.fit(trace) is not Fit.CONTRADICTED:
            passed = [cell for cell in variant.path(trace) if cell in groups]
            needed = [cell for cell in passed if undone[cell].fit(trace) is Fit.CONTRADICTED]
            groups[(needed or passed)[-1]].append(trace)
    return groups


def diagnosis_of(
    best: Variant,
    rivals: Sequence[Variant],
    evidence: Evidence,
    lines: Lines,
    *,
    word: Word | None,
    complete: bool,
) -> Diagnosis:
    telling = _Telling(best, lines)
    causes = telling.causes(evidence.failures)
    return Diagnosis(
        causes=causes,
        alternatives=tuple(
            _Telling(rival, lines).causes(evidence.failures) for rival in rivals[:MAX_ALTERNATIVES]
        ),
        machine=telling.machine(),
        word=word,
        changes=best.n_changes,
        complete=complete,
        fewest=complete and best.n_changes <= _PROVED_FEWEST,
        unexplained=evidence.failed - sum(cause.tests for cause in causes),
    )


class _Telling:
    def __init__(self, variant: Variant, lines: Lines) -> None:
        self._variant, self._lines = variant, lines
        self._names = list(variant.spec.states)
        taken = set(map(str, self._names))
        for original in variant.copied:
            name = f"{self._names[original]}'"
            while name in taken:
                name += "'"
            taken.add(name)
            self._names.append(name)

    def machine(self) -> Mealy:
        variant, names = self._variant, self._names
        transitions = (
            (names[state], symbol, output, names[target])
            for state in range(variant.n_states)
            for symbol, (output, target) in variant.row(state).items()
            if output is not UNDEFINED
        )
        return Mealy(names[variant.initial], variant.spec.inputs, transitions)

    def causes(self, failures: Mapping[Trace, int]) -> tuple[Cause, ...]:
        causes = []
        for cell, traces in failures_by_cell(self._variant, failures).items():
            change = self._change(cell)
            cause = Cause(
                **vars(change),
                line=None if change.input is None else self._lines(change.state, change.input),
                tests=sum(failures[trace] for trace in traces),
                example=tuple(symbol for symbol, _ in min(traces, key=len, default=())),
                then=tuple(map(self._change, self._behind(cell))),
            )
            causes.append(cause)
        return tuple(sorted(causes, key=lambda cause: -cause.tests))

    def _behind(self, entry: Cell) -> list[Cell]:
        """The changed cells of the copies that this cell leads to, directly or through others."""
        variant, cells = self._variant, [entry]
        for state, symbol in cells:
            if variant.is_copy(target := variant.row(state)[symbol][1]):
                cells += [c for c in variant.changed() if c[0] == target and c not in cells]
        return cells[1:]

    def _change(self, cell: Cell) -> Change:
        variant, names = self._variant, self._names
        state, symbol = cell
        output, target = variant.row(state)[symbol]
        expected_output, expected_target = variant.spec.rows[variant.original(state)][symbol]
        kind: Kind = "output" if cell in variant.outputs else "target"
        return Change(
            state=names[0 if cell == RESET else state],
            input=None if cell == RESET else symbol,
            kind="extra-state" if variant.is_copy(target) else kind,
            output=output,
            target=names[target],
            expected_output=expected_output,
            expected_target=names[expected_target],
            copy_of=names[variant.original(target)] if variant.is_copy(target) else None,
        )
