import gzip
import json

from tests.support.texts import UNTIDY


def test_info(cli):
    figures = json.loads(cli("info", "-", "--json", stdin=gzip.compress(UNTIDY.encode())).out)
    assert figures == {
        "first_missing": ["q", "b"],
        "alternatives": 0,
        "kind": "mealy",
        "initial": "p",
        "states": 4,
        "inputs": 2,
        "outputs": 3,
        "transitions": 5,
        "complete": False,
        "reachable_states": 3,
        "minimal_states": 2,
        "minimal_mealy_states": 2,
        "input_names": ["a", "b"],
    }
    text = cli("info", "-", stdin=UNTIDY.encode()).out
    assert "no, 3 transitions missing, such as b in state q" in text
    assert "no, 2 states would do (1 unreachable)" in text


def test_a_moore_machine_is_minimal_by_its_own_outputs(cli):
    moore = b'digraph { p [label="p|x"]; q [label="q|y"]; p -> q -> q [label=a] }'
    figures = json.loads(cli("info", "-", "--json", stdin=moore).out)
    assert (figures["minimal_states"], figures["minimal_mealy_states"]) == (2, 1)


def test_each_alternative_counts_as_an_output(cli):
    text = cli("info", "-", stdin=b"state,a,b\np,p/x | y | z,p/x\n").out
    assert "outputs:  3, with alternatives on 1 transition" in text


def test_completion_is_explained(cli):
    outcome = cli("info", "-", "--complete", "sink", stdin=UNTIDY.encode())
    assert "complete: yes" in outcome.out
    assert "The guarantee is about this completed machine" in outcome.err
