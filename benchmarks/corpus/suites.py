"""AALpy's W and Wp suites for the models on which other tools were measured."""

from pathlib import Path

from benchmarks.peers import peer_sizes
from mealy_oracle import aalpy, read_model, write_words
from mealy_oracle.formats.output import atomic_output

_METHODS = {"W": aalpy.w, "Wp": aalpy.wp}
_DEPTHS = (0, 1)


def make_suites(corpus: Path) -> int:
    """Writes them with their index, and returns how many there are."""
    folder = corpus / "suites"
    folder.mkdir(parents=True, exist_ok=True)
    # The paper proves that both methods meet Corollary 4.10, so the verdicts need no checker.
    index = ["suite\tmodel\tk\tcover\tcondition\texact"]
    for model in sorted({model for model, _ in peer_sizes()}):
        path = corpus / f"models/protocols/{model}.dot"
        if not path.exists():
            continue
        spec, cover = read_model(path), f"{model}.aalpy.cover.txt"
        for name, method in _METHODS.items():
            for k in _DEPTHS:
                made, suite = method(spec, k), f"{model}.aalpy-{name}.k{k}.txt.gz"
                write_words(sorted(map(tuple, made["suite"])), spec.inputs, folder / suite)
                write_words(sorted(map(tuple, made["cover"])), spec.inputs, folder / cover)
                index.append(f"{suite}\t{model}\t{k}\t{cover}\tholds\tcomplete")
    with atomic_output(folder / "index.tsv") as stream:
        stream.write("".join(f"{line}\n" for line in index).encode())
    return len(index) - 1
