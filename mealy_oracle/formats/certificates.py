"""A certificate as JSON. docs/certificates.md describes the format."""

import json

from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import FilePath
from verified.certificates.certificate import Certificate, Differ, Place, Step

FORMAT = "mealy-oracle certificate"
VERSION = 1


def certificate_json(certificate: Certificate) -> dict[str, object]:
    compatible = list(map(list, certificate.compatible))
    return {
        "format": FORMAT,
        "version": VERSION,
        "inputs": list(certificate.inputs),
        "types": [[row.state, [*map(list, row.children.items())]] for row in certificate.types],
        "narrow": list(certificate.narrowed),
        "nodes": [list(row) for row in certificate.nodes],
        "steps": [_step_json(step) for step in certificate.steps],
        **({"compatible": compatible} if compatible else {}),
    }


def save_certificate(certificate: Certificate, path: FilePath) -> None:
    """One key a line."""
    lines = (
        f'  "{key}": {json.dumps(value, separators=(",", ":"))}'
        for key, value in certificate_json(certificate).items()
    )
    with atomic_output(path) as stream:
        stream.write(("{\n" + ",\n".join(lines) + "\n}\n").encode())


def _step_json(step: Step) -> list[object]:
    if isinstance(step, Place):
        return ["place", step.node, step.place]
    why = [_step_json(inner) for inner in step.why]
    if isinstance(step, Differ):
        return ["differ", step.node, step.other, why]
    return ["output", step.node, step.symbol, why]
