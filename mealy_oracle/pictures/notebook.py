"""How machines, verdicts and the results of runs draw themselves in a notebook."""

import html
import shutil

from mealy_oracle.pictures.machine import machine_picture
from mealy_oracle.pictures.page import as_text, page_html
from mealy_oracle.pictures.page.scene import Scene, machine_scene, result_scene
from mealy_oracle.pictures.render import laid_out
from mealy_oracle.running.results import RunResult
from spec_ref.machine import Mealy
from verified.verdict import Decision

_DRAWN_UP_TO = 120  # transitions; Graphviz lays these out at once, and the result can be followed
_FRAME_HEIGHT = 720  # pixels


def notebook_html(value: Mealy | Decision | RunResult) -> str:
    """A small machine is drawn whole. Anything else is a page, or a paragraph if that says all."""
    if not isinstance(value, Mealy):
        return _embedded(result_scene(value, spec=None))
    if len(value.transitions) + len(value.states) > _DRAWN_UP_TO or not shutil.which("dot"):
        return _embedded(machine_scene(value))
    svg = laid_out(machine_picture(value), "svg").decode()
    return svg[svg.index("<svg") :]


def _embedded(scene: Scene) -> str:
    if scene.spec is None and not scene.word:
        summary = "".join(f"<p>{as_text(sentence)}</p>" for sentence in scene.summary)
        report = "\n".join(map(as_text, scene.report))
        return f"<p><b>{as_text(scene.title)}</b></p>{summary}<pre>{report}</pre>"
    # The frame keeps the page's style and script out of the notebook. Viewers that drop frames
    # still show the title.
    return (
        f"<p><b>{as_text(scene.title)}</b></p>"
        f'<iframe sandbox="allow-scripts" width="100%" height="{_FRAME_HEIGHT}" style="border: 0" '
        f'srcdoc="{html.escape(page_html(scene))}"></iframe>'
    )
