import pickle

import pytest

from spec_ref.extensions.alternatives import AnyOf, allowed_by, allows, either


def test_order_repetition_and_nesting_do_not_matter():
    assert AnyOf("b", "a", "b") == AnyOf(AnyOf("a"), "b")
    assert len({AnyOf("b", "a"), AnyOf("a", "b"), AnyOf("a", "c")}) == 2
    assert AnyOf(None, 2, "1").values == ("1", 2, None)


def test_a_wide_pattern_is_not_listed():
    wide = AnyOf(patterns=["1" + "-" * 200])
    assert allows(wide, "1" + "01" * 100)
    assert not any(allows(wide, o) for o in ("0" * 201, "1", "1" + "-" * 200, "1" + "2" * 200, 1))
    assert next(allowed_by(wide)) == "1" + "0" * 200


def test_a_dash_in_a_value_is_only_text():
    assert list(allowed_by(AnyOf("-", "1-"))) == ["-", "1-"]
    assert list(allowed_by(AnyOf("10", "x", patterns=["1-"]))) == ["x", "10", "11"]


def test_one_alternative_is_a_plain_output():
    assert either("a", "a") == "a"
    assert either(patterns=["10"]) == "10"
    assert either("a", AnyOf("b", "c")) == AnyOf("a", "b", "c")


def test_it_prints_as_it_is_written():
    mixed = AnyOf("b", "a", patterns=["-0"])
    assert str(mixed) == "a | b | -0"
    assert eval(repr(mixed)) == mixed == pickle.loads(pickle.dumps(mixed))


@pytest.mark.parametrize("patterns", [[], ["2-"], [""], "1-", [1]])
def test_nonsense_is_refused(patterns):
    with pytest.raises(ValueError, match=r"pattern|at least one"):
        AnyOf(patterns=patterns)
