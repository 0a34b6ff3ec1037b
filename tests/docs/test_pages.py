"""Runs what the documentation shows.

A `python` block is executed, after the page's earlier ones. In a `console` block each `$` line is
run, and the lines below it must appear in its output, in order; `...` stands for anything.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import mealy_oracle
from mealy_oracle.cli.main import COMMANDS

ROOT = Path(__file__).parents[2]
PAGES = [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/*.md")),
    *sorted(ROOT.glob("proofs_notes/*.md")),
]


def blocks(page):
    return re.findall(r"^```(python|console)\n(.*?)^```", page.read_text(), re.M | re.S)


def named(pages):
    return pytest.mark.parametrize(
        "page", pages, ids=lambda page: f"{page.parent.name}/{page.name}"
    )


def run_session(text):
    for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
        done = subprocess.run(
            ["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
        assert done.returncode in (0, 1, 2, 3), f"{command}\n{done.stdout}"
        assert shown.strip() or done.returncode == 0, f"{command}\n{done.stdout}"
        rest = done.stdout
        for line in map(str.strip, shown.splitlines()):
            if line not in ("", "..."):
                assert line in rest, f"{command}\n{done.stdout}"
                rest = rest[rest.index(line) + len(line) :]


@named([page for page in PAGES if blocks(page)])
def test_the_examples_run_as_shown(page, tmp_path, monkeypatch):
    if re.search(r"\$ .*\.(svg|png)", page.read_text()) and not shutil.which("dot"):
        pytest.skip("Graphviz is not installed")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONUNBUFFERED", "1")
    namespace = {"__name__": "page"}
    for kind, text in blocks(page):
        if kind == "python":
            exec(compile(text, page.name, "exec"), namespace)
        else:
            run_session(text)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    file, _, anchor = link.partition("#")
    target = page.parent / file if file else page
    return target.exists() and (not anchor or anchor in anchors(target))


@named(PAGES)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
    links = re.findall(r"\]\((?!https?:)([^)]+)", prose)
    assert [link for link in links if not leads_somewhere(page, link)] == []


def test_every_page_is_listed():
    for folder, index in [("docs", "README.md"), ("proofs_notes", "proofs_notes/README.md")]:
        text = (ROOT / index).read_text()
        pages = [page.name for page in ROOT.glob(f"{folder}/*.md") if page.name != "README.md"]
        assert [page for page in pages if f"{page})" not in text] == []


def test_every_public_name_is_documented():
    text = (ROOT / "docs/python.md").read_text()
    for name in mealy_oracle.__all__:
        assert getattr(mealy_oracle, name)
        assert re.search(rf"`{name}\b", text), name


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_is_documented(cli, command):
    text = "".join(page.read_text() for page in ROOT.glob("docs/*.md"))
    options = set(re.findall(r"(?<![\w-])--[a-z][a-z-]*[a-z](?![\w-])", cli(command, "--help").out))
    assert "--json" in options
    assert [option for option in sorted(options - {"--help"}) if option not in text] == []
