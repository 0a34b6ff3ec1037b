from mealy_oracle import AnyOf


def test_kiss2_has_every_bit_pattern_as_an_input(model):
    machine = model(".i 2\n.o 1\n.r q\n11 p q 0\n")
    assert (machine.initial, machine.inputs) == ("q", ("00", "01", "10", "11"))


def test_a_dash_in_an_output_is_not_expanded(model):
    [(_, _, output, _)] = model(f".i 1\n.o 60\n0 p p 1{'-' * 59}\n").transitions
    assert output == AnyOf(patterns=["1" + "-" * 59])


def test_an_open_target(model):
    machine = model(".i 1\n.o 1\n0 p * 1\n1 p * -\n")
    assert machine.transitions == (("p", "0", "1", "*"),)


def test_any_is_every_state_unless_a_run_gets_there(model, notes):
    text = ".i 1\n.o 1\n0 ANY p 0\n1 p q 1\n"
    assert (model(text).states, model(text).step("q", "0")) == (("p", "q"), ("0", "p"))
    assert notes == []
    assert model(text + "1 q ANY 1\n").step("q", "0") is None
    assert notes[0].endswith("--read-as any-state")
