"""Connects the inputs and outputs of login.dot to server.py.

Use it as `--python adapter.py:right` or `--python adapter.py:buggy`, or as a program that speaks
the line protocol: `--command "python adapter.py"`, with `--buggy` for the planted bug.
"""

import socket
import sys
from contextlib import ExitStack, closing
from threading import Thread

from server import Server

REQUESTS = {
    "login": "LOGIN",
    "password": "PASS sesame",
    "blank": "PASS",
    "read": "READ notes",
    "logout": "LOGOUT",
}


class Client:
    """Starts a server of its own, so that several jobs do not meet. A reset is a new connection."""

    def __init__(self, buggy: bool) -> None:
        self.server, self.opened = Server(buggy), ExitStack()
        Thread(target=self.server.serve_forever, args=(0.05,), daemon=True).start()

    def reset(self) -> None:
        self.opened.close()
        address = self.server.socket.getsockname()
        self.connection = self.opened.enter_context(socket.create_connection(address))
        self.replies = self.opened.enter_context(self.connection.makefile())

    def step(self, symbol: str) -> str:
        self.connection.sendall(f"{REQUESTS[symbol]}\r\n".encode())
        return self.replies.readline().split()[0]

    def close(self) -> None:
        self.opened.close()
        self.server.shutdown()
        self.server.server_close()


def right() -> Client:
    return Client(buggy=False)


def buggy() -> Client:
    return Client(buggy=True)


if __name__ == "__main__":
    with closing(Client(buggy="--buggy" in sys.argv)) as client:
        for line in sys.stdin:
            verb, _, symbol = line.rstrip("\n").partition(" ")
            if verb == "reset":
                client.reset()
                print("ok", flush=True)
            else:
                print("output", client.step(symbol), flush=True)
