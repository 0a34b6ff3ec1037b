import pytest

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")


def test_a_stream_that_lists_first_is_caught(validate, subjects, monkeypatch):
    monkeypatch.setattr("mealy_oracle.validation.probes.STREAMING_MEMORY", 100 << 20)
    status, result = validate(
        "generator", "--python", subjects / "faults.py:one_list", "--skip", "hash-seed"
    )
    assert (status, result["failure"]["probe"]) == (1, "streaming")
    replay = ("--replay", result["replay"])
    assert validate("generator", "--python", subjects / "faults.py:one_list", *replay)[0] == 1
    assert validate("generator", "--python", subjects / "textbook.py:hsi", *replay)[0] == 0
