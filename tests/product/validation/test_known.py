from pathlib import Path
from xml.etree import ElementTree

import pytest

from mealy_oracle import InputError
from mealy_oracle.validation.known import read_known


@pytest.fixture
def run(validate, script):
    """Identifiers that are wrong for machines with the given numbers of states."""

    def with_bugs_at(sizes, *more):
        source = f"""
            from textbook import identifiers
            f = lambda spec: [] if len(spec.states) in {sizes} else identifiers(spec)
        """
        subject = script(source, f"at{len(sizes)}.py")
        return validate(
            "identifiers", "--python", f"{subject}:f", "--known-failures", "known", *more
        )

    return with_bugs_at


def test_ci_goes_on_past_a_known_failure_fails_on_a_new_one_and_says_when_one_is_gone(run):
    Path("known").write_text(
        "identifiers  states=8 kind=wrong # why\nchecker k>0\nidentifiers k>5\n"
    )
    status, result = run([8], "--junit", "out.xml")
    assert (status, result["reached"]["states"]) == (0, 24)
    known = {"cases": 2, "new": [], "gone": [], "untried": ["identifiers k>5"]}
    assert result["known_failures"] == known
    assert ElementTree.parse("out.xml").getroot().get("skipped") == "1"

    status, result = run([8, 24], "--junit", "out.xml")
    assert (status, result["failure"]["states"]) == (1, 24)
    assert ElementTree.parse("out.xml").find("*/testcase[@name='large']/failure") is not None

    status, result = run([])
    assert (status, result["known_failures"]["gone"]) == (0, ["identifiers states=8 kind=wrong"])


def test_the_file_is_written_and_kept_up_to_date(run):
    assert run([8], "--update-known-failures")[0] == 0
    assert (
        run([8])[1]["known_failures"]["cases"] == len(Path("known").read_text().splitlines()) == 2
    )
    Path("known").write_text("# ours\nchecker k>0\n" + Path("known").read_text())
    run([], "--update-known-failures")
    assert Path("known").read_text() == "# ours\nchecker k>0\n"


@pytest.mark.parametrize(
    "line", ["checker", "chequer k=1", "checker k=x", "checker size>1", "checker kind>wrong"]
)
def test_a_bad_line_is_named(line, saved):
    with pytest.raises(InputError, match="line 2"):
        read_known(saved(f"# first\n{line}\n"), "generator")
