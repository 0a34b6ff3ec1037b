import errno
import gzip
import os
import stat
from pathlib import Path

import pytest

from mealy_oracle.formats.output import atomic_output


def write(path, data=b"new"):
    with atomic_output(path) as stream:
        stream.write(data)


@pytest.mark.parametrize("failure", [KeyboardInterrupt, ValueError, OSError])
@pytest.mark.parametrize("name", ["old", "new", "new.gz"])
def test_a_failure_leaves_the_folder_as_it_was(tmp_path, saved, failure, name):
    old = saved("kept", "old")
    with pytest.raises(failure), atomic_output(tmp_path / name) as stream:
        stream.write(b"half" * 10_000)
        raise failure
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_text() == "kept"


def test_permissions_and_links_are_kept(tmp_path, saved):
    target, link = saved("old"), tmp_path / "link"
    target.chmod(0o640)
    link.symlink_to(target.name)
    write(link)
    assert link.is_symlink()
    assert (target.read_text(), stat.S_IMODE(target.stat().st_mode)) == ("new", 0o640)


def test_a_new_file_is_like_any_other(tmp_path, saved):
    path = tmp_path / ("n" * 255)
    write(path)
    assert path.stat().st_mode == saved("").stat().st_mode


def test_a_read_only_file_is_spared(saved, monkeypatch):
    path = saved("kept")
    monkeypatch.setattr(os, "access", lambda *_: False)  # Permissions do not bind root.
    with pytest.raises(PermissionError):
        write(path)
    assert path.read_text() == "kept"


def test_gzip_holds_no_name_and_no_time(tmp_path):
    write(tmp_path / "a.gz")
    write(tmp_path / "b.gz")
    data = (tmp_path / "a.gz").read_bytes()
    assert data == (tmp_path / "b.gz").read_bytes()
    assert (gzip.decompress(data), data[4:8]) == (b"new", bytes(4))


def test_a_pipe_is_written_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write(pipe)
    assert os.read(reader, 9) == b"new"
    assert pipe.is_fifo()
    os.close(reader)


def test_the_null_device_stays_one():
    write(os.devnull)
    assert Path(os.devnull).is_char_device()


def test_an_open_descriptor_is_appended_to(saved):
    path = saved("old ")
    with path.open("ab") as stream:
        write(f"/dev/fd/{stream.fileno()}")
    assert path.read_text() == "old new"


def test_standard_output_keeps_its_order(capfd):
    print("first", end=" ")
    write("-")
    assert capfd.readouterr().out == "first new"


@pytest.mark.parametrize("name", ["missing/file", "missing/", ".", ""])
def test_errors_name_the_users_path(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(OSError) as error:
        write(name)
    assert error.value.filename == name
    assert list(tmp_path.iterdir()) == []


def test_a_full_disk_names_the_file(tmp_path):
    with pytest.raises(OSError) as error, atomic_output(tmp_path / "out"):
        raise OSError(errno.ENOSPC, "No space left on device")
    assert error.value.filename == str(tmp_path / "out")
