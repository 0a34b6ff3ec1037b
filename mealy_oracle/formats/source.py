"""The one place where input is opened, unpacked and decoded."""

import codecs
import os
import re
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext, suppress
from itertools import chain
from typing import BinaryIO

from mealy_oracle._core.notes import notify
from mealy_oracle.formats import limits
from verified.errors import InputError, LimitError
from verified.progress import Progress, silent

FilePath = str | os.PathLike[str]
# Called before each later read of a file that is stored as it is read. It may seek forward from
# the start of a line to that of another, and returns how many bytes may then be read.
Ahead = Callable[[BinaryIO], int]

CHUNK_BYTES = 2**20
_CACHED_BYTES = 2**17  # after the first chunk: its copies then stay in the processor's cache
_GZIP = b"\x1f\x8b"
_OTHER_CONTAINERS = {
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"\xfd7zXZ\x00": "an xz archive",
    b"\x28\xb5\x2f\xfd": "a zstd archive",
}
# UTF-32 comes first, because its mark begins with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_BOM = "\ufeff"
_CODE_PAGES = (
    *("cp1252", "latin-1", "iso8859-15", "cp1250", "iso8859-2", "cp1251", "koi8-r", "cp1253"),
    *("cp1254", "cp850", "cp437", "cp866", "mac-roman", "cp932", "gbk", "cp949", "big5"),
)


def display_name(path: FilePath) -> str:
    name = os.fspath(path)
    return "standard input" if name == "-" else name


def extension_of(path: FilePath) -> str:
    """In lower case, with its dot, and from before any .gz."""
    return os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1]


def read_chunks(
    path: FilePath, progress: Progress = silent, ahead: Ahead | None = None
) -> Iterator[bytes]:
    """The content, unpacked and without a byte-order mark. UTF-16 and UTF-32 become UTF-8."""
    name = display_name(path)
    piped = os.fspath(path) == "-"
    if piped and sys.stdin is None:
        raise InputError("it is closed; name a file instead of -", file=name)
    with nullcontext(sys.stdin.buffer) if piped else open(path, "rb") as stream:
        chunks = stored = _stored_chunks(stream, progress)
        first = next(chunks, b"")
        if first.startswith(_GZIP):
            chunks = _gunzipped(chain([first], chunks), name)
            first = _at_least(chunks, CHUNK_BYTES)
        for magic, kind in _OTHER_CONTAINERS.items():
            if first.startswith(magic):
                raise InputError(f"this is {kind}; save it as text, plain or gzipped", file=name)
        if encoding := _wide_encoding(first):
            chunks = _transcoded(chain([first], chunks), encoding, name)
            first = next(chunks)
        if ahead and chunks is stored and not piped and _size(stream):
            chunks = _skipping_chunks(stream, progress, ahead)
        yield first.removeprefix(_BOM.encode())
        yield from chunks


def _stored_chunks(stream: BinaryIO, progress: Progress) -> Iterator[bytes]:
    done, total = 0, _size(stream)
    while chunk := stream.read(min(CHUNK_BYTES, _CACHED_BYTES) if done else CHUNK_BYTES):
        yield chunk
        done += len(chunk)
        progress("reading", done, total)


def _skipping_chunks(stream: BinaryIO, progress: Progress, ahead: Ahead) -> Iterator[bytes]:
    total = _size(stream)
    while True:
        room = min(ahead(stream), CHUNK_BYTES, _CACHED_BYTES)
        progress("reading", stream.tell(), total)
        if not (chunk := stream.read(room)):
            return
        yield chunk


def _size(stream: BinaryIO) -> int | None:
    try:
        status = os.fstat(stream.fileno())
    except OSError:
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _at_least(chunks: Iterator[bytes], size: int) -> bytes:
    data = bytearray()
    while len(data) < size and (chunk := next(chunks, None)) is not None:
        data += chunk
    return bytes(data)


def _gunzipped(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Every member of a gzip file. The gzip module would need a file that can be read anew."""
    import zlib

    member = None
    try:
        for data in chunks:
            while data := data if member else data.lstrip(b"\0"):
                member = member or zlib.decompressobj(wbits=zlib.MAX_WBITS + 16)
                yield member.decompress(data, CHUNK_BYTES)
                data = member.unconsumed_tail
                if member.eof:
                    data, member = member.unused_data, None
    except zlib.error as error:
        raise InputError(f"the gzip data is damaged ({error}); copy it again", file=name) from None
    if member:
        raise InputError("the gzip data is cut short; copy or make the file again", file=name)


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, told by its mark or by the zero bytes that it puts into ASCII."""
    for encoding in _WIDE_ENCODINGS:
        if start.startswith(_BOM.encode(encoding)):
            return encoding
    sample = start[:4096]
    if sample.count(0) * 16 <= len(sample):
        return None

    def ascii_bytes(encoding: str) -> int:
        text = sample.decode(encoding, "replace")
        return len("".join(re.findall(r"[\t-~]", text)).encode(encoding))

    return max(_WIDE_ENCODINGS, key=ascii_bytes)


def _transcoded(chunks: Iterator[bytes], encoding: str, name: str) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(chunks, encoding):
            yield text.encode()
    except UnicodeDecodeError as error:
        cause = f"this is binary data, or damaged {encoding.upper()} ({error.reason})"
        raise InputError(f"{cause}; save it as UTF-8 text", file=name) from None


def read_blocks(
    path: FilePath, progress: Progress, lines: Callable[[], int], ahead: Ahead | None = None
) -> Iterator[bytes]:
    """The content in blocks of whole lines, each ending in LF. `lines` counts those handled."""
    unended: list[bytes] = []
    held = b""
    for chunk in read_chunks(path, progress, ahead):
        chunk, held = held + chunk, b""
        if chunk.endswith(b"\r"):  # It may be half of a CRLF.
            chunk, held = chunk[:-1], b"\r"
        if b"\n" not in chunk:
            chunk = chunk.replace(b"\r", b"\n")
        if end := chunk.rfind(b"\n") + 1:
            yield b"".join([*unended, memoryview(chunk)[:end]])
            unended.clear()
        unended.append(chunk[end:])
        if sum(map(len, unended)) > limits.LINE_BYTES:
            cause = f"the line is longer than the limit of {limits.LINE_BYTES >> 20} MiB"
            remedy = "write one test a line"
            raise LimitError(f"{cause}; {remedy}", file=display_name(path), line=lines() + 1)
    if last := b"".join([*unended, held]):
        yield last + b"\n"


def spellings_of(data: bytes) -> dict[str, str]:
    """The texts that the bytes may stand for, each with its encoding, the likeliest first."""
    from unicodedata import normalize

    with suppress(UnicodeDecodeError):
        text = data.decode().lstrip(_BOM)  # Files that were joined keep their marks.
        forms = (text, normalize("NFC", text), normalize("NFD", text), text.replace("\xa0", " "))
        return dict.fromkeys(forms, "utf-8")
    spellings: dict[str, str] = {}
    for page in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            spellings.setdefault(data.decode(page), page)
    return spellings


def read_text(path: FilePath) -> str:
    """A whole model file, with LF for every line end."""
    name = display_name(path)
    data = _at_least(read_chunks(path), limits.MODEL_BYTES + 1)
    if len(data) > limits.MODEL_BYTES:
        cause = f"a model file may hold {limits.MODEL_BYTES >> 20} MiB, and this one is larger"
        raise LimitError(cause, file=name)
    data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n").removesuffix(b"\x1a")
    if b"\0" in data:
        line = data.count(b"\n", 0, data.index(0)) + 1
        raise InputError("this is binary data; a model is a text file", file=name, line=line)
    try:
        return data.decode().lstrip(_BOM)
    except UnicodeDecodeError as error:
        return _legacy_text(data, name, data.count(b"\n", 0, error.start) + 1)


def unfenced(text: str) -> str:
    """Without the Markdown fence that a whole file was copied with. Lines keep their numbers."""
    opening = re.match(r"(\s*+)```[\w-]*+[ \t]*+(?=\n)", text)
    if opening and text.count("\n```") == 1 + ("\n" in opening[1]):
        inside, _, after = text[opening.end() :].partition("\n```")
        if not after.strip():
            return f"{opening[1]}{inside}\n"
    return text


def _legacy_text(data: bytes, name: str, line: int) -> str:
    """Windows-1252 keeps different bytes different, so a wrong guess only misspells symbols."""
    if not data.decode(errors="ignore").isascii():
        cause = "this line is not UTF-8, though other text in the file is; save it all as UTF-8"
        raise InputError(cause, file=name, line=line)
    table = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
    text = data.decode("latin-1").translate(table)
    if not re.search(r'(?i)\bcharset\s*=\s*"?(latin-?1|l1|iso[-_]?8859-1)\b', text):
        sample = next(re.finditer(r"\w{0,20}[^\0-\x7f]\w{0,20}", text))[0]
        notify(
            f"{name}, line {line}: the file is not UTF-8, and was read as Windows-1252; "
            f"if {sample} is misspelt, save the file as UTF-8"
        )
    return text
