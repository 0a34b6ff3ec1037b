"""Long campaigns: the same tasks here, in several processes, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future, wait
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from random import Random
from typing import Any, TypeVar

from mealy_oracle._processes.family import Family
from verified.errors import InputError

__all__ = ["map_in_order", "seeded"]

Task = TypeVar("Task")
Result = TypeVar("Result")

CONNECT_SECONDS = 10.0
NO_WORKER_SECONDS = 60.0
UNWINDING_SECONDS = 1.0  # for a task that is told to stop; compiled code does not hear it
TASKS_AHEAD = 2  # for each worker, so that none idles while its result travels


def seeded(seed: int, *labels: int | str) -> Random:
    """A generator of its own for one case, so that it does not matter where the case runs."""
    return Random(repr((seed, *labels)))


def map_in_order(
    function: Callable[[Task], Result],
    tasks: Iterable[Task],
    *,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Generator[Result, None, None]:
    """Yields `function(task)` for each task, in the order of the tasks, wherever they run.

    Only a few tasks are started ahead, so `tasks` may be endless. To stop early, close the
    generator (`contextlib.closing`): the tasks that have not finished are dropped. Unless
    the run is serial, the function, tasks and results must be picklable. A task whose Dask worker
    is lost runs again, and what a task raises is raised here in its turn.
    """
    if jobs < 1:
        raise InputError(f"the number of jobs must be at least 1, not {jobs}")
    if scheduler is not None and jobs > 1:
        raise InputError("give either a number of jobs or a scheduler, not both")
    calls = (partial(function, task) for task in tasks)
    if scheduler is not None:
        return _on_cluster(calls, scheduler)
    return _in_processes(calls, jobs) if jobs > 1 else (call() for call in calls)


def _started_ahead(futures: Iterator[Any], workers: Callable[[], int]) -> Iterator[Any]:
    pending: deque[Any] = deque()
    while True:
        pending.extend(islice(futures, max(0, TASKS_AHEAD * workers() - len(pending))))
        if not pending:
            return
        yield pending.popleft()


def _in_processes(
    calls: Iterator[Callable[[], Result]], jobs: int
) -> Generator[Result, None, None]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(jobs, get_context("spawn"), initializer=_prepare_worker)
    unfinished: set[Future[Result]] = set()

    def submit(call: Callable[[], Result]) -> Future[Result]:
        unfinished.add(future := pool.submit(_run, call))
        return future

    try:
        for future in _started_ahead(map(submit, calls), lambda: jobs):
            result = future.result()
            unfinished.remove(future)
            yield result
    except BrokenExecutor as error:
        raise InputError(
            "a worker process died; try a single job, and in a script start several jobs only "
            'under `if __name__ == "__main__":`'
        ) from error
    finally:
        _stop(pool, unfinished)


def _stop(pool: Any, unfinished: Iterable[Future[Any]]) -> None:
    """Interrupts the tasks that still run, and leaves no worker, nor anything that one started.

    Killing comes last, as a worker that dies while it sends a result would block the pool.
    """
    workers = list(pool._processes.values())
    families = [Family(worker.pid) for worker in workers]
    running = [future for future in unfinished if not future.done()]
    try:
        if running and _STOP_TASK is not None:
            for worker, family in zip(workers, families, strict=True):
                family.census()
                with suppress(OSError):
                    os.kill(worker.pid, _STOP_TASK)
        if not wait(running, UNWINDING_SECONDS).not_done:
            pool.shutdown()
    finally:
        for family in families:
            family.kill()
        pool.shutdown()


# SIGINT would give a traceback in a worker that is still starting. Windows lacks this signal.
_STOP_TASK: int | None = getattr(signal, "SIGUSR1", None)
_interrupted = threading.Event()
_working = threading.Event()


def _prepare_worker() -> None:
    """Ctrl-C stops a worker's task without a traceback, and no worker outlives its parent."""
    from multiprocessing import parent_process

    def interrupt(*_: object) -> None:
        first = not _interrupted.is_set()  # a second one would break into the cleaning up
        _interrupted.set()
        if first and _working.is_set():
            raise KeyboardInterrupt

    def leave_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            Family(os.getpid()).kill()
            os._exit(1)

    for number in filter(None, [signal.SIGINT, _STOP_TASK]):
        signal.signal(number, interrupt)
    threading.Thread(target=leave_with_parent, daemon=True).start()


def _run(call: Callable[[], Result]) -> Result:
    if _interrupted.is_set():
        raise KeyboardInterrupt
    _working.set()
    try:
        return call()
    finally:
        _working.clear()


def _on_cluster(
    calls: Iterator[Callable[[], Result]], address: str
) -> Generator[Result, None, None]:
    with _client(address) as client:
        futures = (
            client.submit(call, key=f"mealy-oracle-{client.id}-{n}") for n, call in enumerate(calls)
        )
        for future in _started_ahead(futures, lambda: max(1, _threads(client, address))):
            _wait(client, future, address)
            yield _result(future, address)


@contextmanager
def _client(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError("a scheduler needs Dask: pip install 'dask[distributed]'") from error
    if not address.strip():
        raise InputError("the scheduler's address is empty; give one such as tcp://HOST:8786")
    connect: Any = Client
    try:
        client = connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {address} ({error}); start one with `dask scheduler`"
        ) from error
    with client:
        yield client


def _threads(client: Any, address: str) -> int:
    try:
        if client.status == "running":
            return int(sum(client.nthreads().values()))
    except OSError:
        pass
    raise InputError(f"the Dask scheduler at {address} was lost; start it and run again")


def _wait(client: Any, future: Any, address: str) -> None:
    """Dask itself would wait for ever for a worker."""
    last_worker = time.monotonic()
    while not future.done():
        try:
            future.exception(timeout=1)
        except CancelledError:
            return
        except TimeoutError:
            if _threads(client, address):
                last_worker = time.monotonic()
            elif time.monotonic() - last_worker > NO_WORKER_SECONDS:
                raise InputError(
                    f"the cluster at {address} has no workers; start one with `dask worker`"
                ) from None


def _result(future: Any, address: str) -> Any:
    from distributed import KilledWorker

    try:
        return future.result()
    except (CancelledError, KilledWorker) as error:
        raise InputError(f"the cluster at {address} lost a task for good: {error}") from error
