"""Alarms from a URL that the station asks again and again. The URL holds a secret, and is never shown."""

from __future__ import annotations

import re
import threading
import time
from datetime import datetime

from hostspecs import Alarm, Message, NoAlarmError, OptaError

from ..conditions import Condition
from ..decision import RECENT, Delivery
from ..fetching import fetch
from ..station import Station, calling_nobody, is_behind
from ..unsaid import digest, group_ids, site_ids, unnamed_vehicles
from .notices import Notices

_REMEMBERED = 1000
_UNDATED = "?"
# How long a server may leave out an item without a time. After that, its id stands for another alarm.
_GAP_SECONDS = 120
_NOTHING = re.compile(
    rb"(?:|\{\}|null|none|ok|idle|(?:keine?|no) (?:(?:aktuell|offen|neu|a[ck]tiv|open)\w* )?"
    rb"(?:eins\S{1,2}tze?|alarm[es]?|incidents?)(?: vorhanden)?)\.?",
    re.IGNORECASE,
)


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
        self._absent_since: dict[str, float] = {}
        """When each item without a time has left the list."""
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
        is_empty = _NOTHING.fullmatch(payload.strip())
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
        """The journal's note maps each `_form` that was seen to its `_item`."""
        station, seen = self._station, self._station.journal.note("poll")
        alarms = [*read.earlier[::-1], read] if isinstance(read, Alarm) else []
        listed = {}
        for why, alarm in calling_nobody(read):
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
        station.journal.set_note("poll", self._remembered(seen, listed) | listed)
        self._open = alarms

    def _remembered(self, seen: dict[str, str], listed: dict[str, str]) -> dict[str, str]:
        """The forms that have left the list, and are not new if they come back.

        An alarm with a time is known by it. One with only an id is known for a moment, because a fire alarm
        system may send the same id each time. One with neither is another alarm when it comes back.
        """
        now, forgotten = time.monotonic(), {"", *listed.values()}
        absent = [(form, item) for form, item in seen.items() if item not in forgotten][-_REMEMBERED:]
        since = {item: self._absent_since.get(item, now) for _, item in absent if item.startswith(_UNDATED)}
        self._absent_since = since
        return {form: item for form, item in absent if item not in since or now - since[item] < _GAP_SECONDS}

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
        if _item(alarm).startswith(_UNDATED):
            return "sent"
        # Where the answer holds only the latest alarm, closing that one brings an earlier one to light.
        has_replaced = len(self._open) == len(alarms) == 1
        return "found" if has_replaced and is_behind(alarm, self._open[0]) else "added"


def _item(alarm: Alarm) -> str:
    """What stays the same when the sender changes an alarm. Empty if it has neither an id nor a time."""
    if isinstance(alarm.time, datetime):
        return digest(alarm.id or (str(alarm.time), alarm.keyword, alarm.location))
    return alarm.id and _UNDATED + digest(alarm.id)


def _form(alarm: Alarm, kind: str) -> str:
    """What changes with each change of an alarm.

    Of the unsaid values only known ones count: another may be a counter, and sound an alarm at each poll.
    """
    words = alarm.keyword, alarm.location, alarm.remarks, list(map(str, alarm.units)), alarm.addresses
    ids = alarm.id, unnamed_vehicles(alarm), group_ids(alarm), site_ids(alarm)
    return digest(kind, str(alarm.time), words, ids, alarm.siren, alarm.test, alarm.cancelled)
