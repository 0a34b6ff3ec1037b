"""The extraction of exact machines, on which the study of real bugs rests."""

from random import Random

import pytest

from benchmarks.real_bugs.extraction import TooManyStates, answer, extract
from benchmarks.real_bugs.subjects import SUBJECTS
from spec_ref.machine import lam


@pytest.mark.parametrize("subject", SUBJECTS, ids=lambda subject: subject.package)
def test_the_machine_predicts_the_package_on_walks_through_every_state(subject):
    machine, random = extract(subject.driver, 1000), Random(0)
    access = {machine.initial: ()}
    for state, symbol, _, target in machine.transitions:
        access.setdefault(target, (*access[state], symbol))
    assert len(access) > 50
    for start in [*access.values()] * 10:
        word, driver = (*start, *random.choices(machine.inputs, k=12)), subject.driver()
        assert tuple(answer(driver, i) for i in word) == lam(machine, machine.initial, word)


class Tally:
    INPUTS = ("add",)

    def __init__(self):
        self.seen = []

    def step(self, symbol):
        self.seen.append(symbol)
        return "ok"


def test_state_that_no_answer_shows_is_still_state():
    with pytest.raises(TooManyStates):
        extract(Tally, 100)
