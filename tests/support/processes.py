"""Waiting for what other processes do."""

import time

import psutil

PATIENCE = 30  # seconds: reached only when a test fails, so a busy machine can have plenty


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.01)
    return True


def is_gone(pid):
    """Whether the process has ended, or soon does."""

    def has_ended():
        try:
            return psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return eventually(has_ended)
