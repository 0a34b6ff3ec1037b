"""`make corpus`: downloads the public models, and makes the suites that AALpy can make."""

import argparse
import sys
from pathlib import Path

from benchmarks.corpus.download import GITHUB, MANIFEST, NotFetched, fetch, read_manifest
from benchmarks.corpus.suites import make_suites
from mealy_oracle.formats.output import atomic_output


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.corpus", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--server", default=GITHUB, help="serves /REPOSITORY/COMMIT/PATH")
    parser.add_argument("--manifest", type=Path, default=MANIFEST)
    args = parser.parse_args(arguments)
    copy = args.folder / "manifest.tsv"
    if (args.folder / "suites").exists() and not copy.exists():
        parser.error(f"{args.folder} has suites that this command did not make; name a new folder")
    args.folder.mkdir(parents=True, exist_ok=True)
    with atomic_output(copy) as stream:  # the models keep their sources and licences beside them
        stream.write(args.manifest.read_bytes())
    sources, missing = read_manifest(args.manifest), 0
    for source in sources:
        try:
            fetch(source, args.server, args.folder / "models")
        except NotFetched as error:
            missing += 1
            print(f"error: {source.file} was not fetched from {error}", file=sys.stderr)
    suites = make_suites(args.folder)
    print(f"{len(sources) - missing} of {len(sources)} models and {suites} suites in {args.folder}")
    return 2 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
