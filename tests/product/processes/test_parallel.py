import math
import multiprocessing
import os
import socket
import sys
from contextlib import closing
from itertools import count, islice

import pytest

from mealy_oracle._processes import parallel
from mealy_oracle._processes.parallel import map_in_order, seeded
from verified.errors import InputError


@pytest.mark.parametrize("jobs", [1, 2])
def test_results_come_in_order_and_an_error_in_its_turn(jobs):
    results = map_in_order(math.isqrt, [81, 4, 25, -1, 9], jobs=jobs)
    assert list(islice(results, 3)) == [9, 2, 5]
    with pytest.raises(ValueError, match="nonnegative"):
        next(results)


@pytest.mark.parametrize("jobs", [1, 2])
def test_stopping_early_starts_few_tasks_and_leaves_no_process(jobs):
    tasks, before = count(), set(multiprocessing.active_children())
    with closing(map_in_order(abs, tasks, jobs=jobs)) as results:
        assert list(islice(results, 5)) == [0, 1, 2, 3, 4]
    assert next(tasks) <= 5 + 2 * jobs
    assert set(multiprocessing.active_children()) <= before


def test_a_dead_process_is_an_error_and_not_a_hang():
    with pytest.raises(InputError, match="worker process died"):
        list(map_in_order(os._exit, [1], jobs=2))


def test_each_case_has_a_generator_of_its_own():
    draws = [seeded(*key).random() for key in [(1, 23), (12, 3), (1, "23"), (-1, 23), (1, 23)]]
    assert len(set(draws)) == 4
    assert draws[0] == draws[-1]


@pytest.mark.parametrize(
    ("where", "message"),
    [
        ({"jobs": 0}, "at least 1"),
        ({"jobs": 2, "scheduler": "x"}, "not both"),
        ({"scheduler": ""}, "empty"),
        ({"scheduler": "nonsense://x"}, "no Dask scheduler"),
    ],
)
def test_bad_places_are_refused(where, message):
    with pytest.raises(InputError, match=message):
        list(map_in_order(abs, [1], **where))


def test_without_dask_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"pip install 'dask\[distributed\]'"):
        list(map_in_order(abs, [1], scheduler="nonsense://x"))


def test_a_scheduler_that_does_not_answer_is_an_error(monkeypatch):
    monkeypatch.setattr(parallel, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            list(map_in_order(abs, [1], scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}"))


@pytest.mark.slow
def test_a_cluster_survives_the_loss_of_a_worker_and_reports_the_loss_of_all(
    cluster, tmp_path, monkeypatch
):
    address, died = cluster.scheduler_address, tmp_path / "died"

    def square(n):
        if n == 7 and not died.exists():
            died.touch()
            os._exit(1)
        return n * n

    assert list(map_in_order(square, range(30), scheduler=address)) == [n * n for n in range(30)]
    assert died.exists()
    with pytest.raises(ValueError, match="nonnegative"):
        list(map_in_order(math.isqrt, [1, -1], scheduler=address))

    cluster.scale(0)
    cluster.sync(cluster._correct_state)
    monkeypatch.setattr(parallel, "NO_WORKER_SECONDS", 0)
    with pytest.raises(InputError, match="has no workers"):
        list(map_in_order(abs, [1], scheduler=address))
