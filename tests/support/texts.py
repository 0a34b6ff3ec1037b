"""Small models and suites, as the text of their files."""

from spec_ref.machine import Mealy

# q and r are equivalent, u is unreachable, and b is defined only in p.
UNTIDY = "p--a/0->q\np--b/1->r\nq--a/1->q\nr--a/1->q\nu--a/2->p\n"

DOOR = Mealy("0", ["öffne"], [("0", "öffne", "€ 1", "1"), ("1", "öffne", "ok", "0")])
DOORS = {
    "dot": 'digraph {\n__start0 -> 0\n0 -> 1 [label="öffne/€ 1"]\n1 -> 0 [label="öffne/ok"]\n}\n',
    "json": '{"initial": 0, "inputs": ["öffne"],\n'
    '"transitions": [[0, "öffne", "€ 1", 1], [1, "öffne", "ok", 0]]}\n',
    "fsm": "2 1\n2 1 2\n2\n0 0\n1 1\n0 1\n1 0\n2 state labels\n0 same\n1 same\n"
    "1 input labels\n0 öffne\n2 output labels\n0 € 1\n1 ok\nfree text\n",
    "arrows": "# a door\n0 -- öffne / € 1 -> 1\n\n1 -- öffne/ok -> 0\n",
}
FSM = "2 0\n2 1 2\n2\n0 0\n1 1\n0 1\n1 0\n"

INPUTS = ["öffne", "close door", "ACK(V,0)", "x"]
TESTS = [("öffne", "close door", "x"), ("x", "ACK(V,0)")]
TANGLED = ["a", "b", "a b"]
