"""Writing files so that they appear whole or not at all, and destroy nothing that is in use."""

import errno
import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from typing import BinaryIO, NamedTuple, cast

from mealy_oracle.formats.source import FilePath
from verified.errors import InputError

_STDIN, _STDOUT = 0, 1
# These come from a write, which knows no file name.
_WRITE_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EBADF)


class _Written(NamedTuple):
    """A finished file that has yet to take its place."""

    temporary: str
    target: str
    name: str  # as the user wrote it


_waiting: ContextVar[list[_Written] | None] = ContextVar("waiting", default=None)


def check_outputs(outputs: Iterable[FilePath | None], inputs: Iterable[FilePath | None]) -> None:
    """Refuses now, before the work, an output that cannot be written or would destroy a file.

    No output may be another output or one of the inputs, under whatever name. "-" is standard
    output or standard input, and None is skipped.
    """
    taken = {_identity(os.fspath(path), _STDIN) for path in inputs if path is not None}
    for name in (os.fspath(path) for path in outputs if path is not None):
        identity = _identity(name, _STDOUT)
        if identity in taken and identity != _identity(os.devnull, _STDOUT):
            shown = "standard output" if name == "-" else name
            raise InputError(f"{shown} is already in use in this command; name another output file")
        taken.add(identity)
        _require_writable(name)


@contextmanager
def together() -> Iterator[None]:
    """Files written in this block replace the old ones at its end: all, or on an error none."""
    if _waiting.get() is not None:
        yield
        return
    waiting: list[_Written] = []
    token = _waiting.set(waiting)
    try:
        yield
        for written in waiting:
            with _named(written.temporary, written.name):
                os.replace(written.temporary, written.target)
    finally:
        _waiting.reset(token)
        for written in waiting:
            with suppress(OSError):
                os.unlink(written.temporary)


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


def _identity(name: str, descriptor: int) -> object:
    """Equal for all names of one file: links, other spellings, and a redirection of "-"."""
    try:
        status = os.fstat(descriptor) if name == "-" else os.stat(name)
    except OSError:
        return descriptor if name == "-" else os.path.realpath(name)
    if stat.S_ISREG(status.st_mode):
        return status.st_dev, status.st_ino
    # One terminal or socket can rightly be both read and written.
    return descriptor, status.st_dev, status.st_ino


def _require_writable(name: str) -> None:
    if os.path.isdir(name):
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), name)
    if name != "-" and _is_replaced(name):
        temporary = _temporary_beside(os.path.realpath(name))
        with _named(temporary, name), open(temporary, "xb"):
            os.unlink(temporary)


def _is_replaced(name: str) -> bool:
    """False for what is written in place. Raises if the name can be no file's, or is protected."""
    try:
        mode = os.stat(name).st_mode
    except FileNotFoundError:
        if not os.path.basename(name):
            raise
        return True
    # A descriptor may stand for a file that the shell has opened, perhaps for appending.
    if not stat.S_ISREG(mode) or name.startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/")):
        return False
    if not os.access(name, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), name)
    return True


def _destination(name: str) -> AbstractContextManager[BinaryIO]:
    if name == "-":
        return _standard_output()
    return _replacement(name) if _is_replaced(name) else open(name, "ab")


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
def _replacement(name: str) -> Iterator[BinaryIO]:
    target = os.path.realpath(name)
    temporary = _temporary_beside(target)
    try:
        with _named(temporary, name):
            with open(temporary, "xb") as stream:
                with suppress(OSError):  # There is no old file, or its system keeps no permissions.
                    os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
                yield stream
            if (waiting := _waiting.get()) is None:
                os.replace(temporary, target)
            else:
                waiting.append(_Written(temporary, target, name))
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise


def _temporary_beside(target: str) -> str:
    return os.path.join(os.path.dirname(target), f".mealy-oracle-{os.urandom(8).hex()}.tmp")


@contextmanager
def _named(temporary: str, name: str) -> Iterator[None]:
    """An error about the temporary file is one about the user's."""
    try:
        yield
    except OSError as error:
        if error.filename == temporary:
            raise OSError(error.errno, error.strerror, name) from None
        raise
