"""`make corpus`, against a server on this machine."""

import csv
import hashlib
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from benchmarks.corpus.__main__ import main
from benchmarks.corpus.download import MANIFEST, Source, read_manifest
from mealy_oracle import check, read_model, read_suite, read_words

MODEL = Path("examples/door_lock.dot").read_bytes()
LOCK = Source(
    "protocols/tls_openssl.dot",
    "a/b",
    "c0",
    "my lock.dot",
    "MIT",
    hashlib.sha256(MODEL).hexdigest(),
)


@pytest.fixture
def build(tmp_path, monkeypatch):
    """Runs the command on a manifest of the given rows. The server has only the lock."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    served = tmp_path / "served/a/b/c0/my lock.dot"
    served.parent.mkdir(parents=True)
    served.write_bytes(MODEL)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path / "served")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()

        def run(*sources):
            manifest = tmp_path / "list.tsv"
            manifest.write_text(
                "".join("\t".join(row) + "\n" for row in [Source._fields, *sources])
            )
            address = f"http://127.0.0.1:{server.server_port}"
            return main(
                [str(tmp_path / "corpus"), "--server", address, "--manifest", str(manifest)]
            )

        yield run
        server.shutdown()


def test_models_arrive_and_their_suites_are_complete(build, tmp_path):
    assert build(LOCK) == 0
    folder, spec = tmp_path / "corpus/suites", read_model(tmp_path / "corpus/models" / LOCK.file)
    rows = list(csv.DictReader((folder / "index.tsv").read_text().splitlines(), delimiter="\t"))
    assert len(rows) == 4
    for row in rows:
        cover = list(read_words(folder / row["cover"], spec.inputs))
        assert check(
            spec, read_suite(folder / row["suite"], spec.inputs), int(row["k"]), cover=cover
        )


def test_a_model_that_is_there_is_not_fetched_again_unless_damaged(build, tmp_path):
    build(LOCK)
    gone = LOCK._replace(commit="gone")
    assert build(gone) == 0
    (tmp_path / "corpus/models" / LOCK.file).write_text("damaged")
    assert build(LOCK) == 0
    assert (tmp_path / "corpus/models" / LOCK.file).read_bytes() == MODEL


@pytest.mark.parametrize(
    ("change", "cause"), [({"sha256": "0"}, "SHA-256"), ({"path": "x"}, "404")]
)
def test_a_bad_download_is_named_and_not_kept(build, tmp_path, capsys, change, cause):
    assert build(LOCK._replace(file="bad.dot", **change), LOCK) == 2
    error = next(line for line in capsys.readouterr().err.splitlines() if "bad.dot" in line)
    assert cause in error
    assert [path.name for path in tmp_path.glob("corpus/models/**/*.dot")] == ["tls_openssl.dot"]


def test_the_manifest_describes_the_corpus(corpus):
    sources = read_manifest(MANIFEST)
    assert len(sources) == len(list(corpus.glob("models/*/*")))
    for source in sources:
        content = (corpus / "models" / source.file).read_bytes()
        assert hashlib.sha256(content).hexdigest() == source.sha256
        assert len(source.commit) == 40
