"""A small TCP server with a login. It listens on the loopback interface, on any free port."""

from socketserver import StreamRequestHandler, ThreadingTCPServer


class Session(StreamRequestHandler):
    """One connection: a command a line, and a reply to each."""

    server: "Server"

    def handle(self) -> None:
        self.stage, argument = "out", ""
        for line in self.rfile:
            command, *rest = line.decode().split() or [""]
            if rest:
                argument = rest[0]
            elif not self.server.buggy:
                argument = ""  # The planted bug skips this, so the last argument lingers.
            self.wfile.write(f"{self.reply(command, argument)}\r\n".encode())

    def reply(self, command: str, argument: str) -> str:
        if command == "LOGIN":
            self.stage = "asked"
            return "331 password please"
        if command == "PASS" and self.stage == "asked":
            self.stage = "in" if argument == "sesame" else "out"
            return "230 welcome" if self.stage == "in" else "530 denied"
        if command == "READ":
            return f"200 here is {argument}" if self.stage == "in" else "530 denied"
        if command == "LOGOUT":
            self.stage = "out"
            return "221 bye"
        return "503 not now"


class Server(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, buggy: bool) -> None:
        super().__init__(("127.0.0.1", 0), Session)
        self.buggy = buggy
