"""Spreads queries over instances, and hands back the answers in the queries' order."""

from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from itertools import islice
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic
from typing import Protocol

from mealy_oracle.running.instance import Answer, Instance, Query
from mealy_oracle.running.systems import SystemFactory

_AHEAD = 256  # queries that may be handed out before an earlier one is done
_POLL_SECONDS = 0.05
_CLOSING_SECONDS = 3.0


class Pool(Protocol):
    """Running instances. After a breakdown, it can only be closed."""

    def answers(self, queries: Iterable[Query]) -> Iterator[Answer]:
        """The queries have different numbers. A new call drops what is left of the last one."""

    def close(self) -> None:
        """Stops the instances."""


def opened(systems: SystemFactory) -> closing[Pool]:
    alone = systems.jobs == 1 and systems.watch is None
    return closing(_Serial(systems) if alone else _Threads(systems))


class _Serial(Instance):
    def answers(self, queries: Iterable[Query]) -> Iterator[Answer]:
        return map(self.execute, queries)


class _Threads:
    """A thread for each instance. They are daemons, since a hung one cannot be stopped."""

    def __init__(self, systems: SystemFactory) -> None:
        self._queries: SimpleQueue[Query | None] = SimpleQueue()
        self._reports: SimpleQueue[Answer | BaseException] = SimpleQueue()
        self._watched = monotonic()
        self._fatal: set[int] = set()  # the numbers of the queries that each cost an instance
        self._threads: dict[Instance, Thread] = {}
        for _ in range(systems.jobs):
            instance = Instance(systems)
            self._threads[instance] = Thread(target=self._work, args=(instance,), daemon=True)
            self._threads[instance].start()

    def answers(self, queries: Iterable[Query]) -> Iterator[Answer]:
        self._withdraw()
        waiting, handed_out = iter(queries), list[Query]()
        early: dict[int, Answer] = {}
        while True:
            for query in islice(waiting, _AHEAD - len(handed_out)):
                handed_out.append(query)
                self._queries.put(query)
            if not handed_out:
                return
            while handed_out[0].number not in early:
                answer = self._next_answer()
                if any(answer.query is query for query in handed_out):
                    early.setdefault(answer.query.number, answer)
                elif answer.broken and len(self._fatal) >= len(self._threads):
                    # A serial run would not send a dropped query, so only the last loss counts.
                    early[handed_out[0].number] = answer
            yield early.pop(handed_out.pop(0).number)

    def close(self) -> None:
        self._withdraw()
        for instance in self._threads:
            instance.abandoned = True
            self._queries.put(None)
        deadline = monotonic() + _CLOSING_SECONDS
        try:
            for instance, thread in self._threads.items():
                if instance.overdue() is None:
                    thread.join(max(0, deadline - monotonic()))
        finally:
            for instance in self._threads:
                instance.kill()

    def _withdraw(self) -> None:
        with suppress(Empty):
            while True:
                self._queries.get_nowait()

    def _next_answer(self) -> Answer:
        """The next to arrive, or that of an instance whose time is up."""
        while True:
            if monotonic() - self._watched >= _POLL_SECONDS:
                self._watched = monotonic()
                for hung in filter(None, map(Instance.overdue, self._threads)):
                    self._reports.put(hung)
            with suppress(Empty):
                report = self._reports.get(timeout=_POLL_SECONDS)
                if isinstance(report, BaseException):
                    raise report
                if report.broken:
                    self._fatal.add(report.query.number)
                return report

    def _work(self, instance: Instance) -> None:
        try:
            while query := self._queries.get():
                self._reports.put(answer := instance.execute(query))
                if answer.broken:
                    return
        except BaseException as error:
            self._reports.put(error)
        finally:
            instance.close()
