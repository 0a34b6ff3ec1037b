"""Three state machines of public packages, each behind a driver with a finite alphabet.

A driver's answer is what an application would see: the events or bytes, or the exception's type.
Messages meant for people are left out, so a mutant that only rewords one is equivalent.
"""

from collections.abc import Callable
from typing import ClassVar, NamedTuple, Protocol

import h2.stream
import h11
import wsproto.connection
from wsproto import events


class Driver(Protocol):
    INPUTS: ClassVar[tuple[str, ...]]

    def step(self, symbol: str) -> str: ...


class H2Stream:
    """The state machine of one HTTP/2 stream. Its inputs are the package's own."""

    INPUTS = tuple(symbol.name for symbol in h2.stream.StreamInputs)

    def __init__(self) -> None:
        self.machine = h2.stream.H2StreamStateMachine(stream_id=1)

    def step(self, symbol: str) -> str:
        happened = self.machine.process_input(h2.stream.StreamInputs[symbol])
        return ",".join(type(event).__name__ for event in happened or ()) or "nothing"


class H11Server:
    """The server's side of an HTTP/1.1 connection."""

    _RECEIVED: ClassVar = {
        "get": b"GET / HTTP/1.1\r\nHost: h\r\n\r\n",
        "get-1.0": b"GET / HTTP/1.0\r\n\r\n",
        "post": b"POST / HTTP/1.1\r\nHost: h\r\nContent-Length: 1\r\nExpect: 100-continue\r\n\r\n",
        "upgrade": b"GET / HTTP/1.1\r\nHost: h\r\nUpgrade: ws\r\n\r\n",
        "body": b"\0",
        "eof": b"",
    }
    _SENT: ClassVar = {
        "send-100": h11.InformationalResponse(status_code=100, headers=[]),
        "send-101": h11.InformationalResponse(status_code=101, headers=[]),
        "send-200": h11.Response(status_code=200, headers=[]),
        "send-data": h11.Data(data=b"x"),
        "send-end": h11.EndOfMessage(),
        "send-close": h11.ConnectionClosed(),
    }
    INPUTS = (*_RECEIVED, *_SENT, "next-cycle")

    def __init__(self) -> None:
        self.connection = h11.Connection(h11.SERVER)

    def step(self, symbol: str) -> str:
        if symbol in self._SENT:
            return repr(self.connection.send(self._SENT[symbol]))
        if symbol == "next-cycle":
            self.connection.start_next_cycle()
            return "ready"
        # Like a server, it reads only while a request is due. Else the buffer could grow for ever.
        if self.connection.their_state not in (h11.IDLE, h11.SEND_BODY):
            return "not reading"
        if self.connection.their_state is h11.SEND_BODY and symbol not in ("body", "eof"):
            return "not sent within a body"
        self.connection.receive_data(self._RECEIVED[symbol])
        names = []
        while (event := self.connection.next_event()) not in (h11.NEED_DATA, h11.PAUSED):
            names.append(type(event).__name__)
            if isinstance(event, h11.ConnectionClosed):
                break
        return ",".join(names) or "nothing"


def _frame(first_byte: int, payload: bytes) -> bytes:
    """A client's frame. Its mask is zero, which leaves the payload as it is."""
    return bytes([first_byte, 0x80 | len(payload), 0, 0, 0, 0]) + payload


class WebSocketServer:
    """The server's side of a WebSocket connection, after the handshake."""

    _RECEIVED: ClassVar = {
        "text": _frame(0x81, b"a"),
        "text-start": _frame(0x01, b"a"),
        "text-start-split": _frame(0x01, "é".encode()[:1]),
        "binary-start": _frame(0x02, b"a"),
        "continue": _frame(0x00, b"a"),
        "finish": _frame(0x80, b"a"),
        "finish-split": _frame(0x80, "é".encode()[1:]),
        "ping": _frame(0x89, b"p"),
        "close": _frame(0x88, (1000).to_bytes(2)),
        "eof": None,
    }
    _SENT: ClassVar = {
        "send-text": events.TextMessage("a"),
        "send-text-part": events.TextMessage("a", message_finished=False),
        "send-binary-part": events.BytesMessage(b"a", message_finished=False),
        "send-pong": events.Pong(b"p"),
        "send-close": events.CloseConnection(1000),
    }
    INPUTS = (*_RECEIVED, *_SENT)

    def __init__(self) -> None:
        self.connection = wsproto.connection.Connection(wsproto.connection.SERVER)
        self.reading = True

    def step(self, symbol: str) -> str:
        if symbol in self._SENT:
            return repr(bytes(self.connection.send(self._SENT[symbol])))
        if not self.reading:
            return "not reading"
        self.reading = False  # for good after an exception or a close: the parser is then done
        self.connection.receive_data(self._RECEIVED[symbol])
        happened = list(self.connection.events())
        self.reading = not any(isinstance(event, events.CloseConnection) for event in happened)
        return ",".join(map(self._describe, happened)) or "nothing"

    @staticmethod
    def _describe(event: events.Event) -> str:
        return f"close {event.code:d}" if isinstance(event, events.CloseConnection) else repr(event)


class Subject(NamedTuple):
    """`mutated` has the modules to mutate, each with a prefix of the functions to mutate."""

    package: str
    driver: Callable[[], Driver]
    mutated: dict[str, str]


SUBJECTS = [
    Subject("h2", H2Stream, {"h2.stream": "H2StreamStateMachine."}),
    Subject("h11", H11Server, {"h11._state": "", "h11._connection": ""}),
    Subject("wsproto", WebSocketServer, {"wsproto.connection": "", "wsproto.frame_protocol": ""}),
]
