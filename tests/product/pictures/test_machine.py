import re

from mealy_oracle import Mealy
from mealy_oracle.pictures.machine import machine_picture
from tests.support.pictures import arrows, nodes, ring


def test_the_key_gives_back_every_transition():
    machine = ring(20, ["first_long_input", "second_long_input"], lambda q, i: f"{'o' * 30}{q % 7}")
    machine = Mealy(
        "s0", [*machine.inputs, "stay"], [*machine.transitions, ("s3", "stay", "x", "s3")]
    )
    dot = machine_picture(machine).to_dot()
    key = dict(re.findall(r">(\w+) = (\w+) ", dot))
    names = dict(re.findall(r'(n\d+) \[label="(s\d+)', dot))
    drawn = {
        (names[q], key[i], key[o], names[r or q])
        for q, r, label in re.findall(r'(?m)^  (n\d+)(?: -> (n\d+))? \[label="([^"]*)"', dot)
        for some, o in re.findall(r"([a-z,]+)/(\d+)", label)
        for i in some.split(",")
    }
    assert drawn == set(machine.transitions)
    assert "first_long_input/" in machine_picture(machine, full_labels=True).to_dot()


def test_a_part_of_a_machine():
    dot = machine_picture(ring(50), ("b", "b"), 2).to_dot()
    assert [label for label, _ in nodes(dot)] == ["s4", "s5", "s6", "s7", "s8"]
    assert len(arrows(dot)) == 6 and "__start0" not in dot
