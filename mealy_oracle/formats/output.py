"""Writing a file so that it appears whole or not at all."""

import errno
import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import BinaryIO, cast

from mealy_oracle.formats.source import FilePath

# These come from a write, which knows no file name.
_WRITE_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@contextmanager
def atomic_output(path: FilePath) -> Iterator[BinaryIO]:
    """A stream whose bytes replace the file once the block has ended without an exception.

    "-" is standard output. A name that ends in .gz is gzipped, the same bytes every time.
    A link is followed, and a device or pipe is written directly.
    """
    name = os.fspath(path)
    try:
        with _destination(name) as stream:
            if name.lower().endswith(".gz"):
                import gzip

                with gzip.GzipFile("", "wb", compresslevel=6, fileobj=stream, mtime=0) as packed:
                    yield cast(BinaryIO, packed)
            else:
                yield stream
    except OSError as error:
        if error.filename is None and error.errno in _WRITE_ERRORS:
            error.filename = "standard output" if name == "-" else name
        raise


def _destination(name: str) -> AbstractContextManager[BinaryIO]:
    if name == "-":
        return _standard_output()
    try:
        mode = os.stat(name).st_mode
    except FileNotFoundError:
        if not os.path.basename(name):
            raise
        return _replacement(name, None)
    # A descriptor may stand for a file that the shell has opened, perhaps for appending.
    if not stat.S_ISREG(mode) or name.startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/")):
        return open(name, "ab")
    if not os.access(name, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), name)
    return _replacement(name, stat.S_IMODE(mode))


@contextmanager
def _standard_output() -> Iterator[BinaryIO]:
    sys.stdout.flush()
    if isinstance(sys.stdout.buffer, io.RawIOBase):  # Under -u, a write might take only a part.
        with open(sys.stdout.fileno(), "wb", closefd=False) as stream:
            yield stream
    else:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()


@contextmanager
def _replacement(name: str, permissions: int | None) -> Iterator[BinaryIO]:
    target = os.path.realpath(name)
    temporary = os.path.join(os.path.dirname(target), f".mealy-oracle-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as stream:
            if permissions is not None:
                with suppress(OSError):  # Some file systems keep no permissions.
                    os.chmod(temporary, permissions)
            yield stream
        os.replace(temporary, target)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(temporary)
        if isinstance(error, OSError) and error.filename == temporary:
            raise OSError(error.errno, error.strerror, name) from None
        raise
