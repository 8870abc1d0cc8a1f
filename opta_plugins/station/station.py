"""Decides which alarms are played, and plays them one at a time and in order."""

from __future__ import annotations

import hashlib
import itertools
import logging
import queue
import threading
from collections.abc import Callable, Iterable
from datetime import datetime, timedelta, timezone

from hostspecs import Alarm, AlarmError, Finding, Message, NoAlarmError, OptaError, Utterance
from speech.announcement import unreadable

from ..announcing.alarm_reading import Source
from ..host import Host
from ..service.alarm_details import alarm_to_dict
from ..service.page_texts import ALARM_STATES
from .announcer import Announcer
from .conditions import Report
from .config import Alarms
from .duplicates import Gist, is_double
from .entries import Entry, History, State
from .own_units import Membership

STALE = timedelta(minutes=10)

QUEUE_FULL = Finding("queue-full", "error", Message("Too many alarms are waiting"))
_OUR_FAULT = Message("The station failed. Its log has the cause")

_log = logging.getLogger("opta_plugins.station")


class Station:
    """Sources hand it their payloads, from any thread. It answers at once, and plays in `run`."""

    def __init__(
        self,
        host: Host,
        announce: Callable[[Alarm], Utterance],
        announcer: Announcer,
        membership: Membership,
        settings: Alarms,
        report: Report,
    ) -> None:
        self.announcer = announcer
        self.membership = membership
        self.history = History()
        self._host = host
        self._announce = announce
        self._settings = settings
        self._report = report
        self._numbers = itertools.count(1)
        self._admitting = threading.Lock()
        self._waiting: queue.SimpleQueue[Entry] = queue.SimpleQueue()

    @property
    def waiting(self) -> int:
        return self._waiting.qsize()

    def receive(self, source: str, payload: Source, old: bool = False) -> list[Entry]:
        """Take the alarms of a payload. The latest one's entry is the last."""
        read = self.read(payload)
        if not isinstance(read, Alarm):
            return [self.take_unread(source, read, payload, old)]
        earlier = [
            self.take(source, each, old or is_behind(each, [read.time])) for each in read.earlier[::-1]
        ]
        return [*earlier, self.take(source, read, old)]

    def read(self, payload: Source) -> Alarm | OptaError:
        try:
            return self._host.read_alarm(payload)
        except OptaError as error:
            return error
        except Exception:
            _log.exception("Reading an alarm failed")
            return AlarmError(_OUR_FAULT)

    def take(self, source: str, alarm: Alarm, old: bool = False) -> Entry:
        is_for_others = self.membership.is_for_others(alarm.addresses, alarm)
        entry = self._admit(source, Gist.of(alarm), "old" if old else "not-ours" if is_for_others else None)
        try:
            alarm = self.membership.own_first(alarm)
            entry.words.set_result(self._announce(alarm))
            entry.alarm = alarm_to_dict(self._host, alarm, self.membership.is_own)
        except Exception:
            _log.exception("Putting an alarm into words failed")
            if not entry.words.done():
                entry.words.set_result(unreadable(AlarmError(_OUR_FAULT)))
        return entry

    def take_unread(self, source: str, error: OptaError, payload: Source, old: bool = False) -> Entry:
        """What is no alarm is only listed. Of one that cannot be read, the crews hear that it has come."""
        gist = Gist("", hashlib.sha256(ascii(payload).encode()).hexdigest())
        if isinstance(error, NoAlarmError):
            entry = self._admit(source, gist, "no-alarm")
            entry.words.set_result(Utterance((), (Finding(error.code, "info", error.message),)))
            return entry
        is_for_others = self.membership.is_for_others(getattr(error, "addresses", ()), None)
        entry = self._admit(source, gist, "old" if old else "not-ours" if is_for_others else None)
        entry.words.set_result(unreadable(error))
        return entry

    def _admit(self, source: str, gist: Gist, left_out: State | None) -> Entry:
        with self._admitting:
            entry = Entry(number=next(self._numbers), source=source, state=left_out or "waiting", gist=gist)
            if not left_out:
                if is_double(
                    gist, self.history.heard(self._settings.double_seconds), self.membership.name_of
                ):
                    entry.state = "double"
                elif self.waiting >= self._settings.max_waiting:
                    entry.state, entry.findings = "failed", (QUEUE_FULL,)
            self.history.add(entry)
            if entry.state == "waiting":
                self._waiting.put(entry)
            else:
                entry.words.add_done_callback(lambda _: self._log(entry))
        return entry

    def run(self, stopped: threading.Event) -> None:
        """Play what is waiting."""
        while not stopped.is_set():
            try:
                entry = self._waiting.get(timeout=0.5)
            except queue.Empty:
                continue
            entry.state = "playing"
            try:
                heard, entry.findings = self.announcer.play(entry.words)
            except Exception:
                _log.exception("Playing an alarm failed")
                heard, entry.findings = False, (Finding("internal-error", "error", _OUR_FAULT),)
            entry.state = "played" if heard else "failed"
            self._log(entry)

    def _log(self, entry: Entry) -> None:
        """Findings quote the alarm, so only their codes are logged unless its text is asked for."""
        findings, outcome = entry.all_findings, ALARM_STATES[entry.state]
        line = Message(
            "Alarm {number} from {source}: {outcome}",
            number=entry.number,
            source=entry.source,
            outcome=outcome,
        )
        if self._settings.log_text and entry.text:
            line = Message("{first}. {second}", first=line, second=entry.text)
        elif codes := dict.fromkeys(each.code for each in findings if each.severity != "info"):
            line = Message("{text} [{codes}]", text=line, codes=", ".join(codes))
        self._report([Finding("alarm-logged", "error" if entry.state == "failed" else "info", line)])
        self._report(findings if self._settings.log_text else ())


def is_behind(alarm: Alarm, times: Iterable[object]) -> bool:
    """Whether it is stale both by our clock and beside one of its sender's times. Either may be wrong."""
    latest = max((each for each in times if isinstance(each, datetime)), default=None)
    if latest is None or not isinstance(alarm.time, datetime):
        return False
    return min(latest, datetime.now(timezone.utc)) - alarm.time > STALE
