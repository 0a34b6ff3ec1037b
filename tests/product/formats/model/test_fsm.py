from tests.support.texts import FSM


def test_labels_that_repeat_do_not_merge_outputs(model, notes):
    assert [row[2] for row in model(FSM + "2 output labels\n0 x\n1 x\n").transitions] == ["0", "1"]
    assert "repeat" in notes[0]


def test_labels_that_are_other_columns_numbers_are_noted(model, notes):
    assert model("2 0\n1 2 1\n1\n0 0 0\n0 0 0\n2 input labels\n0 1\n1 0\n").inputs == ("1", "0")
    assert "1 means column 0" in notes[0]
