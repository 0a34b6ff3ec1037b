"""Reading and writing suites and covers."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import islice

from mealy_oracle._core.arguments import require_inputs, require_words
from mealy_oracle._core.specification import prepare
from mealy_oracle._core.text import show_word
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.readings import ReadAs, readings_of
from mealy_oracle.formats.source import FilePath
from mealy_oracle.formats.spelling import json_text, spelled
from mealy_oracle.formats.suite.dialects import Dialects, needs_escape
from mealy_oracle.formats.suite.reader import SuiteReader
from mealy_oracle.formats.suite.shares import Shares
from mealy_oracle.formats.suite.stored_outputs import stored_form
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.errors import InputError
from verified.progress import Progress, silent
from verified.suite import Suite
from verified.suite_builder import SuiteBuilder

_BATCH = 10_000


def read_suite(
    path: FilePath,
    inputs: Sequence[str],
    *,
    outputs_of: Mealy | None = None,
    read_as: ReadAs = None,
    progress: Progress = silent,
) -> Suite:
    """The tests in a file, in any form that docs/formats.md lists; "-" is standard input.

    `inputs` is the specification's alphabet, which settles how a line is split. Raises
    `InputError`, with the file and line, for a token that is no input. Given the specification as
    `outputs_of`, it is also raised for a stored output that differs from the specification's.
    Where a file has two readings, a `Note` names the other, which `read_as` selects.

    >>> read_suite("examples/turnstile.spyh.txt", ["c", "p"])
    <Suite of 5 tests, 25 inputs plus resets>
    """
    builder = SuiteBuilder(require_inputs(inputs))
    with closing(Shares(inputs, builder)) as shares:
        reader = SuiteReader(path, inputs, progress, outputs_of, shares)
        for word in reader.tests(readings_of(read_as), builder.scan):
            builder.add(word)
    return builder.finish()


def read_tests(path: FilePath, spec: Mealy, read_as: ReadAs) -> Iterator[Word]:
    """The tests that `read_suite` finds, in the file's order and without the engine."""
    return SuiteReader(path, spec.inputs, silent, spec).tests(readings_of(read_as))


def read_words(path: FilePath, inputs: Sequence[str]) -> Iterator[Word]:
    """The words in the file's order, with repeats and prefixes, as a cover needs them.

    Each line is a word, and an empty line is the empty word. `inputs` is as in `read_suite`.

    >>> next(read_words("examples/turnstile.spyh.txt", ["c", "p"]))
    ('c', 'c', 'c', 'p')
    """
    return SuiteReader(path, require_inputs(inputs), silent).words()


def write_words(words: Iterable[Sequence[str]], inputs: Sequence[str], path: FilePath) -> None:
    """One word a line, in the given order, with tabs between the inputs.

    >>> write_words([(), ("c",)], ["c", "p"], "cover.txt")
    >>> list(read_words("cover.txt", ["c", "p"]))
    [(), ('c',)]
    """
    require_words(words)
    chunks = _Speller(require_inputs(inputs), path).chunks(map(tuple, words))
    with atomic_output(path) as stream:
        for chunk, _ in chunks:
            stream.write(chunk)


def write_suite(
    suite: Suite,
    path: FilePath,
    *,
    first: int = 0,
    count: int | None = None,
    outputs_of: Mealy | None = None,
    progress: Progress = silent,
) -> None:
    """The maximal tests, or `count` of them from position `first` on; "-" is standard output.

    They are written one a line, with tabs between the inputs. Given the specification as
    `outputs_of`, each line is a JSON object with the test's "inputs" and its expected "outputs".

    >>> spec = read_model("examples/turnstile.dot")
    >>> write_suite(generate(spec, k=0), "suite.jsonl", count=1, outputs_of=spec)
    >>> open("suite.jsonl").read().strip()
    '{"inputs": ["c", "c", "p"], "outputs": ["N", "N", "F"]}'
    """
    if not isinstance(suite, Suite):
        raise InputError(
            f"expected a Suite, not a {type(suite).__name__}; write_words writes any words"
        )
    left = max(0, suite.tests - first)
    done, total = 0, left if count is None else min(left, count)
    speller = _Speller(suite.inputs, path)
    chunks: Iterator[tuple[bytes, int]]
    if outputs_of is not None:
        objects = with_outputs(outputs_of, suite.part(first, total))
        chunks = ((json.dumps(test).encode() + b"\n", 1) for test in objects)
    elif speller.escaped:
        chunks = speller.chunks(suite.part(first, total))
    else:
        cells = [name.encode() for name in suite.inputs]
        plain = suite.lines(cells, b"\t", b"\n", first=first, count=total)
        chunks = ((speller.mended(chunk), tests) for chunk, tests in plain)
    with atomic_output(path) as stream:
        for chunk, tests in chunks:
            stream.write(chunk)
            done += tests
            progress("writing", done, total)


def with_outputs(spec: Mealy, tests: Iterable[Word]) -> Iterator[dict[str, object]]:
    """Each test as the JSON object of its inputs and the outputs that the specification gives."""
    table = prepare(spec, allow_open=True)
    for test in tests:
        outputs = [table.output_names[output] for output in table.response(0, table.encode(test))]
        yield {"inputs": test, "outputs": list(map(stored_form, outputs))}


class _Speller:
    """Writes a word as a JSON array only where the plain line would not read back."""

    def __init__(self, inputs: Sequence[str], path: FilePath) -> None:
        self._dialects = Dialects(list(spelled(inputs, "input").values()))
        self.escaped = frozenset(filter(needs_escape, inputs))
        if path == "-" and sys.stdout.isatty():  # It would obey control characters.
            self.escaped |= {name for name in inputs if not name.isprintable()}
        # One tab tells a reader that blanks and commas in the file separate nothing.
        self._is_settled = not self._dialects.tangled

    def chunks(self, words: Iterator[Word]) -> Iterator[tuple[bytes, int]]:
        while batch := list(islice(words, _BATCH)):
            if any(len(word) > 1 and self.escaped.isdisjoint(word) for word in batch):
                self._is_settled = True
            yield "".join(f"{self._line(word)}\n" for word in batch).encode(), len(batch)

    def mended(self, chunk: bytes) -> bytes:
        """A chunk of plain lines, with those escaped that need it."""
        self._is_settled = self._is_settled or b"\t" in chunk
        if self._is_settled:
            return chunk
        names = chunk.decode().split("\n")[:-1]
        return "".join(f"{self._line((name,))}\n" for name in names).encode()

    def _line(self, word: Word) -> str:
        if not self._dialects.inputs.issuperset(word):
            raise InputError(f"the word {show_word(word)} holds a name that is not an input")
        plain = "\t".join(word)
        if self.escaped.isdisjoint(word) and (self._is_settled or self._reads_as(plain, word)):
            return plain
        array = json_text(word)
        # An input may itself look like that array.
        for line in (array, f'{{"inputs": {array}}}'):
            if self._reads_as(line, word):
                return line
        raise InputError(f"no line would read back as {show_word(word)} alone; rename an input")

    def _reads_as(self, line: str, word: Word) -> bool:
        readings = self._dialects.readings(line)
        return {reading for some in readings.values() for reading in some} == {word}
