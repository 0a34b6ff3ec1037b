"""A process and all that it has started, also what has left its process group."""

import os
import time
from contextlib import suppress
from typing import Any

# Listing children reads the whole table of processes, so a watcher does it only this often.
CENSUS_SECONDS = 0.5


class Family:
    """Remembers the members that it has seen, since an orphan can no longer be traced.

    psutil knows each member by its start time too, so a process id that is reused does no harm.
    """

    def __init__(self, pid: int) -> None:
        import psutil

        self._errors = (psutil.Error, OSError)
        self._members: list[Any] = []
        self._counted = time.monotonic()
        with suppress(*self._errors):
            self._members = [psutil.Process(pid)]

    def census(self) -> None:
        """Finds the present descendants of the members."""
        found: dict[Any, None] = {}
        for member in self._members:
            with suppress(*self._errors):
                if member not in found and member.is_running():
                    found |= dict.fromkeys([member, *member.children(recursive=True)])
        self._members, self._counted = list(found), time.monotonic()

    def watch(self) -> None:
        """Takes a census if one is due."""
        if time.monotonic() - self._counted > CENSUS_SECONDS:
            self.census()

    def memory(self) -> int:
        """The resident bytes of the members."""
        total = 0
        for member in self._members:
            with suppress(*self._errors):
                total += member.memory_info().rss
        return total

    def kill(self) -> None:
        """Kills every member, except the calling process."""
        self.census()
        for member in self._members:
            with suppress(*self._errors):
                if member.pid != os.getpid():
                    member.kill()
