"""What a station remembers of each alarm. It is kept in memory only."""

from __future__ import annotations

import heapq
import time
from collections import deque
from concurrent.futures import Future
from dataclasses import dataclass, field
from datetime import datetime, timezone
from typing import Any, Literal, get_args

from hostspecs import Finding, Utterance

from ..language import finding_to_dict
from .duplicates import Gist

Called = Literal["waiting", "playing", "played", "failed"]
State = Literal[Called, "double", "old", "not-ours", "no-alarm"]

KEPT = 1000


@dataclass(kw_only=True)
class Entry:
    number: int
    source: str
    state: State
    gist: Gist
    findings: tuple[Finding, ...] = ()
    """What happened to it in the station. The words have findings of their own."""
    words: Future[Utterance] = field(default_factory=Future)
    """They are put together while the gong already sounds."""
    alarm: dict[str, Any] | None = None
    """Its fields, if it could be read."""
    received_at: datetime = field(default_factory=lambda: datetime.now(timezone.utc))
    received: float = field(default_factory=time.monotonic)

    @property
    def all_findings(self) -> list[Finding]:
        of_words = self.words.result().findings if self.words.done() else ()
        return list(dict.fromkeys((*self.findings, *of_words)))

    @property
    def text(self) -> str:
        return self.words.result().text if self.words.done() else ""

    def to_dict(self, lang: str) -> dict[str, Any]:
        return {
            "number": self.number,
            "received_at": self.received_at.isoformat(timespec="seconds"),
            "source": self.source,
            "state": self.state,
            "text": self.text,
            "findings": [finding_to_dict(finding, lang) for finding in self.all_findings],
            "alarm": self.alarm,
        }


class History:
    """The latest entries. Those left out are kept apart, so that status reports push no alarm out."""

    def __init__(self) -> None:
        self._called: deque[Entry] = deque(maxlen=KEPT)
        self._left_out: deque[Entry] = deque(maxlen=KEPT)

    def add(self, entry: Entry) -> None:
        (self._called if entry.state in get_args(Called) else self._left_out).appendleft(entry)

    def latest(self) -> list[Entry]:
        return list(heapq.merge(self._called.copy(), self._left_out.copy(), key=lambda entry: -entry.number))

    def heard(self, seconds: float) -> list[Gist]:
        """The alarms that were played and came within this time, and those that are still to be heard."""
        since = time.monotonic() - seconds
        return [
            entry.gist
            for entry in self._called.copy()
            if entry.state != "failed" and (entry.state != "played" or entry.received > since)
        ]
