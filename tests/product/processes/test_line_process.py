import pickle
import signal
import subprocess
import sys
import threading

import pytest

from mealy_oracle import InputError
from mealy_oracle._processes.line_process import LineProcess, SubjectError
from tests.support.processes import is_gone

# Starts a child that leaves the process group, prints the child's id, and never answers again.
LEAVER = [
    sys.executable,
    "-c",
    "import os, subprocess\n"
    "print(subprocess.Popen(['sleep', '60'], start_new_session=True).pid, flush=True)\n"
    "os.execvp('sh', ['sh', '-c', 'cat > /dev/null'])",
]


def failure(command, line="?", **limits):
    with pytest.raises(SubjectError) as caught, LineProcess(command, **limits) as process:
        process.exchange(line)
    return caught.value


def test_lines_longer_than_a_pipe_come_back_whole():
    with LineProcess("cat") as process:
        for line in ["", "é λ", "x" * 1_000_000]:
            assert process.exchange(line) == line


def test_no_shell_reads_the_command():
    with LineProcess("echo '$HOME  *' ; $(date) > file") as process:
        assert process.exchange("") == "$HOME  * ; $(date) > file"


def test_a_crash_has_its_status_and_last_words():
    error = pickle.loads(pickle.dumps(failure(["sh", "-c", "echo oops >&2; exit 4"])))
    assert (error.kind, error.status, error.stderr) == ("crashed", 4, "oops")
    assert failure(["sh", "-c", "kill -9 $$"]).status == -9


@pytest.mark.parametrize("line", ["?", "x" * 1_000_000], ids=["reading", "writing"])
def test_the_time_limit_covers_both_directions(line):
    assert failure("sleep 60", line, timeout=0.2).kind == "hung"


@pytest.mark.parametrize("command", ["cat /dev/zero", "sh -c 'yes >&2'"])
def test_a_flood_is_cut_off(command):
    error = failure(command, max_line=100_000, max_stderr=100_000)
    assert error.kind == "flooded"
    assert len(error.stderr) <= 2000


def test_memory_is_limited():
    hog = [sys.executable, "-c", "import time; x = b'x' * 80_000_000; time.sleep(60)"]
    assert "over 50 MiB" in failure(hog, max_memory=50 << 20).cause


@pytest.mark.parametrize("command", [["sh", "-c", "sleep 60 & echo $!; exec cat"], LEAVER])
def test_grandchildren_are_stopped(command):
    with LineProcess(command) as process:
        pid = process.exchange("")
    assert is_gone(pid)


def test_another_thread_can_end_an_exchange():
    with pytest.raises(SubjectError, match="crashed"), LineProcess(LEAVER, timeout=60) as process:
        pid = process.exchange("")
        threading.Timer(0.05, process.kill).start()
        process.exchange("")
    assert is_gone(pid)


def test_a_thread_that_still_waits_at_exit_leaves_nothing_behind(script):
    parent = script(f"""
        import queue, threading
        from mealy_oracle._processes.line_process import LineProcess
        answers = queue.Queue()
        def ask():
            with LineProcess({LEAVER!r}, timeout=60) as process:
                answers.put(process.exchange(""))
                process.exchange("")
        threading.Thread(target=ask, daemon=True).start()
        print(answers.get())
    """)
    assert is_gone(subprocess.check_output([sys.executable, parent]))


def test_a_stream_has_no_limit_on_its_length():
    command = ["sh", "-c", "read _; head -c 3000000 /dev/zero; echo; exec cat"]
    with LineProcess(command, max_line=100_000) as process:
        assert sum(map(len, process.stream("?"))) == 3_000_000
        assert process.exchange("next") == "next"


def test_a_crash_is_seen_though_a_grandchild_keeps_the_pipes_open():
    error = failure(["sh", "-c", "sleep 60 & echo $! >&2; exit 1"], timeout=50)
    assert error.kind == "crashed"
    assert is_gone(error.stderr)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_nothing_outlives_us(number, script):
    parent = script("""
        import signal
        from mealy_oracle._processes.line_process import LineProcess
        signal.signal(signal.SIGINT, signal.default_int_handler)
        with LineProcess(["sh", "-c", "sleep 60 & echo $$ $!; wait"], timeout=60) as process:
            print(process.exchange(""), flush=True)
            process.exchange("")
    """)
    with subprocess.Popen([sys.executable, parent], stdout=subprocess.PIPE) as running:
        child, grandchild = running.stdout.readline().split()
        running.send_signal(number)
    assert is_gone(child) and is_gone(grandchild)


@pytest.mark.parametrize("command", ["", "'open", "./no-such-program", "/"])
def test_a_command_that_cannot_start_is_bad_input(command):
    with pytest.raises(InputError), LineProcess(command):
        pass
