"""The order in which alarms play."""

from __future__ import annotations

import threading
import time
from dataclasses import dataclass, field

from .entries import Entry

MAX_OVERTAKINGS = 10
"""After this many alarms in a row have gone ahead of the one that has waited longest, that one plays."""


@dataclass(eq=False)
class Turn:
    """An alarm's place in the queue. Its times are those of `time.monotonic`."""

    entry: Entry
    due: float = 0
    """It does not play before this time."""
    queued: float = field(default_factory=time.monotonic)
    is_repeat: bool = False
    """It has been heard, and is said again for those who arrive."""
    tones: int = 0
    """How often the warning tone has stood in for its words. After that it waits for a voice."""


class Queue:
    """Urgent alarms go first, and repeats last. The alarms of one incident always keep their order."""

    def __init__(self) -> None:
        self._turns: list[Turn] = []
        self._change = threading.Condition()
        self._overtakings = 0

    def __len__(self) -> int:
        """How many alarms wait to be heard for the first time."""
        return sum(not each.is_repeat for each in self.turns())

    def turns(self) -> list[Turn]:
        with self._change:
            return list(self._turns)

    def put(self, turn: Turn) -> None:
        with self._change:
            self._turns.append(turn)
            self._change.notify()

    def withdraw(self, entry: Entry) -> Turn | None:
        """Take an alarm out of the queue, and give its turn. None if it is playing or has been heard."""
        with self._change:
            turn = next((each for each in self._turns if each.entry is entry and not each.is_repeat), None)
            if turn:
                self._turns.remove(turn)
            return turn

    def ready(self, has_voice: bool) -> list[Turn]:
        """The alarms that could now be heard for the first time, the earliest first."""
        firsts: dict[int, Turn] = {}
        for turn in sorted(self.turns(), key=lambda turn: turn.entry.number):
            if not turn.is_repeat:
                firsts.setdefault(turn.entry.incident, turn)
        now = time.monotonic()
        return [each for each in firsts.values() if each.due <= now and (has_voice or not each.tones)]

    def take(self, has_voice: bool, timeout: float) -> Turn | None:
        """The next alarm to play, or None if none is due within the time."""
        with self._change:
            turn = self._next(has_voice)
            if turn is None:
                self._change.wait(timeout)
                turn = self._next(has_voice)
            if turn:
                self._turns.remove(turn)
            return turn

    def _next(self, has_voice: bool) -> Turn | None:
        ready = self.ready(has_voice)
        if not ready:
            now = time.monotonic()
            return next((each for each in self._turns if each.is_repeat and each.due <= now), None)
        # An urgent update takes the earlier alarms of its incident to the front with it.
        urgencies: dict[int, int] = {}
        for entry in (each.entry for each in self._turns):
            urgencies[entry.incident] = max(entry.urgency, urgencies.get(entry.incident, 0))
        turn = max(ready, key=lambda turn: urgencies[turn.entry.incident])
        if turn is ready[0] or self._overtakings >= MAX_OVERTAKINGS:
            self._overtakings = 0
            return ready[0]
        self._overtakings += 1
        return turn
