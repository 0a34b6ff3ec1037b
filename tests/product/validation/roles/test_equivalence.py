import pytest

from mealy_oracle import counterexample
from mealy_oracle.testing import assert_equivalence

pytestmark = pytest.mark.slow


def test_any_word_on_which_they_differ_is_right():
    def padded(machine, other):
        word = counterexample(machine, other)
        return word and word + machine.inputs

    assert assert_equivalence(padded, examples=100)["word"] > 3


@pytest.mark.parametrize(
    ("subject", "sign"),
    [
        (lambda M, N: None, "it gave no word, but they differ"),
        (lambda M, N: counterexample(M, N) or [], "agree on ε; they are equivalent"),
        (lambda M, N: (word := counterexample(M, N)) and word[-1:], "agree on a; they differ"),
        (lambda M, N: False, "nonsense"),
    ],
)
def test_a_wrong_answer_is_caught(subject, sign):
    with pytest.raises(AssertionError, match=sign):
        assert_equivalence(subject)
