"""One HTML file that needs no network: a verdict in words, and its machines to step through.

`scene` says what to show, `data` numbers it, and `page.js` draws it. Users' text reaches the page
escaped or as JSON, and the script sets it only as text.
"""

import base64
import hashlib
import html
import json
from collections.abc import Iterable
from dataclasses import replace
from importlib.resources import files
from string import Template

from mealy_oracle._core.arguments import require_machine
from mealy_oracle._core.text import printable
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import FilePath
from mealy_oracle.pictures.page.data import scene_data
from mealy_oracle.pictures.page.scene import Scene, result_scene
from mealy_oracle.running.results import RunResult
from spec_ref.machine import Mealy
from verified.errors import InputError
from verified.verdict import Decision


def write_page(
    spec: Mealy,
    result: Decision | RunResult,
    path: FilePath,
    *,
    report: Iterable[str] | None = None,
) -> None:
    """Writes an HTML page about the result of `check`, `check_max_states` or `run` for `spec`.

    It gives the verdict in plain words. Where there is a faulty machine, it shows that beside the
    specification, and steps through the word that exposes it. The lines of `report` replace the
    full report at the end of the page.

    >>> spec = read_model("examples/turnstile.dot")
    >>> write_page(spec, check(spec, ["cpp", "pp"], k=0), "verdict.html")
    >>> "This suite can miss a fault" in open("verdict.html", encoding="utf-8").read()
    True
    """
    if not isinstance(result, Decision | RunResult):
        raise InputError(
            f"a page shows the result of a check or a run, not {type(result).__name__}"
        )
    scene = result_scene(result, require_machine(spec))
    if report is not None:
        scene = replace(scene, report=tuple(report))
    text = page_html(scene)
    with atomic_output(path) as stream:
        stream.write(text.encode())


def page_html(scene: Scene) -> str:
    style, script = _asset("page.css"), _asset("page.js")
    # Inside a script element, "<" could end it.
    data = json.dumps(scene_data(scene), separators=(",", ":")).replace("<", "\\u003c")
    return Template(_asset("page.html")).substitute(
        style=style,
        style_hash=_hash(style),
        script=script,
        script_hash=_hash(script),
        data=data,
        tone=scene.tone,
        title=as_text(scene.title),
        summary="".join(f"<p>{as_text(sentence)}</p>" for sentence in scene.summary),
        report="\n".join(map(as_text, scene.report)),
        report_hidden="" if scene.report else " hidden",
    )


def as_text(line: str) -> str:
    return html.escape(printable(line))


def _asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    """By this the page's security policy admits our style and script, and nothing else."""
    return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
