"""Compares the checker extracted from Coq with spec_ref, premise by premise.

`make proofs` runs this as `python -m tests.coq.compare CHECKER`.
"""

import subprocess
import sys
from collections import Counter

from spec_ref.condition import Premise, premises
from tests.coq.cases import case_for

CASES = 3000
# A premise that never fails alone could be missing from both checkers unnoticed.
LEAST_OF_EACH_OUTCOME = 30
ALL_HOLD, SEVERAL_FAIL = "all premises hold", "several fail"


def counted(items):
    items = list(items)
    return " ".join(map(str, [len(items), *items]))


def numbering(items):
    return {item: number for number, item in enumerate(dict.fromkeys(items))}


def encode(case):
    """The line that proofs_notes/coq/driver.ml reads."""
    spec = case.spec
    states, inputs = numbering([spec.initial, *spec.states]), numbering(spec.inputs)
    outputs = numbering(o for _, _, o, _ in spec.transitions)
    rows = counted(
        f"{states[q]} {inputs[i]} {outputs[o]} {states[r]}" for q, i, o, r in spec.transitions
    )
    suite, cover = (
        counted(counted(inputs[i] for i in word) for word in words)
        for words in (case.suite, case.cover)
    )
    return f"{len(inputs)} {len(states)} {case.k} {rows} {suite} {cover}\n"


def failing_in_coq(checker, cases):
    request = f"{len(cases)}\n" + "".join(map(encode, cases))
    reply = subprocess.run([checker], input=request, stdout=subprocess.PIPE, text=True, check=True)
    return [
        [premise.value for premise, digit in zip(Premise, line, strict=True) if digit != "1"]
        for line in reply.stdout.splitlines()
    ]


def failing_in_reference(case):
    answers = premises(case.spec, case.suite, case.cover, case.k)
    return [premise.value for premise in Premise if not answers[premise]]


def outcome(failing):
    if not failing:
        return ALL_HOLD
    return f"only {failing[0]} fails" if len(failing) == 1 else SEVERAL_FAIL


def report(outcomes):
    names = [ALL_HOLD, *(outcome([premise.value]) for premise in Premise), SEVERAL_FAIL]
    for name in names:
        print(f"  {name:26}{outcomes[name]:5}{outcomes[name] / CASES:8.1%}")
    if rare := [name for name in names if outcomes[name] < LEAST_OF_EACH_OUTCOME]:
        sys.exit(f"Fewer than {LEAST_OF_EACH_OUTCOME} cases for: {', '.join(rare)}. Build more.")


def main(checker):
    cases = [case_for(seed) for seed in range(CASES)]
    proved = failing_in_coq(checker, cases)
    for seed, (case, expected) in enumerate(zip(cases, proved, strict=True)):
        if (found := failing_in_reference(case)) != expected:
            sys.exit(f"Seed {seed}: {expected} fail in Coq, but {found} in spec_ref, on\n{case}")
    print(f"The proved checker and spec_ref agree on every premise in {CASES} cases:")
    report(Counter(map(outcome, proved)))


if __name__ == "__main__":
    main(*sys.argv[1:])
