"""Fetches the public models of the manifest, and keeps only those with the listed checksum."""

import csv
import hashlib
from http.client import HTTPException
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote
from urllib.request import urlopen

from mealy_oracle.formats.output import atomic_output

MANIFEST = Path(__file__).with_name("manifest.tsv")
GITHUB = "https://raw.githubusercontent.com"
_MOST_BYTES = 16 << 20  # the largest model has 2.3 MB
_WAIT_SECONDS = 30


class Source(NamedTuple):
    """A row of the manifest. `file` is the model's place under `models/`."""

    file: str
    repository: str
    commit: str
    path: str
    licence: str
    sha256: str


class NotFetched(Exception):
    pass


def read_manifest(path: Path) -> list[Source]:
    with path.open(encoding="utf-8") as file:
        return [Source(**row) for row in csv.DictReader(file, delimiter="\t")]


def fetch(source: Source, server: str, models: Path) -> None:
    """Does nothing if the model is there already."""
    target = models / source.file
    if target.exists() and _sha256(target.read_bytes()) == source.sha256:
        return
    address = f"{server.rstrip('/')}/{source.repository}/{source.commit}/{quote(source.path)}"
    try:
        with urlopen(address, timeout=_WAIT_SECONDS) as response:
            content = response.read(_MOST_BYTES)
    except (OSError, HTTPException) as error:
        raise NotFetched(f"{address}: {error}") from None
    if (found := _sha256(content)) != source.sha256:
        raise NotFetched(f"{address}: its SHA-256 is {found}, but should be {source.sha256}")
    target.parent.mkdir(parents=True, exist_ok=True)
    with atomic_output(target) as stream:
        stream.write(content)


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
