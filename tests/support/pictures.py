"""Machines to draw, and ways to read a picture back."""

import re
import shutil
from xml.etree import ElementTree

import pytest

from mealy_oracle import Mealy

needs_graphviz = pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")


def texts(svg):
    """What an SVG file shows. Parsing it also shows that it is well-formed."""
    found = ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")
    return [(element.text or "").replace("\xa0", " ").strip() for element in found]


def nodes(dot):
    """(label, other attributes) for each node."""
    return re.findall(r'(?m)^  n\d+ \[label="([^"]*)"(.*)', dot)


def arrows(dot):
    return re.findall(r'(?m)^  n\d+ -> n\d+ \[label="([^"]*)"(.*)', dot)


def ring(size, inputs="ab", output=lambda q, i: str(int(q == 0))):
    rows = [
        (f"s{q}", i, output(q, i), f"s{(q + n + 1) % size}")
        for q in range(size)
        for n, i in enumerate(inputs)
    ]
    return Mealy("s0", inputs, rows)
