"""Signs of life, so that a dead station is noticed: for systemd's watchdog, and for a monitor's URL."""

from __future__ import annotations

import os
import socket
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from hostspecs import Message, OptaError

from .conditions import Condition, Report
from .fetching import visit

PATIENCE_SECONDS = 30.0
"""How long the loop that plays may take over a step, besides the time of its sound or its voices."""
MONITOR_SECONDS = 60.0
_LOOK_SECONDS = 0.5


class Heartbeat:
    """Tells whether the loop that plays is alive. That loop beats, and other threads ask."""

    def __init__(self) -> None:
        self._next_by = 0.0

    def beat(self, busy_seconds: float = 0) -> None:
        """``busy_seconds`` is how long the next step may rightly take, such as the length of a sound."""
        self._next_by = time.monotonic() + busy_seconds + PATIENCE_SECONDS

    @property
    def is_alive(self) -> bool:
        return time.monotonic() < self._next_by


def notify_systemd(state: str) -> None:
    """Send a line by the protocol of sd_notify(3), if systemd has started the station and listens."""
    address = os.environ.get("NOTIFY_SOCKET", "")
    if sys.platform != "win32" and address.startswith(("/", "@")):
        with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as sender:
            sender.settimeout(1)
            sender.sendto(state.encode(), "\0" + address[1:] if address[0] == "@" else address)


def feed_watchdog(heartbeat: Heartbeat, stopped: threading.Event) -> None:
    """Pass the heartbeat on to systemd. The loop cannot do so itself: an alarm may outlast the watchdog."""
    limit, pid = os.environ.get("WATCHDOG_USEC", ""), str(os.getpid())
    if limit.isdecimal() and int(limit) and os.environ.get("WATCHDOG_PID", pid) == pid:
        while not stopped.wait(min(int(limit) / 1e6 / 4, 5)):
            if heartbeat.is_alive:
                notify_systemd("WATCHDOG=1")


class Monitor:
    """A service that raises the alarm when its URL is no longer fetched."""

    def __init__(self, url: str | None, report: Report) -> None:
        self.condition = Condition(Message("The monitor"), report)
        self.url = url

    def run(self, is_well: Callable[[], bool], stopped: threading.Event) -> None:
        while self.url and not stopped.wait(_LOOK_SECONDS):
            if is_well():
                start = time.monotonic()
                self.call()
                stopped.wait(start + MONITOR_SECONDS - _LOOK_SECONDS - time.monotonic())

    def call(self) -> None:
        try:
            if self.url:
                visit(self.url)
                self.condition.works()
        except OptaError as error:
            self.condition.fails(error.message)
