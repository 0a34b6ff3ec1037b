"""Given only the shared form, the verifier accepts exactly what spec_ref's Corollary 4.10 does."""

from collections import Counter

import pytest

from mealy_oracle.formats.certificates import certificate_json
from spec_ref.condition import Premise, premises
from tests.verifier.forgery import Forger
from tests.verifier.premise_cases import case_for

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")

CASES = 3000
# A premise that never fails alone could be missing from both unnoticed.
LEAST_OF_EACH_OUTCOME = 30


def test_the_verifier_agrees_with_the_reference(verifier):
    outcomes = Counter()
    for seed in range(CASES):
        case = case_for(seed)
        answers = premises(case.spec, case.suite, case.cover, case.k)
        failing = tuple(premise for premise in Premise if not answers[premise])
        verifier.claim(case.spec, case.suite, case.cover)
        verifier.hint(certificate_json(Forger(case.spec, case.suite, case.cover, case.k).bare))
        result = verifier.run(case.k)
        assert result.returncode in (0, 1), (seed, result.stderr)
        accepted = result.stdout == f"verified: the suite is {case.k}-A-complete\n"
        assert accepted == (not failing), (seed, failing, result.stdout)
        outcomes[failing] += 1
    for failing in [(), *((premise,) for premise in Premise)]:
        assert outcomes[failing] >= LEAST_OF_EACH_OUTCOME, outcomes
