"""Alarms from a URL that the station asks again and again. The URL holds a secret, and is never shown."""

from __future__ import annotations

import hashlib
import json
import threading
import time
from datetime import datetime

from hostspecs import Alarm, Message, NoAlarmError, OptaError

from ..conditions import Condition
from ..decision import RECENT, Delivery
from ..fetching import fetch
from ..station import Station, is_behind, not_called
from .notices import Notices

_REMEMBERED = 1000
_NOTHING = (b"", b"{}", b"null")


class PollSource:
    """An answer lists an alarm for as long as it is open. Only what is new in it goes to the station."""

    def __init__(self, url: str, seconds: float, condition: Condition, station: Station) -> None:
        self._url = url
        self._seconds = seconds
        self._condition = condition
        self._station = station
        self._answered: float | None = None
        """When the last good answer came, by `time.monotonic`."""
        self._open: list[Alarm] = []
        """The alarms of that answer."""
        self._was_readable = False
        self._notices = Notices()

    def run(self, stopped: threading.Event) -> None:
        while not stopped.is_set():
            self.poll()
            stopped.wait(self._seconds)

    def poll(self) -> None:
        try:
            payload = fetch(self._url)
        except OptaError as error:
            self._condition.fails(error.message)
            return
        is_empty = payload.strip() in _NOTHING
        read = NoAlarmError(Message("The answer is empty")) if is_empty else self._station.read(payload)
        if self._notices.is_notice(payload, read):
            self._condition.fails(Message("The server answers with a notice, and not with its alarms"))
            return
        if not isinstance(read, Alarm | NoAlarmError):
            # It may have been an alarm. If it stays so, it is a fault of the source.
            if self._was_readable:
                self._station.take_unread("poll", read, payload, "sent")
            self._was_readable = False
            self._condition.fails(Message("Its answer is in no alarm format that is known"))
            return
        self._take_what_is_new(read)
        self._answered, self._was_readable = time.monotonic(), True
        self._condition.works()

    def _take_what_is_new(self, read: Alarm | NoAlarmError) -> None:
        """The journal's note has the item that each form seen belongs to, both as digests."""
        station, seen = self._station, self._station.journal.note("poll")
        alarms = [*read.earlier[::-1], read] if isinstance(read, Alarm) else []
        listed = {}
        for why, alarm in not_called(read):
            if alarm:
                listed[form := _form(alarm, why.kind)] = _item(alarm)
                if form not in seen:
                    station.take_no_alarm("poll", why, alarm)
        self._note_closings(alarms, seen)
        for alarm in alarms:
            form, item = _form(alarm, "open"), _item(alarm)
            if form not in seen and form not in listed:
                has_changed = bool(item) and item in seen.values()
                entry = station.take("poll", alarm, "added" if has_changed else self._delivery(alarm, alarms))
                if entry.reason.code == "queue-full":
                    continue
            listed[form] = item
        # An item that a server leaves out for a moment is not new when it is back. Without an id or a
        # time, though, the same words after a quiet time are another alarm.
        forgotten = {"", *listed.values()}
        absent = [(form, item) for form, item in seen.items() if item not in forgotten]
        station.journal.set_note("poll", dict(absent[-_REMEMBERED:]) | listed)
        self._open = alarms

    def _note_closings(self, alarms: list[Alarm], seen: dict[str, str]) -> None:
        """An alarm that leaves the list is over. Where one alarm replaces another, that proves nothing."""
        before, now = ({_item(each): each for each in listed} for listed in (self._open, alarms))
        if not now or len(before) > 1:
            for item in before.keys() - now.keys() - {""}:
                self._station.set_closed(before[item], True)
        for item in now.keys() - before.keys() - {""}:
            if _form(now[item], "open") in seen:
                self._station.set_closed(now[item], False)

    def _delivery(self, alarm: Alarm, alarms: list[Alarm]) -> Delivery:
        """What is new since the last answer plays, whatever its time: a brigade may be called later."""
        if (
            self._answered is None
            or time.monotonic() - self._answered > RECENT.total_seconds() + self._seconds
        ):
            return "found"
        # Where the answer holds only the latest alarm, closing that one brings an earlier one to light.
        has_replaced = len(self._open) == len(alarms) == 1
        return "found" if has_replaced and is_behind(alarm, self._open[0]) else "added"


def _item(alarm: Alarm) -> str:
    """What stays the same when the sender changes an alarm. Empty if it has neither an id nor a time."""
    if alarm.id:
        return _digest(alarm.id)
    return _digest(str(alarm.time), alarm.keyword, alarm.location) if isinstance(alarm.time, datetime) else ""


def _form(alarm: Alarm, kind: str) -> str:
    """What changes with each change of an alarm."""
    unnamed = [each.message for each in alarm.findings if each.code == "unknown-unit-id"]
    words = alarm.keyword, alarm.location, alarm.remarks, alarm.units, unnamed, alarm.addresses
    return _digest(kind, alarm.id, str(alarm.time), words, alarm.siren, alarm.test, alarm.cancelled)


def _digest(*values: object) -> str:
    return hashlib.sha256(json.dumps(values).encode()).hexdigest()[:16]
