"""Connects the inputs and outputs of transactions.md to a Redis server of its own.

The server listens on a Unix socket in a new temporary folder, with TCP off, and saves nothing.
So no other Redis on this machine is touched, and several jobs do not meet.
"""

import socket
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

COMMANDS = {
    "multi": "MULTI",
    "exec": "EXEC",
    "discard": "DISCARD",
    "watch": "WATCH key",
    "unwatch": "UNWATCH",
    "set": "SET key mine",
    "typo": "STE key mine",
    "their_set": "SET key theirs",  # sent by a second client
}
START_SECONDS = 10


class Connection:
    def __init__(self, path: Path) -> None:
        with socket.socket(socket.AF_UNIX) as connection:
            connection.connect(str(path))
            self.stream = connection.makefile("rwb")  # It keeps the connection open.

    def ask(self, command: str) -> str:
        self.stream.write(f"{command}\r\n".encode())
        self.stream.flush()
        return self.reply()

    def reply(self) -> str:
        """The kind of a reply, without its data: that is what keeps the states finite."""
        line = self.stream.readline().decode().strip()
        if line.startswith(("+", "-")):
            return line[1:].split()[0]  # OK, QUEUED, ERR or EXECABORT
        if line == "*-1":
            return "nil"
        if line.startswith("*"):
            for _ in range(int(line[1:])):
                self.reply()
            return "array"
        raise ConnectionError(f"the server replied {line!r}")

    def close(self) -> None:
        self.stream.close()


class Redis:
    """A reset is a new connection: a transaction and its watched keys end with the old one."""

    def __init__(self) -> None:
        with ExitStack() as cleanup:
            folder = cleanup.enter_context(TemporaryDirectory(prefix="redis-"))
            self.path = Path(folder, "socket")
            options = ["--port", "0", "--unixsocket", self.path, "--unixsocketperm", "700"]
            options += ["--dir", folder, "--save", "", "--logfile", "log"]
            self.server = cleanup.enter_context(subprocess.Popen(["redis-server", *options]))
            cleanup.callback(self.server.kill)
            self.other = self.first_connection()
            cleanup.callback(self.other.close)
            self.client = Connection(self.path)
            self.cleanup = cleanup.pop_all()

    def first_connection(self) -> Connection:
        deadline = time.monotonic() + START_SECONDS
        while self.server.poll() is None and time.monotonic() < deadline:
            try:
                return Connection(self.path)
            except (FileNotFoundError, ConnectionRefusedError):
                time.sleep(0.01)
        log = self.path.with_name("log")
        raise RuntimeError(f"Redis did not start. {log.read_text() if log.exists() else ''}")

    def reset(self) -> None:
        self.client.close()
        self.client = Connection(self.path)

    def step(self, symbol: str) -> str:
        return (self.other if symbol == "their_set" else self.client).ask(COMMANDS[symbol])

    def close(self) -> None:
        self.client.close()
        self.cleanup.close()
