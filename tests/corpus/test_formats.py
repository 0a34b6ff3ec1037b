import csv
import gzip
import json

import pytest

from mealy_oracle import AnyOf
from mealy_oracle.formats.models import read_model, write_model
from mealy_oracle.formats.suites import read_suite, read_words
from verified.machines.equivalence import counterexample
from verified.suite_builder import suite_of

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle._core.notes.Note")
FORMATS = ("m.json", "m.csv", "m.md", "m.mmd", "m.dot")  # that can hold alternatives
REFUSED = {
    "dialects/nondeterministic.dot": "(line 6), but also output 2 and target q0 (line 8)",
    "dialects/scf_27_input_bits.kiss2": "27 input bits",
}


def index(folder):
    with (folder / "index.tsv").open() as stream:
        return list(csv.DictReader(stream, delimiter="\t"))


@pytest.mark.parametrize("folder", ["dialects", "protocols", "large"])
def test_every_model_has_its_figures_or_its_true_reason(full_corpus, cli, folder):
    rows = [row for row in index(full_corpus / "models") if row["file"].startswith(folder)]
    assert len(rows) == len(list((full_corpus / "models" / folder).iterdir()))
    for row in rows:
        outcome = cli("info", full_corpus / "models" / row["file"], "--json")
        if row["file"] in REFUSED:
            assert outcome.status == 2
            assert REFUSED[row["file"]] in outcome.err
            continue
        figures = json.loads(outcome.out)
        figures["reachable"] = figures["reachable_states"]
        figures["complete"] = "yes" if figures["complete"] else "no"
        keys = ["kind", "initial", "states", "reachable", "inputs", "complete", "minimal_states"]
        assert [str(figures[key]) for key in keys] == [row[key] for key in keys], row["file"]


@pytest.mark.parametrize(
    ("dialect", "protocol"),
    [
        ("dialects/tcp_server_bsd_html_table.dot", "protocols/tcp_server_bsd.dot"),
        ("dialects/tls_openssl_no_start_marker.dot", "protocols/tls_openssl.dot"),
        ("dialects/tls_jsse_arrows.kiss", "protocols/tls_jsse.dot"),
    ],
)
def test_copies_in_two_dialects_are_equivalent(corpus, dialect, protocol):
    first, second = (read_model(corpus / "models" / name) for name in (dialect, protocol))
    assert set(first.inputs) == set(second.inputs)
    assert counterexample(first, second) is None


def test_conversions_read_back_and_aalpy_agrees(full_corpus, tmp_path):
    from aalpy.utils import load_automaton_from_file

    for row in index(full_corpus / "models"):
        if row["file"] in REFUSED or row["file"].startswith("large"):
            continue
        machine = read_model(full_corpus / "models" / row["file"])
        has_alternatives = any(isinstance(o, AnyOf) for _, _, o, _ in machine.transitions)
        for name in FORMATS if has_alternatives else (*FORMATS, "m.fsm"):
            write_model(machine, tmp_path / name)
            assert read_model(tmp_path / name) == machine, row["file"]
        if row["file"].startswith("protocols"):
            theirs = load_automaton_from_file(tmp_path / "m.dot", "mealy")
            assert theirs.initial_state.state_id == machine.initial
            assert set(machine.transitions) == {
                (q.state_id, i, q.output_fun[i], r.state_id)
                for q in theirs.states
                for i, r in q.transitions.items()
            }


def test_other_tools_suites_with_any_separator(full_corpus, saved):
    rows = [row for row in index(full_corpus / "suites") if "hybridads-hADS.k0" in row["suite"]]
    assert rows
    for row in rows:
        inputs = read_model(full_corpus / "models/protocols" / f"{row['model']}.dot").inputs
        assert next(read_words(full_corpus / "suites" / row["cover"], inputs)) == ()
        text = gzip.decompress((full_corpus / "suites" / row["suite"]).read_bytes()).decode()
        expected = list(suite_of(inputs, (line.split("\t") for line in text.splitlines())))
        for separator in "\t ,;":
            assert list(read_suite(saved(text.replace("\t", separator)), inputs)) == expected
