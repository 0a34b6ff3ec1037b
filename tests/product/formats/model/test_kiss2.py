def test_kiss2_has_every_bit_pattern_as_an_input(model):
    machine = model(".i 2\n.o 1\n.r q\n11 p q 0\n")
    assert (machine.initial, machine.inputs) == ("q", ("00", "01", "10", "11"))
