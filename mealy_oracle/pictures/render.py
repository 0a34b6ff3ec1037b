"""From a picture to a file, by way of Graphviz."""

import os
import shutil
import subprocess

from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import FilePath, extension_of
from mealy_oracle.pictures.picture import Picture
from verified.errors import InputError, LimitError

FORMATS = ("svg", "png", "pdf", "dot")
MAX_ARROWS = 600  # with labels; those of a large tree have none, and cost little
MAX_LAYOUT_SECONDS = 60
MAX_PNG_PIXELS = 12_000  # a side; a larger picture is scaled down
_DOTS_AN_INCH = 96
_POLISHED_ARROWS = 150
_SMALLER = "draw a part with `start` and `depth`, or write .dot and lay it out yourself"


def picture_format(path: FilePath, format: str | None = None) -> str:
    """The format to write; no extension means DOT. Refuses one that cannot be written here."""
    name = os.fspath(path)
    extension = extension_of(path)[1:]
    chosen = format or ("dot" if extension in ("", "gv") else extension)
    if chosen not in FORMATS:
        raise InputError(
            f"pictures are written as .svg, .png, .pdf or .dot, not as .{chosen}; "
            "choose one of these",
            file=name,
        )
    if chosen != "dot" and shutil.which("dot") is None:
        raise InputError(
            f"{chosen.upper()} needs Graphviz, whose program dot is not on the PATH; "
            "install Graphviz, or write a .dot file, which needs nothing",
            file=None if name == "-" else name,
        )
    return chosen


def save(picture: Picture, path: FilePath, format: str | None = None) -> None:
    format = picture_format(path, format)
    data = picture.to_dot().encode() if format == "dot" else laid_out(picture, format)
    with atomic_output(path) as stream:
        stream.write(data)


def laid_out(picture: Picture, format: str) -> bytes:
    """The picture as Graphviz draws it, in SVG, PNG or PDF."""
    if picture.labelled_arrows > MAX_ARROWS:
        raise LimitError(
            f"the picture has {picture.arrows:,} arrows, the limit is {MAX_ARROWS:,}",
            remedy=_SMALLER,
        )
    command = ["dot", f"-T{format}"]
    if picture.labelled_arrows > _POLISHED_ARROWS:
        command += ["-Gnslimit=2", "-Gnslimit1=2", "-Gmclimit=0.3"]  # fewer rounds of polishing
    if format == "png":
        command += [f"-Gdpi={_DOTS_AN_INCH}", f"-Gsize={MAX_PNG_PIXELS / _DOTS_AN_INCH}"]
    source = picture.to_dot().encode()
    try:
        done = subprocess.run(
            command, input=source, capture_output=True, timeout=MAX_LAYOUT_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise LimitError(f"Graphviz took over {MAX_LAYOUT_SECONDS} s", remedy=_SMALLER) from None
    if done.returncode != 0 or not done.stdout:
        said = done.stderr.decode(errors="replace").strip()[:300] or f"status {done.returncode}"
        raise InputError(f"Graphviz could not draw the picture ({said})", remedy=_SMALLER)
    return done.stdout
