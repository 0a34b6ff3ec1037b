"""Spreads tests over instances, and hands back their outcomes in the suite's order."""

from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from queue import Empty, SimpleQueue
from threading import Lock, Semaphore, Thread
from time import monotonic

from mealy_oracle.running.instance import Instance
from mealy_oracle.running.results import Breakdown, Outcome
from mealy_oracle.running.systems import SystemFactory
from spec_ref.words import Word
from verified.machines.table import Table

_AHEAD = 4096  # tests that may be taken before an earlier one is done; this bounds the memory
_POLL_SECONDS = 0.05
_CLOSING_SECONDS = 3.0


def outcomes(
    spec: Table, tests: Iterable[Word], systems: SystemFactory
) -> Generator[Outcome, None, None]:
    """Closing it stops the instances, as the caller must at the first breakdown."""
    numbered = enumerate(tests, 1)
    alone = systems.jobs == 1 and systems.watch is None
    with closing(_Serial(spec, systems) if alone else _Threads(spec, systems)) as pool:
        yield from pool.run(numbered)


class _Serial(Instance):
    def run(self, tests: Iterator[tuple[int, Word]]) -> Iterator[Outcome]:
        return (self.execute(number, test) for number, test in tests)


class _Threads:
    """A thread for each instance. They are daemons, since a hung one cannot be stopped."""

    def __init__(self, spec: Table, systems: SystemFactory) -> None:
        self._instances = [Instance(spec, systems) for _ in range(systems.jobs)]
        self._threads: dict[Instance, Thread] = {}
        self._reports: SimpleQueue[Outcome | BaseException | None] = SimpleQueue()
        self._room, self._taking = Semaphore(_AHEAD), Lock()
        self._stopped = False

    def run(self, tests: Iterator[tuple[int, Word]]) -> Iterator[Outcome]:
        for instance in self._instances:
            thread = Thread(target=self._work, args=(instance, tests), daemon=True)
            thread.start()
            self._threads[instance] = thread
        early: dict[int, Outcome] = {}
        due = 1
        for outcome in self._arrivals():
            early.setdefault(outcome.number, outcome)
            while due in early:
                yield early.pop(due)
                due += 1
                self._room.release()

    def close(self) -> None:
        self._stopped = True
        for instance in self._instances:
            instance.abandoned = True
        self._room.release(len(self._instances))
        deadline = monotonic() + _CLOSING_SECONDS
        for instance, thread in self._threads.items():
            if instance.overdue() is None:
                thread.join(max(0, deadline - monotonic()))

    def _arrivals(self) -> Iterator[Outcome]:
        working, watched = len(self._threads), monotonic()
        while working:
            if monotonic() - watched >= _POLL_SECONDS:
                watched = monotonic()
                for hung in filter(None, map(Instance.overdue, self._instances)):
                    self._stopped = True
                    yield hung
            try:
                report = self._reports.get(timeout=_POLL_SECONDS)
            except Empty:
                continue
            if isinstance(report, BaseException):
                raise report
            if report is None:
                working -= 1
            else:
                yield report

    def _work(self, instance: Instance, tests: Iterator[tuple[int, Word]]) -> None:
        try:
            while taken := self._take(tests):
                outcome = instance.execute(*taken)
                if isinstance(outcome.problem, Breakdown):
                    self._stopped = True  # all earlier tests are taken already
                self._reports.put(outcome)
            self._reports.put(None)
        except BaseException as error:
            self._reports.put(error)
        finally:
            instance.close()

    def _take(self, tests: Iterator[tuple[int, Word]]) -> tuple[int, Word] | None:
        self._room.acquire()
        with self._taking:
            return None if self._stopped else next(tests, None)
