"""Bound the time that a plugin's hooks may take.

Python cannot stop a call. So each one runs in another thread, and past the limit we stop waiting for it.
"""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextvars import copy_context
from functools import partial
from queue import SimpleQueue
from threading import Lock, Thread
from typing import Any

from hostspecs import Message, OptionError

MAX_SECONDS = 3600
# After so many late calls in short order, a plugin is skipped for at least so many time limits.
_STRIKES = 3
_REST = 10

_Job = tuple[Callable[[], Any], "Future[Any]"]
_idle: list[SimpleQueue[_Job]] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


class Overdue(Exception):
    """A call that was too slow, or was not made. Its argument is a `Message`."""


def require_seconds(seconds: float | None) -> None:
    if seconds is not None and not (isinstance(seconds, int | float) and 0 < seconds <= MAX_SECONDS):
        message = Message("A time limit is above 0 and at most {limit} seconds", limit=MAX_SECONDS)
        raise OptionError(message)


class TimeLimit:
    """The limit on all hooks of one plugin."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._lock = Lock()
        self._strikes = 0
        self._last_strike = self._skipped_until = 0.0
        self._unfinished: list[Future[Any]] = []

    def run(self, function: Callable[[], Any]) -> Any:
        """What the function returns or raises, or `Overdue`."""
        is_trial = self._admit()
        future = _start(partial(copy_context().run, function))
        if not wait([future], self._seconds).done:
            self._strike(future)
            raise Overdue(Message("no answer within {seconds} seconds", seconds=f"{self._seconds:g}"))
        if is_trial:
            self._skipped_until = 0.0
        return future.result()

    def _admit(self) -> bool:
        """Raise while the plugin is skipped. After that one call is its trial, and the others wait for it."""
        with self._lock:
            if not self._skipped_until:
                return False
            if time.monotonic() < self._skipped_until:
                raise Overdue(Message("it keeps timing out, and will be tried again later"))
            self._skipped_until = time.monotonic() + self._seconds
            return True

    def _strike(self, future: Future[Any]) -> None:
        with self._lock:
            self._unfinished = [each for each in (*self._unfinished, future) if not each.done()]
            # Each call that never ends keeps its thread. Ever longer rests keep those few.
            rest, now = self._seconds * max(_REST, len(self._unfinished)), time.monotonic()
            is_repeated = self._skipped_until or now - self._last_strike < 2 * rest
            self._strikes = self._strikes + 1 if is_repeated else 1
            self._last_strike = now
            if self._strikes >= _STRIKES:
                self._skipped_until = now + rest


def _start(job: Callable[[], Any]) -> Future[Any]:
    """Run the job in an idle thread or a new one. An executor's threads would hold up the process's end."""
    try:
        inbox = _idle.pop()
    except IndexError:
        inbox = SimpleQueue()
        Thread(target=_work, args=(inbox,), name="opta hook", daemon=True).start()
    future: Future[Any] = Future()
    inbox.put((job, future))
    return future


def _work(inbox: SimpleQueue[_Job]) -> None:
    while True:
        job, future = inbox.get()
        try:
            finish = partial(future.set_result, job())
        except BaseException as error:
            finish = partial(future.set_exception, error)
        # Idle first, so that the caller's next call finds this thread and what the plugin keeps in it.
        _idle.append(inbox)
        finish()
