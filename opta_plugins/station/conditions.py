"""How each part of a station is doing: its sources, its voice, its player and its journal."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from datetime import datetime, timezone
from typing import Literal

from hostspecs import Finding, Message

Report = Callable[[Iterable[Finding]], None]
State = Literal["unknown", "ok", "failed", "unused"]

RECHECK_SECONDS = 3.0
"""How often a part that has failed is tried again, even if no alarm comes."""
OUR_FAULT = Message("The station failed. Its log has the cause")


class Condition:
    """What /health shows of one part. Each change is reported once."""

    def __init__(self, title: Message, report: Report) -> None:
        self.title = title
        self.state: State = "unknown"
        self.problem: str | None = None
        self.since: datetime | None = None
        """When the part began to work, or to fail."""
        self.known = threading.Event()
        """Set once the part has worked or failed."""
        self._report = report

    def works(self) -> None:
        if self.state == "failed":
            self._report([Finding("part-recovered", "info", Message("{part} works again", part=self.title))])
        self._become("ok", None)

    def fails(self, reason: str, logged: Message | None = None) -> None:
        """If the reason may quote an alarm, the log gets ``logged`` in its place."""
        problem = Message("{part}: {reason}", part=self.title, reason=reason)
        if problem != self.problem:
            message = Message("{part}: {reason}", part=self.title, reason=logged or reason)
            self._report([Finding("part-failed", "error", message)])
        self._become("failed", problem)

    def _become(self, state: State, problem: str | None) -> None:
        if state != self.state:
            self.since = datetime.now(timezone.utc)
        self.state, self.problem = state, problem
        self.known.set()
