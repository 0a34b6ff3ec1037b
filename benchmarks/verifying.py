"""Writing certificates, and `mealy-verify` on them. Times are CPU times."""

import csv
import time
from itertools import product
from pathlib import Path

from benchmarks.measure import ORACLE, Run, at_most, corpus, heading, protocol, row, timed
from mealy_oracle import generate, read_model, write_certificate, write_suite, write_words

VERIFIER = Path(__file__).parents[1] / "build/mealy-verify"


class Claim:
    """The verifier's five arguments, with the files in a folder."""

    def __init__(self, folder: Path, model: Path, k: int | str) -> None:
        self.model, self.k = folder / "model.json", k
        self.suite, self.cover = folder / "suite", folder / "cover"
        self.certificate = folder / "certificate.json"
        timed(ORACLE, "convert", model, "--minimise", "-o", self.model)

    def generate(self, method: str) -> Run:
        outputs = ("-o", self.suite, "--cover-out", self.cover, "--certificate", self.certificate)
        return timed(
            ORACLE, "generate", self.model, "-k", self.k, "--method", method, "--json", *outputs
        )

    def certify(self) -> Run:
        options = ("-k", self.k, "--cover", self.cover, "--certificate", self.certificate, "--json")
        return timed(ORACLE, "check", self.model, self.suite, *options, statuses=(0, 1))

    def verify(self) -> Run:
        return timed(VERIFIER, self.model, self.suite, self.cover, self.k, self.certificate)


def _is_built() -> bool:
    if not VERIFIER.exists():
        print("skipped: there is no verifier; `make verifier` builds it")
    return VERIFIER.exists()


def large_suite(folder: Path) -> None:
    if not _is_built():
        return
    claim = Claim(folder, protocol("tcp_server_bsd"), 3)
    tests = claim.generate("wp").json["tests"]
    counting, run = timed("wc", "-w", claim.suite), claim.verify()
    print(f"{tests:,} tests; a certificate of {claim.certificate.stat().st_size:,} bytes")
    print(f"  verify {run.cost}; wc -w {counting.cpu_seconds:.2f} s")
    at_most("verify / wc -w", run.cpu_seconds / counting.cpu_seconds, 10)
    at_most("megabytes", run.megabytes, 500)


def large_model(folder: Path) -> None:
    if not _is_built():
        return
    claim = Claim(folder, corpus() / "models/large/esm_controller.fsm", 0)
    for method in ("wp", "small"):
        made, run = claim.generate(method), claim.verify()
        print(f"{method}: a certificate of {claim.certificate.stat().st_size:,} bytes")
        print(f"  generate {made.cost}; verify {run.cost}")
        at_most(f"seconds to verify, {method}", run.cpu_seconds, 300)


def public_suites(folder: Path) -> None:
    if not _is_built():
        return
    suites = corpus() / "suites"
    with (suites / "index.tsv").open() as file:
        entries = [e for e in csv.DictReader(file, delimiter="\t") if e["exact"] != "incomplete"]
    runs: dict[str, list[tuple[float, float]]] = {}
    for entry in entries:
        claim = Claim(folder, protocol(entry["model"]), entry["k"])
        claim.suite, claim.cover = suites / entry["suite"], suites / entry["cover"]
        if (checked := claim.certify()).json["verdict"] == "complete":
            seconds = (checked.cpu_seconds, claim.verify().cpu_seconds)
            runs.setdefault(checked.json["argument"], []).append(seconds)
    heading("Complete by", "Suites", "Slowest `check --certificate`", "Slowest `mealy-verify`")
    for argument, times in runs.items():
        row(argument, len(times), *_slowest(times))
    at_most("seconds for both", max(sum(pair) for times in runs.values() for pair in times), 10)


def generated_suites(folder: Path, methods: tuple[str, ...] = ("small", "convergent")) -> None:
    """Certificates are written in this process, to leave out the time of generating."""
    if not _is_built():
        return
    models = sorted((corpus() / "models/protocols").glob("*.dot"))
    times: dict[tuple[str, int], list[tuple[float, float]]] = {}
    for model in models:
        claim = Claim(folder, model, 0)
        spec = read_model(claim.model)
        for method, k in product(methods, (0, 1, 2)):
            suite, claim.k = generate(spec, k, method=method), k
            write_suite(suite, claim.suite)
            write_words(suite.cover, spec.inputs, claim.cover)
            started = time.process_time()
            assert write_certificate(spec, suite, k, claim.certificate)
            seconds = (time.process_time() - started, claim.verify().cpu_seconds)
            times.setdefault((method, k), []).append(seconds)
    heading("Method", "k", "Suites", "Slowest `write_certificate`", "Slowest `mealy-verify`")
    for (method, k), pairs in times.items():
        row(method, k, len(pairs), *_slowest(pairs))


def _slowest(pairs: list[tuple[float, float]]) -> list[str]:
    return [f"{max(column):.2f} s" for column in zip(*pairs, strict=True)]
